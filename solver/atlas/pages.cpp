#include "solver/atlas/pages.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include "solver/atlas/fill.h"
#include "solver/atlas/order.h"
#include "solver/geometry/box.h"
#include "solver/geometry/box_tree.h"
#include "solver/geometry/geos.h"
#include "solver/geometry/target.h"

namespace rectcover::atlas {
namespace {

/// Sheets placed by hand rarely touch exactly. This share of a side is too little to matter.
constexpr double kHandSlack = 0.02;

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

/// On each side, the sheet that carries on the longest part of that side; of equals, the nearest.
std::array<std::size_t, 4> neighboursOf(const Box& sheet, const std::vector<Box>& boxes,
                                        const BoxTree& tree,
                                        const std::vector<std::size_t>& numbers) {
  const Box reach = grown(sheet, kHandSlack * sheet.width(), kHandSlack * sheet.height());
  std::array<std::size_t, 4> neighbours{};
  std::array<std::tuple<double, double, std::size_t>, 4> ranks{};
  const auto consider = [&](std::size_t index) {
    const Box& other = boxes[index];
    const Side side = sideTowards(sheet, other);
    const std::array beyond{other.y1 - reach.y1, other.x1 - reach.x1, reach.y0 - other.y0,
                            reach.x0 - other.x0};
    const Box common = intersection(sheet, other);
    const double shared = side == Up || side == Down ? common.width() / sheet.width()
                                                     : common.height() / sheet.height();
    if (beyond[side] <= 0 || shared <= kHandSlack) return;
    const std::tuple rank(-std::round(shared / kHandSlack), beyond[side], numbers[index]);
    if (neighbours[side] != 0 && ranks[side] <= rank) return;
    ranks[side] = rank;
    neighbours[side] = numbers[index];
  };
  tree.forEach([&](const Box& box) { return meets(box, reach); }, consider);
  return neighbours;
}

bool isRoute(const Target& target) {
  return target.polygons.empty() && std::any_of(target.lines.begin(), target.lines.end(),
                                                [](const Line& line) { return !line.empty(); });
}

}  // namespace

std::vector<Page> pagesOf(const Target& target, const std::vector<Rectangle>& sheets) {
  if (sheets.empty()) return {};
  const double angle = commonAngle(sheets);
  const Target inFrame = rotated(target.polygons.size() > 1 ? dissolved(target) : target, -angle);
  std::vector<Box> boxes;
  boxes.reserve(sheets.size());
  for (const Rectangle& sheet : sheets) boxes.push_back(boxInFrame(sheet, angle));
  const BoxTree tree(boxes);
  const Groups groups =
      isRoute(inFrame) ? routeOrder(inFrame.lines, boxes, tree) : readingOrder(boxes);
  const std::vector<double> fills = fillsOf(inFrame.polygons, sheets, angle, tree);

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
  for (Page& page : pages) page.neighbours = neighboursOf(boxes[page.sheet], boxes, tree, numbers);
  return pages;
}

}  // namespace rectcover::atlas
