#include "solver/engines/free/islands.h"

#include <cmath>
#include <unordered_map>

#include "rectcover/target.h"
#include "solver/geometry/components.h"
#include "solver/geometry/paths.h"

namespace rectcover::engines {
namespace {

/// More islands than this are gathered into this many, to bound what each costs in memory.
constexpr std::size_t kMostIslands = 2000;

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

}  // namespace

std::vector<Island> splitIntoIslands(const InnerProblem& inner, const Subproblem& subproblem,
                                     const Placements& cover, const Budget& budget) {
  if (!budget.parameters<IslandParameters>().enabled || budget.stopped() ||
      !subproblem.necessarySuffices || !subproblem.locked.empty() || subproblem.tidyRows ||
      !stockIsAmple(subproblem.stock, subproblem.stock.priceOf(cover))) {
    return {{subproblem, cover}};
  }
  const Instance& whole = subproblem.necessary[0];
  const double fringe = whole.margin + 4 * subproblem.residual.slack();
  const std::vector<double> noPrices(whole.sizes.size());
  const Point longest = Stock(whole.sizes, noPrices, whole.quarterTurns).longest();
  const Point reach{longest.x + 2 * fringe, longest.y + 2 * fringe};

  // Parts that begin in one cell belong together anyway; merging them avoids testing all pairs.
  using Cell = std::pair<double, double>;
  const auto hashOf = [](const Cell& cell) {
    return 31 * std::hash<double>()(cell.first) + std::hash<double>()(cell.second);
  };
  std::unordered_map<Cell, std::size_t, decltype(hashOf)> clumpOfCell(0, hashOf);
  std::vector<Box> clumps;
  std::vector<std::size_t> clumpOfPart;
  forEachPart(whole.target, [&](const auto& part, auto) {
    if (budget.stopped()) return;
    const Box bounds = boundsOfPart(part);
    const auto [cell, fresh] = clumpOfCell.try_emplace(
        {std::floor(bounds.x0 / reach.x), std::floor(bounds.y0 / reach.y)}, clumps.size());
    if (fresh) clumps.push_back(kNoBox);
    clumps[cell->second] = hull(clumps[cell->second], bounds);
    clumpOfPart.push_back(cell->second);
  });
  const auto components = componentsOf(clumps, reach, budget);
  if (budget.stopped()) return {{subproblem, cover}};
  const std::size_t count = std::min(components.size(), kMostIslands);
  std::vector<std::size_t> groups(clumps.size());
  for (std::size_t i = 0; i < components.size(); ++i) {
    for (const std::size_t clump : components[i]) groups[clump] = i % count;
  }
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
    if (budget.stopped()) return {{subproblem, cover}};
    const search::Residual residual =
        inner.residualOf(instance.target, subproblem.residual.slack());
    islands.push_back(
        {{residual, subproblem.stock, subproblem.polisher->forPart(instance), {instance}}, {}});
  }
  const BoxTree tree(clumps, budget);
  for (const Placement& placement : cover) {
    if (budget.stopped()) return {{subproblem, cover}};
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

}  // namespace rectcover::engines
