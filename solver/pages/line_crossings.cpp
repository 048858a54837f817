#include "solver/pages/line_crossings.h"

#include <algorithm>
#include <cmath>

#include "solver/pages/stays.h"

namespace rectcover {
namespace {

/// The sheets that take a line on from the place, forwards (1) or backwards (-1). One that begins
/// a hand's slack further on counts only if there is no other. `tree` holds the stays.
std::vector<LineCrossing> goingOn(const std::vector<Stay>& stays, const BoxTree& tree, double place,
                                  double way, double side) {
  std::vector<LineCrossing> found;
  for (const double step : {kJustBeyond, kHandSlack}) {
    const Point probe{place + way * step * side, 0};
    tree.forEach([&](const Box& box) { return contains(box, probe); },
                 [&](std::size_t index) {
                   const Stay& stay = stays[index];
                   const double run = way > 0 ? stay.leave - place : place - stay.enter;
                   found.push_back({.sheet = stay.sheet, .run = run / side});
                 });
    if (!found.empty()) break;
  }
  return found;
}

}  // namespace

std::vector<std::array<std::vector<LineCrossing>, 4>> lineCrossingsOf(
    const SheetSet& sheets, const std::vector<Line>& lines, const Budget& budget) {
  double pause = 0;
  for (const Box& box : sheets.bounds()) pause = std::max(pause, 2 * kHandSlack * diagonalOf(box));
  const std::vector<Stay> stays = staysAlong(routeAlong(lines, pause), sheets, budget);
  std::vector<Box> spans;
  spans.reserve(stays.size());
  for (const Stay& stay : stays) spans.push_back({stay.enter, 0, stay.leave, 0});
  const BoxTree tree(spans);

  std::vector<std::array<std::vector<LineCrossing>, 4>> crossings(sheets.size());
  const auto leave = [&](std::size_t sheet, double place, double way, Point point) {
    const Box& box = sheets.box(sheet);
    auto onward = goingOn(stays, tree, place, way, std::min(box.width(), box.height()));
    std::erase_if(onward, [&](const LineCrossing& crossing) { return crossing.sheet == sheet; });
    if (onward.empty()) return;
    std::ranges::max_element(onward, {}, &LineCrossing::run)->isLongest = true;
    // At a corner the line crosses both sides.
    for (const Side side : kSides) {
      const Point seen = seenFromSide(box, side, sheets.toOwn(sheet, point));
      if (seen.y < -kJustBeyond) continue;
      for (LineCrossing crossing : onward) {
        crossing.along = seen.x;
        crossings[sheet][side].push_back(crossing);
      }
    }
  };
  for (const Stay& stay : stays) {
    if (budget.stopped()) break;
    leave(stay.sheet, stay.enter, -1, stay.entry);
    leave(stay.sheet, stay.leave, 1, stay.exit);
  }
  return crossings;
}

}  // namespace rectcover
