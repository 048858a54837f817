#include "solver/engines/setcover/whole_boxes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <tuple>
#include <utility>

#include "rectcover/rectangle.h"
#include "solver/base/format.h"
#include "solver/geometry/paths.h"
#include "solver/geometry/pixels.h"
#include "solver/methods/setcover/box_index.h"
#include "solver/methods/setcover/centring.h"

namespace rectcover::engines {
namespace {

constexpr int kPiecesPerSide = 8;
constexpr double kMostPieces = 50'000;

/// The leftmost, lowest, rightmost and highest vertex.
std::array<Point, 4> outermostVertices(const Target& feature) {
  std::array<Point, 4> found{{{kInfinity, 0}, {0, kInfinity}, {-kInfinity, 0}, {0, -kInfinity}}};
  forEachVertex(feature, [&](Point point) {
    if (point.x < found[0].x) found[0] = point;
    if (point.y < found[1].y) found[1] = point;
    if (point.x > found[2].x) found[2] = point;
    if (point.y > found[3].y) found[3] = point;
  });
  return found;
}

/// What the rectangle covers of the extent with each side moved in, except those on its edge.
Box heldOfExtent(const Box& box, Point inset, const Box& extent, double tolerance) {
  const Box core = grown(extent, -tolerance);
  return intersection(
      extent,
      {box.x0 + (box.x0 > core.x0 ? inset.x : 0), box.y0 + (box.y0 > core.y0 ? inset.y : 0),
       box.x1 - (box.x1 < core.x1 ? inset.x : 0), box.y1 - (box.y1 < core.y1 ? inset.y : 0)});
}

}  // namespace

WholeBoxes::WholeBoxes(const NormalisedProblem& problem, const Budget& budget)
    : problem_(problem),
      stock_(problem.stock()),
      overlaps_(problem.overlaps()),
      extent_(problem.demands.extent.value_or(kPlane)),
      locks_(boxesOf(problem.locked)) {
  if (overlaps_.isSeamsOnly())
    seams_.emplace(problem.frame.toFrame(dissolved(allOf(problem.demands.wholeFeatures))), 0);
  for (std::size_t i = 0; i < problem.demands.wholeFeatures.size() && !budget.stopped(); ++i)
    addFeature(i);
}

void WholeBoxes::addFeature(std::size_t index) {
  const Target& feature = problem_.demands.wholeFeatures[index];
  const Box bounds = problem_.frame.toFrame(boxInFrame(feature, problem_.frame.angle));
  if (isEmpty(bounds)) return;
  const auto fits = [&](const Box& needed) {
    const Box box = onPixels(inExtent(needed));
    return std::ranges::any_of(stock_.shapes(), [&](const OrientedSize& shape) {
      return stock_.left(shape.row) > 0 &&
             setcover::fitsIn(box, shape.width + slack(), shape.height + slack());
    });
  };
  const Box whole = grown(bounds, problem_.demands.margin);
  if (!fits(whole)) {
    const Box needed = onPixels(inExtent(whole));
    tooLarge.push_back({index, needed.width(), needed.height()});
    return append(feature, rest);
  }
  const Box lapped = hull(whole, withOverlap(bounds, overlaps_.most()));
  const bool hasRoom = lapped == whole || fits(lapped);
  demand(whole, features_);
  demand(hasRoom ? lapped : whole, sufficient);
  if (!hasRoom) append(feature, rest);
  if (lapped == whole) return demand(whole, necessary);
  if (const Box own = withOverlap(bounds, overlaps_.least());
      bounds == boxOf(centreOf(bounds)) && contains(own, whole))
    return demand(own, necessary);
  // Different rectangles may give different parts of a feature their overlap.
  demand(whole, necessary);
  for (const Point& vertex : outermostVertices(problem_.frame.toFrame(feature)))
    demand(withOverlap(boxOf(vertex), overlaps_.least()), necessary);
}

Box WholeBoxes::withOverlap(const Box& box, Point overlap) const {
  if (!seams_) return grown(box, overlap.x / 2, overlap.y / 2);
  const auto half = [&](double length) {
    return std::max(length / 2 - problem_.tolerance / 16, problem_.tolerance / 16);
  };
  return hull(box, seams_->boundsWithin(grown(box, half(overlap.x), half(overlap.y))));
}

void WholeBoxes::addPieces(const Region& region, Point inset, bool isNeeded,
                           const Placements& cover, Budget& budget) {
  const int cuts =
      std::clamp(static_cast<int>(std::sqrt(kMostPieces / static_cast<double>(cover.size()))), 1,
                 kPiecesPerSide);
  for (const Placement& placement : cover) {
    // The search that placed it may have used half the tolerance.
    const Box inner = grown(heldOfExtent(placement.box, inset, extent_, problem_.tolerance),
                            problem_.tolerance / 2);
    const auto cornerAt = [&](int column, int row) {
      return boxOf({std::lerp(inner.x0, inner.x1, static_cast<double>(column) / cuts),
                    std::lerp(inner.y0, inner.y1, static_cast<double>(row) / cuts)});
    };
    for (int cell = 0; cell < cuts * cuts && !isEmpty(inner) && !budget.stopped(); ++cell) {
      const int column = cell % cuts;
      const int row = cell / cuts;
      const Box piece =
          region.boundsWithin(hull(cornerAt(column, row), cornerAt(column + 1, row + 1)));
      if (isEmpty(piece)) continue;
      demand(grown(piece, inset.x, inset.y), sufficient);
      if (!isNeeded) continue;
      // A point near each side of the piece.
      const double dx = 1e-3 * piece.width();
      const double dy = 1e-3 * piece.height();
      for (const Box& rim : {Box{piece.x0, piece.y0, piece.x0 + dx, piece.y1},
                             Box{piece.x0, piece.y0, piece.x1, piece.y0 + dy},
                             Box{piece.x1 - dx, piece.y0, piece.x1, piece.y1},
                             Box{piece.x0, piece.y1 - dy, piece.x1, piece.y1}}) {
        if (const auto point = region.pointIn(rim, budget))
          demand(grown(boxOf(*point), inset.x, inset.y), necessary);
      }
    }
  }
}

Box WholeBoxes::inExtent(const Box& box) const {
  const auto [x0, y0, x1, y1] = box;
  return {std::clamp(x0, extent_.x0, extent_.x1), std::clamp(y0, extent_.y0, extent_.y1),
          std::clamp(x1, extent_.x0, extent_.x1), std::clamp(y1, extent_.y0, extent_.y1)};
}

Box WholeBoxes::onPixels(const Box& box) const {
  const auto& pixels = problem_.demands.pixels;
  return pixels ? snappedOut(box, *pixels, setcover::kSideSlack * problem_.tolerance) : box;
}

void WholeBoxes::demand(const Box& box, std::vector<Box>& boxes) const {
  const Box needed = inExtent(box);
  bool isHeld = false;
  locks_.forEach(
      [&](const Box& lock) {
        return !isHeld && contains(grown(lock, setcover::kSideSlack * problem_.tolerance), needed);
      },
      [&](std::size_t /*lock*/) { isHeld = true; });
  if (!isHeld) boxes.push_back(onPixels(needed));
}

double WholeBoxes::slack() const {
  // Between whole pixels, anything less than one more makes no difference.
  const auto& pixels = problem_.demands.pixels;
  return pixels ? std::min(pixels->stepX, pixels->stepY) / 4
                : 2 * setcover::kSideSlack * problem_.tolerance;
}

setcover::SetCoverProblem WholeBoxes::setCoverOf(std::vector<Box> boxes) const {
  setcover::SetCoverProblem setCover{
      std::move(boxes),      problem_.sizes, problem_.prices.ofRow,
      problem_.quarterTurns, slack(),        std::bind_front(&NormalisedProblem::fits, &problem_),
      problem_.start};
  for (const Placement& placement : problem_.locked) {
    if (auto& count = setCover.sizes[placement.size].count) --*count;
  }
  return setCover;
}

std::optional<Placement> WholeBoxes::placedOn(const Box& held, Placement placement) const {
  const Box within = problem_.wish.value_or(kPlane);
  const Lattice lattice = problem_.demands.pixels.value_or(Lattice{{}, 0, 0});
  const auto place = [&](double Box::*low, double Box::*high, double side, double origin,
                         double step) {
    const auto snapped = [&](double at, double (*round)(double), double nudge) {
      return step > 0 ? origin + step * round((at - origin) / step + nudge) : at;
    };
    const double centred = snapped((held.*low + held.*high - side) / 2, std::floor, 0.25);
    const double inside =
        std::max(snapped(within.*low, std::ceil, -1e-3),
                 std::min(centred, snapped(within.*high - side, std::floor, 1e-3)));
    if (extent_ != kPlane) return inside;
    return std::clamp(inside, std::min(centred, held.*high - side), std::max(centred, held.*low));
  };
  const Point sides = problem_.sidesOf(placement);
  const double x = place(&Box::x0, &Box::x1, sides.x, lattice.origin.x, lattice.stepX);
  const double y = place(&Box::y0, &Box::y1, sides.y, lattice.origin.y, lattice.stepY);
  std::optional<Box> box = Box{x, y, x + sides.x, y + sides.y};
  if (problem_.fence) box = problem_.fence->movedOver(grown(held, -slack() / 4), *box);
  if (!box) return std::nullopt;
  placement.box = *box;
  return placement;
}

std::optional<Placements> WholeBoxes::completed(Placements layout, std::span<const Box> boxes,
                                                const Budget& budget) const {
  const auto holding = [&](const Box& box, const OrientedSize& shape) {
    return setcover::fitsIn(box, shape.width + slack(), shape.height + slack())
               ? placedOn(box, placed(shape, box))
               : std::nullopt;
  };
  Stock left = problem_.freeStock();
  Placements generous = layout;
  for (Placement& placement : generous) {
    left.take(placement.size);
    placement.box = grown(placement.box, setcover::kSideSlack * 1.5 * problem_.tolerance);
  }
  std::vector<Box> held;  // By each of the new rectangles.
  const std::size_t first = layout.size();
  for (const Box& box : setcover::assignBoxes(generous, boxes, budget).bare) {
    std::optional<Placement> found;
    for (std::size_t i = held.size(); i-- > 0 && !found && !budget.stopped();) {
      found = holding(hull(held[i], box), stock_.shapeOf(layout[first + i]));
      if (found) std::tie(layout[first + i], held[i]) = std::pair(*found, hull(held[i], box));
    }
    bool isInReach = found.has_value();
    for (auto shape = stock_.shapes().begin(); !found && shape != stock_.shapes().end(); ++shape) {
      found = stock_.left(shape->row) > 0 ? holding(box, *shape) : std::nullopt;
      isInReach |= found.has_value();
      if (left.left(shape->row) == 0) found.reset();
      if (!found) continue;
      left.take(shape->row);
      layout.push_back(*found);
      held.push_back(box);
    }
    if (!isInReach) {
      refuse(
          "At an angle of %1°, no {rectangle} that stays within the extent holds all of the "
          "feature at %2. Enlarge the extent, give another angle, or let features be cut.",
          {problem_.frame.angle, placeOf(problem_.frame.toMap(centreOf(box)))});
    }
    if (!found) return std::nullopt;
  }
  return layout;
}

}  // namespace rectcover::engines
