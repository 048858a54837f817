#include "rectcover/pages.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "rectcover/target.h"
#include "solver/base/scheduler.h"
#include "solver/pages/order.h"

namespace rectcover {
namespace {

constexpr std::size_t kMostWithoutThread = 100;

Groups groupsIn(PageOrder order, const std::vector<Line>& route, const SheetSet& sheets,
                const std::vector<Land>& land, const std::vector<Neighbours>& neighbours,
                const Budget& budget) {
  if (order == PageOrder::AsGiven) {
    Groups groups{std::vector<std::size_t>(sheets.size())};
    std::iota(groups[0].begin(), groups[0].end(), std::size_t{0});
    return groups;
  }
  if (order == PageOrder::Reading || order == PageOrder::Serpentine) {
    Groups rows = readingOrder(sheets.bounds());
    for (std::size_t row = 1; order == PageOrder::Serpentine && row < rows.size(); row += 2) {
      std::ranges::reverse(rows[row]);
    }
    return rows;
  }
  const Journey journey = journeyAlong(route, sheets.shortestSide(), Trust::Little, budget);
  if (budget.stopped()) return {};
  if (!journey.trails.empty() && (order == PageOrder::Along || !journey.isNetwork)) {
    return routeOrder(journey, sheets, budget);
  }
  return order == PageOrder::Along ? lengthwiseOrder(sheets, land, neighbours)
                                   : islandOrder(sheets, land);
}

std::vector<Page> numbered(const Groups& groups, const std::vector<Land>& land,
                           std::vector<Neighbours> neighbours, const Budget& budget) {
  std::vector<Page> pages;
  pages.reserve(land.size());
  std::vector<std::size_t> numbers(land.size());
  for (std::size_t group = 0; group < groups.size() && !budget.stopped(); ++group) {
    const std::string letters = rowLetters(group);
    std::size_t place = 0;
    for (const std::size_t sheet : groups[group]) {
      pages.push_back({sheet, letters + std::to_string(++place), {}, land[sheet].fill});
      numbers[sheet] = pages.size();
    }
  }
  for (Page& page : pages) {
    for (const Side side : kSides) {
      Beyond& beyond = neighbours[page.sheet][side];
      if (beyond.sheets.empty()) continue;
      page.neighbours[side] = numbers[beyond.main];
      for (std::size_t& sheet : beyond.sheets) sheet = numbers[sheet];
      page.allNeighbours[side] = std::move(beyond.sheets);
    }
  }
  return pages;
}

}  // namespace

std::string rowLetters(std::size_t row) {
  std::string letters;
  for (std::size_t rest = row + 1; rest > 0; rest = (rest - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
  }
  return letters;
}

std::vector<Page> pagesOf(const Target& dissolvedTarget, const std::vector<Rectangle>& sheets,
                          PageOrder order, Observer& observer) {
  if (sheets.empty() || observer.cancelled()) return {};
  std::vector<Page> pages;
  const auto work = [&](const Budget& budget) {
    const double angle = commonAngle(sheets);
    const SheetSet sheetSet(sheets, angle, budget);
    Target target = rotated(Target{dissolvedTarget.polygons, dissolvedTarget.lines}, -angle);
    const bool hasPolygons = !target.polygons.empty();
    const std::vector<Land> land = landOn(sheetSet, std::move(target.polygons), budget);
    if (budget.stopped()) return;
    std::vector<Neighbours> neighbours = neighboursOf(sheetSet, land, target.lines, budget);
    if (budget.stopped()) return;
    if (hasPolygons) target.lines.clear();  // Lines beside polygons are no route.
    const Groups groups = groupsIn(order, target.lines, sheetSet, land, neighbours, budget);
    pages = numbered(groups, land, std::move(neighbours), budget);
  };
  // In a large batch, a thread for each target would take longer than this work.
  if (sheets.size() + vertexCount(dissolvedTarget) <= kMostWithoutThread) {
    work(Budget());
  } else if (!runUntilCancelled(observer, work)) {
    pages.clear();
  }
  return pages;
}

std::vector<Page> pagesOf(const Target& target, const std::vector<Rectangle>& sheets) {
  Observer silent;
  return pagesOf(target.polygons.size() > 1 ? dissolved(target) : target, sheets,
                 PageOrder::Automatic, silent);
}

}  // namespace rectcover
