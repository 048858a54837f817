#include "solver/verify/cover/cover_check.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>

#include "rectcover/box.h"
#include "solver/verify/cover/bare_cells.h"
#include "solver/verify/cover/bounds_tree.h"

namespace rectcover {
namespace {

/// A length that rounding cannot swallow anywhere within `margin` of the bounds.
double roundingAround(const Box& bounds, double margin) {
  constexpr double kSmallestReach = 1e-100;  // Its square is still a normal number.
  const double reach = std::max({-bounds.x0, bounds.x1, -bounds.y0, bounds.y1, kSmallestReach});
  return 4 * std::numeric_limits<double>::epsilon() * (reach + margin);
}

std::vector<Box> eachGrown(std::span<const Box> boxes, double by) {
  std::vector<Box> result(boxes.begin(), boxes.end());
  for (Box& box : result) box = grown(box, by);
  return result;
}

/// The nearest point of a cell lies on a box's side. This moves it clear, staying in the margin.
Point movedIntoCell(const cover_check::Approach& approach, const Box& cell, double margin) {
  const Point from = approach.point;
  const Point to = centreOf(cell);
  const double way = std::hypot(to.x - from.x, to.y - from.y);
  const double room = (margin - approach.distance) / 2;
  if (way <= room) return to;
  return {from.x + (to.x - from.x) * room / way, from.y + (to.y - from.y) * room / way};
}

std::optional<Point> barePointIn(const Box& frame, const cover_check::TargetDistance& target,
                                 std::vector<Box>& boxes, double margin, const Budget& budget) {
  std::optional<Point> bare;
  cover_check::findBareCell(frame, boxes, [&](const Box& cell) {
    if (const auto approach = target.approach(cell, margin, margin)) {
      bare = movedIntoCell(*approach, cell, margin);
    }
    return bare.has_value() || budget.stopped();
  });
  return bare;
}

/// Cuts the frame into upright slabs with about as many boxes each, one for each thread that is
/// worth its while. Calls `check` with each slab and the boxes that meet it, and lists its answers.
template <typename Check>
auto checkedInSlabs(const Box& frame, std::vector<Box> boxes, Budget budget, Check check) {
  constexpr std::size_t kFewestInSlab = 5000;
  const std::size_t count = std::min<std::size_t>(budget.threads(), boxes.size() / kFewestInSlab);
  if (count < 2) return std::vector{check(frame, boxes)};
  std::vector<double> sides;
  for (std::size_t i = 0; i < boxes.size(); i += 64) {
    if (frame.x0 < boxes[i].x0 && boxes[i].x0 < frame.x1) sides.push_back(boxes[i].x0);
  }
  std::ranges::sort(sides);
  std::vector<double> cuts{frame.x0};
  for (std::size_t i = 1; i < count && !sides.empty(); ++i)
    cuts.push_back(sides[i * sides.size() / count]);
  cuts.push_back(frame.x1);
  std::vector<decltype(check(frame, boxes))> answers(cuts.size() - 1);
  budget.inParallel(answers.size(), [&](std::size_t i, const Budget&) {
    const Box slab{cuts[i], frame.y0, cuts[i + 1], frame.y1};
    std::vector<Box> own;
    std::ranges::copy_if(boxes, std::back_inserter(own),
                         [&](const Box& box) { return meets(box, slab); });
    answers[i] = check(slab, own);
  });
  return answers;
}

}  // namespace

std::optional<Point> findBarePoint(const cover_check::TargetDistance& distance,
                                   std::span<const Box> boxes, double margin, double tolerance,
                                   const Budget& budget) {
  if (isEmpty(distance.bounds())) return std::nullopt;
  const double rounding = roundingAround(distance.bounds(), margin);
  const auto check = [&](const Box& slab, std::vector<Box>& cover) {
    return barePointIn(slab, distance, cover, margin, budget);
  };
  for (const std::optional<Point>& bare :
       checkedInSlabs(grown(distance.bounds(), margin + rounding),
                      eachGrown(boxes, std::max(tolerance, rounding)), budget, check)) {
    if (bare) return bare;
  }
  return std::nullopt;
}

double clearanceOf(const cover_check::TargetDistance& distance, std::span<const Box> boxes,
                   const Budget& budget) {
  const Box& bounds = distance.bounds();
  if (isEmpty(bounds)) return kInfinity;
  Box all = kNoBox;
  for (const Box& box : boxes) all = hull(all, box);
  const double most =
      std::min({bounds.x0 - all.x0, bounds.y0 - all.y0, all.x1 - bounds.x1, all.y1 - bounds.y1});
  if (most <= 0) return 0;

  const auto check = [&](const Box& slab, std::vector<Box>& cover) {
    double clearance = most;
    cover_check::findBareCell(slab, cover, [&](const Box& cell) {
      if (const auto approach = distance.approach(cell, clearance, 0))
        clearance = approach->distance;
      return clearance == 0 || budget.stopped();
    });
    return clearance;
  };
  return std::ranges::min(checkedInSlabs(all, {boxes.begin(), boxes.end()}, budget, check));
}

std::vector<std::size_t> redundantBoxes(const cover_check::TargetDistance& distance,
                                        std::span<const Box> boxes, double margin, double tolerance,
                                        const Budget& budget) {
  const double rounding = roundingAround(distance.bounds(), margin);
  const Box frame = grown(distance.bounds(), margin + rounding);
  const std::vector<Box> cover = eachGrown(boxes, std::max(tolerance, rounding));
  const cover_check::BoundsTree tree(cover, budget);

  std::vector<std::size_t> redundant;
  std::vector<Box> neighbours;
  for (std::size_t i = 0; i < cover.size() && !budget.stopped(); ++i) {
    const Box own = intersection(cover[i], frame);
    const auto meetsOwn = [&](const Box& box) { return meets(box, own); };
    neighbours.clear();
    const bool hidden = tree.findAny(meetsOwn, [&](std::size_t other) {
      if (other == i) return false;
      neighbours.push_back(cover[other]);
      return contains(cover[other], own);
    });
    if (hidden || !barePointIn(own, distance, neighbours, margin, budget)) redundant.push_back(i);
  }
  return redundant;
}

}  // namespace rectcover
