#include "solver/goals/keep_whole_frame.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <utility>

#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/base/format.h"
#include "solver/base/tuning.h"
#include "solver/goals/reasons.h"
#include "solver/whole/box_index.h"
#include "solver/whole/centring.h"

namespace rectcover::goals {
namespace {

Placements lockedOf(Placements layout) {
  std::erase_if(layout, [](const Placement& placement) { return !placement.locked; });
  return layout;
}

/// The leftmost, lowest, rightmost and highest vertex in the frame of the angle.
std::array<Point, 4> outermostVertices(const Target& feature, double angle) {
  std::array<Point, 4> found{{{kInfinity, 0}, {0, kInfinity}, {-kInfinity, 0}, {0, -kInfinity}}};
  const auto visit = [&](Point point) {
    if (point.x < found[0].x) found[0] = point;
    if (point.y < found[1].y) found[1] = point;
    if (point.x > found[2].x) found[2] = point;
    if (point.y > found[3].y) found[3] = point;
  };
  const Target upright = rotated(feature, -angle);
  forEachVertex(upright, visit);
  return found;
}

void append(const Target& feature, Target& target) {
  std::ranges::copy(feature.polygons, std::back_inserter(target.polygons));
  std::ranges::copy(feature.lines, std::back_inserter(target.lines));
  std::ranges::copy(feature.points, std::back_inserter(target.points));
}

}  // namespace

WholeFrame::WholeFrame(const Problem& given, Scheduler& tasks)
    : problem(given),
      scheduler(tasks),
      goal(rulesOf(problem.goal)),
      prices(pricesOf(problem)),
      tolerance(toleranceOf(problem.target)),
      extent(problem.within && problem.within->strict ? problem.within->box : kPlane),
      start(exactStart()),
      locked(lockedOf(start)),
      lockTree_(boxesOf(locked)) {}

Placements WholeFrame::exactStart() const {
  Placements layout = problem.start;
  for (Placement& placement : layout) {
    const Size& size = problem.sizes[placement.size];
    placement.turned = placement.turned && size.width != size.height;
    const auto [width, height] = sidesOf(placement);
    Box& box = placement.box;
    if (std::max(std::abs(box.width() - width), std::abs(box.height() - height)) > tolerance / 2)
      box = boxAround(centreOf(box), width, height);
    if (const auto& snap = problem.snap; snap && !placement.locked) {
      box = shifted(box, -std::remainder(box.x0 - snap->origin.x, snap->stepX),
                    -std::remainder(box.y0 - snap->origin.y, snap->stepY));
    }
  }
  return layout;
}

WholeDemands WholeFrame::demands() const {
  std::vector<Size> sizes = problem.sizes;
  std::erase_if(sizes, [](const Size& size) { return size.count == 0; });
  const auto fits = [&](const Box& bounds, double inset) {
    const Box box = snappedOut(intersection(grown(bounds, inset), extent));
    return goal.resizes || std::ranges::any_of(sizes, [&](const Size& size) {
             const double width = size.width + slack();
             const double height = size.height + slack();
             return whole::fitsIn(box, width, height) ||
                    (problem.quarterTurns && whole::fitsIn(box, height, width));
           });
  };
  const double inset = std::max(problem.margin, problem.overlap / 2);
  WholeDemands found;
  for (std::size_t index = 0; index < problem.wholeFeatures.size(); ++index) {
    const Target& feature = problem.wholeFeatures[index];
    const Box bounds = boxInFrame(feature, problem.angle);
    if (isEmpty(bounds) || scheduler.cancelled()) continue;
    if (!fits(bounds, problem.margin)) {
      const Box needed = snappedOut(intersection(grown(bounds, problem.margin), extent));
      found.tooLarge.push_back({index, needed.width(), needed.height()});
      append(feature, found.rest);
      continue;
    }
    const bool hasRoom = fits(bounds, inset);
    demand(bounds, hasRoom ? inset : problem.margin, found.sufficient);
    if (!hasRoom) append(feature, found.rest);
    if (inset == problem.margin || bounds == boxOf(centreOf(bounds))) {
      demand(bounds, inset, found.necessary);
      continue;
    }
    // Different rectangles may give different parts of a feature their overlap.
    demand(bounds, problem.margin, found.necessary);
    for (const Point& vertex : outermostVertices(feature, problem.angle))
      demand(boxOf(vertex), inset, found.necessary);
  }
  return found;
}

void WholeFrame::demand(const Box& box, double inset, std::vector<Box>& boxes) const {
  Box needed = grown(box, inset);
  needed = {
      std::clamp(needed.x0, extent.x0, extent.x1), std::clamp(needed.y0, extent.y0, extent.y1),
      std::clamp(needed.x1, extent.x0, extent.x1), std::clamp(needed.y1, extent.y0, extent.y1)};
  bool isHeld = false;
  lockTree_.forEach(
      [&](const Box& lock) {
        return !isHeld && contains(grown(lock, whole::kSideSlack * tolerance), needed);
      },
      [&](std::size_t /*lock*/) { isHeld = true; });
  if (!isHeld) boxes.push_back(snappedOut(needed));
}

Box WholeFrame::snappedOut(Box box) const {
  if (!problem.snap) return box;
  const auto widen = [&](double& low, double& high, double origin, double step) {
    const double first = std::floor((low - origin + whole::kSideSlack * tolerance) / step);
    const double last = std::ceil((high - origin - whole::kSideSlack * tolerance) / step);
    low = origin + first * step;
    high = origin + std::max(first, last) * step;
  };
  widen(box.x0, box.x1, problem.snap->origin.x, problem.snap->stepX);
  widen(box.y0, box.y1, problem.snap->origin.y, problem.snap->stepY);
  return box;
}

double WholeFrame::slack() const {
  // Between whole pixels, anything less than one more makes no difference.
  const auto& snap = problem.snap;
  return snap ? std::min(snap->stepX, snap->stepY) / 4 : 2 * whole::kSideSlack * tolerance;
}

whole::SetCoverProblem WholeFrame::setCoverOf(std::vector<Box> boxes, double factor) const {
  whole::SetCoverProblem setCover{std::move(boxes), problem.sizes, prices.ofRow,
                                  problem.quarterTurns, slack()};
  for (Size& size : setCover.sizes) size = {size.width * factor, size.height * factor, size.count};
  for (const Placement& placement : start) {
    if (!placement.locked) {
      setCover.start.push_back(placement);
    } else if (auto& count = setCover.sizes[placement.size].count) {
      --*count;
    }
  }
  return setCover;
}

Point WholeFrame::sidesOf(const Placement& placement) const {
  const Size& size = problem.sizes[placement.size];
  return placement.turned ? Point{size.height, size.width} : Point{size.width, size.height};
}

Box WholeFrame::placedOn(const Box& duty, Point sides) const {
  const Box within = problem.within && problem.angle == 0 ? problem.within->box : kPlane;
  const Lattice lattice = problem.snap.value_or(Lattice{{}, 0, 0});
  const auto place = [&](double Box::*low, double Box::*high, double side, double origin,
                         double step) {
    const auto snapped = [&](double at, double (*round)(double), double nudge) {
      return step > 0 ? origin + step * round((at - origin) / step + nudge) : at;
    };
    const double centred = snapped((duty.*low + duty.*high - side) / 2, std::floor, 0.25);
    const double inside =
        std::max(snapped(within.*low, std::ceil, -1e-3),
                 std::min(centred, snapped(within.*high - side, std::floor, 1e-3)));
    if (extent != kPlane) return inside;
    return std::clamp(inside, std::min(centred, duty.*high - side), std::max(centred, duty.*low));
  };
  const double x = place(&Box::x0, &Box::x1, sides.x, lattice.origin.x, lattice.stepX);
  const double y = place(&Box::y0, &Box::y1, sides.y, lattice.origin.y, lattice.stepY);
  return {x, y, x + sides.x, y + sides.y};
}

Placements WholeFrame::restored(Placements layout, std::span<const Box> boxes,
                                double factor) const {
  const std::vector<Box> duties = whole::centre(layout, boxes, scheduler.essential());
  for (std::size_t index = 0; index < layout.size(); ++index) {
    const Point sides = sidesOf(layout[index]);
    layout[index].box = placedOn(duties[index], {sides.x * factor, sides.y * factor});
  }
  layout.insert(layout.begin(), locked.begin(), locked.end());
  return layout;
}

std::vector<Point> WholeFrame::witnessesOf(const Placements& attempt,
                                           std::span<const Box> boxes) const {
  const std::vector<Box> bare = whole::dutiesOf(attempt, boxes, scheduler.essential()).bare;
  std::vector<Point> points;
  for (std::size_t i = 0; i < bare.size(); i += 1 + bare.size() / tuning::kMostBareWitnesses)
    points.push_back(rotated(centreOf(bare[i]), problem.angle));
  return points;
}

double WholeFrame::priceOf(std::span<const Placement> layout) const {
  double price = 0;
  for (const Placement& placement : layout) price += prices.ofRow[placement.size];
  return price;
}

void WholeFrame::announce(std::size_t count, double value, double bound) const {
  scheduler.update(
      "So far: " + rectanglesText(count) +
      goal.describe({count, value, std::min(bound, value), bound >= value}, problem.unit));
}

void WholeFrame::describe(Result& cover, double bound, double allowance) const {
  const double value = goal.valueOf(cover);
  const bool isSound = goal.bound == nullptr || bound - value <= 2 * allowance;
  if (isSound && goal.bound != nullptr) {
    cover.lowerBound = std::min(bound, value);
    cover.optimal = value - bound <= allowance;
  }
  const std::size_t count = cover.rectangles.size();
  cover.reason = rectanglesText(count) +
                 goal.describe({count, value, cover.lowerBound, cover.optimal}, problem.unit);
  if (isSound) return;
  warnOfInternalError(kBeatenBoundFault, scheduler, cover);
}

std::string undecidedReason(const Scheduler& scheduler) {
  if (!scheduler.over()) {
    return "No cover was found that keeps the features whole, and none was proved impossible. Add "
           "rectangles.";
  }
  return limitReason(scheduler);
}

}  // namespace rectcover::goals
