#include "solver/goals/islands.h"

#include <cmath>
#include <map>

#include "rectcover/target.h"
#include "solver/base/tuning.h"
#include "solver/geometry/box_tree.h"
#include "solver/geometry/paths.h"

namespace rectcover::goals {
namespace {

/// Calls `visit` with each polygon, line and point, and the member of a Target that holds it.
template <typename Visit>
void forEachPart(const Target& target, Visit visit) {
  for (const Polygon& polygon : target.polygons) visit(polygon, &Target::polygons);
  for (const Line& line : target.lines) visit(line, &Target::lines);
  for (const Point& point : target.points) visit(point, &Target::points);
}

Box boundsOfPart(Point point) { return boxOf(point); }
Box boundsOfPart(const Line& line) { return boundsOfPath(line); }
Box boundsOfPart(const Polygon& polygon) { return boundsOfPath(polygon.shell); }

bool stockIsAmple(const Stock& stock, double price) {
  for (std::size_t row = 0; row < stock.rows(); ++row) {
    const std::size_t left = stock.left(row);
    if (left > 0 && left < Stock::kPlenty / 2 &&
        static_cast<double>(left) * stock.price(row) < price) {
      return false;
    }
  }
  return true;
}

/// Numbers the groups of boxes that chains of gaps within `reach` join.
std::vector<std::size_t> groupsOf(const std::vector<Box>& boxes, const BoxTree& tree, Point reach) {
  constexpr auto kUnseen = static_cast<std::size_t>(-1);
  std::vector<std::size_t> groups(boxes.size(), kUnseen);
  std::size_t count = 0;
  for (std::size_t first = 0; first < boxes.size(); ++first) {
    if (groups[first] != kUnseen) continue;
    groups[first] = count++ % tuning::kMostIslands;
    for (std::vector<std::size_t> open{first}; !open.empty();) {
      const Box near = grown(boxes[open.back()], reach.x, reach.y);
      open.pop_back();
      tree.forEach([&](const Box& box) { return meets(box, near); },
                   [&](std::size_t other) {
                     if (groups[other] != kUnseen) return;
                     groups[other] = groups[first];
                     open.push_back(other);
                   });
    }
  }
  return groups;
}

}  // namespace

std::vector<Island> splitIntoIslands(const Subproblem& subproblem, const Placements& cover) {
  if (!subproblem.necessarySuffices || !subproblem.locked.empty() || subproblem.tidyRows ||
      !stockIsAmple(subproblem.stock, subproblem.stock.priceOf(cover))) {
    return {{subproblem, cover}};
  }
  const Instance& whole = subproblem.necessary[0];
  const double fringe = whole.margin + 4 * subproblem.residual.slack();
  const std::vector<double> noPrices(whole.sizes.size());
  const Point longest = Stock(whole.sizes, noPrices, whole.quarterTurns).longest();
  const Point reach{longest.x + 2 * fringe, longest.y + 2 * fringe};

  // Parts that begin in one cell belong together anyway; merging them avoids testing all pairs.
  std::map<std::pair<double, double>, std::size_t> clumpOfCell;
  std::vector<Box> clumps;
  std::vector<std::size_t> clumpOfPart;
  forEachPart(whole.target, [&](const auto& part, auto) {
    const Box bounds = boundsOfPart(part);
    const auto [cell, fresh] = clumpOfCell.try_emplace(
        {std::floor(bounds.x0 / reach.x), std::floor(bounds.y0 / reach.y)}, clumps.size());
    if (fresh) clumps.push_back(kNoBox);
    clumps[cell->second] = hull(clumps[cell->second], bounds);
    clumpOfPart.push_back(cell->second);
  });
  const BoxTree tree(clumps);
  const std::vector<std::size_t> groups = groupsOf(clumps, tree, reach);
  const std::size_t count = std::ranges::max(groups) + 1;
  if (count == 1 || count * whole.sizes.size() > kMaxSizes) return {{subproblem, cover}};

  std::vector<Instance> instances(
      count, {{}, whole.sizes, whole.margin, whole.quarterTurns, whole.tolerance, whole.unit});
  std::size_t index = 0;
  forEachPart(whole.target, [&](const auto& part, auto member) {
    (instances[groups[clumpOfPart[index++]]].target.*member).push_back(part);
  });
  std::vector<Island> islands;
  islands.reserve(count);
  for (const Instance& instance : instances) {
    const search::Residual residual(Region(instance.target, instance.margin),
                                    subproblem.residual.slack(), subproblem.residual.snap());
    islands.push_back(
        {{residual, subproblem.stock, subproblem.polisher->forPart(instance), {instance}}, {}});
  }
  for (const Placement& placement : cover) {
    const Box near = grown(placement.box, fringe);
    std::optional<std::size_t> group;
    tree.forEach([&](const Box& box) { return !group && meets(box, near); },
                 [&](std::size_t clump) { group = groups[clump]; });
    if (group) islands[*group].cover.push_back(placement);
  }
  for (Island& island : islands) {
    island.subproblem.part =
        static_cast<double>(island.cover.size() + 1) / static_cast<double>(cover.size() + count);
  }
  return islands;
}

}  // namespace rectcover::goals
