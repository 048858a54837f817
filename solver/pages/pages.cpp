#include "rectcover/pages.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <tuple>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/geometry/box_tree.h"
#include "solver/pages/fill.h"
#include "solver/pages/order.h"

namespace rectcover {
namespace {

/// Sheets placed by hand rarely touch exactly. This share of a side is too little to matter.
constexpr double kHandSlack = 0.02;
/// A sheet that lies mainly towards another side must jut out by this share to count for this one.
constexpr double kAskewJut = 0.25;

/// A to Z, then AA, as in a spreadsheet.
std::string lettersFor(std::size_t group) {
  std::string letters;
  for (std::size_t rest = group + 1; rest > 0; rest = (rest - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
  }
  return letters;
}

Side sideTowards(const Box& from, const Box& to) {
  if (isStacked(from, to)) return centreOf(to).y > centreOf(from).y ? Up : Down;
  return centreOf(to).x > centreOf(from).x ? Right : Left;
}

/// Lower is better. Empty if the map does not go on beyond that side of `sheet` on `other`.
std::optional<std::tuple<bool, double, double>> rankAsNeighbour(const Box& sheet, Side side,
                                                                const Box& other) {
  const std::array jut{
      (other.y1 - sheet.y1) / sheet.height(), (other.x1 - sheet.x1) / sheet.width(),
      (sheet.y0 - other.y0) / sheet.height(), (sheet.x0 - other.x0) / sheet.width()};
  const Box common = intersection(sheet, other);
  const double shared = side == Up || side == Down ? common.width() / sheet.width()
                                                   : common.height() / sheet.height();
  const bool isAskew = sideTowards(sheet, other) != side;
  if (shared <= kHandSlack || jut[side] <= (isAskew ? kAskewJut : kHandSlack)) return std::nullopt;
  return std::tuple(isAskew, -std::round(shared / kHandSlack), jut[side]);
}

/// On each side, the sheet that carries on the longest part of that side; of equals, the nearest.
std::array<std::size_t, 4> neighboursOf(const Box& sheet, const std::vector<Box>& boxes,
                                        const BoxTree& tree,
                                        const std::vector<std::size_t>& numbers) {
  const Box reach = grown(sheet, kHandSlack * sheet.width(), kHandSlack * sheet.height());
  std::array<std::size_t, 4> neighbours{};
  std::array<std::tuple<bool, double, double>, 4> ranks{};
  const auto consider = [&](std::size_t index) {
    for (const Side side : {Up, Right, Down, Left}) {
      const auto rank = rankAsNeighbour(sheet, side, boxes[index]);
      if (!rank) continue;
      if (neighbours[side] == 0 ||
          std::tie(*rank, numbers[index]) < std::tie(ranks[side], neighbours[side])) {
        ranks[side] = *rank;
        neighbours[side] = numbers[index];
      }
    }
  };
  tree.forEach([&](const Box& box) { return meets(box, reach); }, consider);
  return neighbours;
}

bool isRoute(const Target& target) {
  return target.polygons.empty() && std::any_of(target.lines.begin(), target.lines.end(),
                                                [](const Line& line) { return !line.empty(); });
}

}  // namespace

std::vector<Page> pagesOf(const Target& dissolvedTarget, const std::vector<Rectangle>& sheets,
                          PageOrder order, Observer& observer) {
  if (sheets.empty() || observer.cancelled()) return {};
  const double angle = commonAngle(sheets);
  Target inFrame = rotated(dissolvedTarget, -angle);
  std::vector<Box> boxes;
  boxes.reserve(sheets.size());
  for (const Rectangle& sheet : sheets) boxes.push_back(boxInFrame(sheet, angle));
  const BoxTree tree(boxes);
  const bool mayFollow = order == PageOrder::Automatic || order == PageOrder::Along;
  Groups groups =
      mayFollow && isRoute(inFrame) ? routeOrder(inFrame.lines, boxes, tree) : readingOrder(boxes);
  if (order == PageOrder::Serpentine) {
    for (std::size_t row = 1; row < groups.size(); row += 2) std::ranges::reverse(groups[row]);
  } else if (order == PageOrder::AsGiven) {
    groups.assign(1, std::vector<std::size_t>(sheets.size()));
    std::iota(groups[0].begin(), groups[0].end(), std::size_t{0});
  }
  const std::vector<double> fills = fillsOf(std::move(inFrame.polygons), sheets, angle, tree);

  std::vector<Page> pages;
  pages.reserve(sheets.size());
  std::vector<std::size_t> numbers(sheets.size());
  for (std::size_t group = 0; group < groups.size(); ++group) {
    const std::string letters = lettersFor(group);
    std::size_t place = 0;
    for (const std::size_t sheet : groups[group]) {
      pages.push_back({sheet, letters + std::to_string(++place), {}, fills[sheet]});
      numbers[sheet] = pages.size();
    }
  }
  for (Page& page : pages) {
    page.neighbours = neighboursOf(boxes[page.sheet], boxes, tree, numbers);
    for (const Side side : {Up, Right, Down, Left}) {
      if (page.neighbours[side] > 0) page.allNeighbours[side] = {page.neighbours[side]};
    }
  }
  return pages;
}

std::vector<Page> pagesOf(const Target& target, const std::vector<Rectangle>& sheets) {
  Observer silent;
  return pagesOf(target.polygons.size() > 1 ? dissolved(target) : target, sheets,
                 PageOrder::Automatic, silent);
}

}  // namespace rectcover
