#include "solver/goals/islands.h"

#include <cmath>
#include <map>
#include <numeric>

#include "rectcover/target.h"
#include "solver/geometry/box_tree.h"

namespace rectcover::goals {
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
Box boundsOfPart(const Line& line) {
  Box bounds = kNoBox;
  for (const Point& point : line) bounds = hull(bounds, boxOf(point));
  return bounds;
}
Box boundsOfPart(const Polygon& polygon) { return boundsOfPart(polygon.shell); }

bool stockIsAmple(const search::Stock& stock, double price) {
  for (std::size_t row = 0; row < stock.rows(); ++row) {
    const std::size_t left = stock.left(row);
    if (left > 0 && left < search::Stock::kPlenty / 2 &&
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
    groups[first] = count++ % kMostIslands;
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

std::vector<Island> splitIntoIslands(const Setting& setting, const Layout& cover) {
  if (setting.necessary.size() != 1 || !setting.locked.empty() || setting.tidyRows ||
      !stockIsAmple(setting.stock, setting.stock.priceOf(cover))) {
    return {{setting, cover}};
  }
  const Instance& whole = setting.necessary[0];
  const double fringe = whole.margin + 4 * setting.ground.slack();
  const std::vector<double> noPrices(whole.sizes.size());
  const Point longest = search::Stock(whole.sizes, noPrices, whole.quarterTurns).longest();
  const Point reach{longest.x + 2 * fringe, longest.y + 2 * fringe};

  // Parts that begin in one cell belong together anyway; merging them spares a crowd's pairs.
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
  if (count == 1 || count * whole.sizes.size() > kMaxSizes) return {{setting, cover}};

  std::vector<Instance> instances(
      count, {{}, whole.sizes, whole.margin, whole.quarterTurns, whole.tolerance, whole.unit});
  std::size_t index = 0;
  forEachPart(whole.target, [&](const auto& part, auto member) {
    (instances[groups[clumpOfPart[index++]]].target.*member).push_back(part);
  });
  std::vector<Island> islands;
  islands.reserve(count);
  for (const Instance& instance : instances) {
    const search::Ground ground(Region(instance.target, instance.margin), setting.ground.slack(),
                                setting.ground.snap());
    auto slider = std::make_shared<search::Slider>(std::make_shared<const Instance>(instance));
    islands.push_back({{ground, setting.stock, std::move(slider), {instance}}, {}});
  }
  for (const Placement& placement : cover) {
    const Box near = grown(placement.box, fringe);
    std::optional<std::size_t> group;
    tree.forEach([&](const Box& box) { return !group && meets(box, near); },
                 [&](std::size_t clump) { group = groups[clump]; });
    if (group) islands[*group].cover.push_back(placement);
  }
  return islands;
}

}  // namespace rectcover::goals
