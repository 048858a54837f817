#include "processing/book/match_lines.h"

#include <qgslayoututils.h>

#include <algorithm>
#include <numbers>

#include "processing/book/layout_items.h"

namespace rectcover::host::book {
namespace {

// Millimetres.
constexpr double kLongestHalfLine = 35;
constexpr double kShortestHalfLine = 6;

/// Beside the line, nearest first. The half and the side that lead into the page come first.
std::vector<QgsVector> placesBeside(QgsVector crossing, QgsVector along, QSizeF size) {
  const auto inwards = [&](QgsVector step) { return step * crossing > 0 ? -step : step; };
  std::vector<QgsVector> places;
  for (const double out : {2.0, 5.0, 9.0, 15.0}) {
    for (const double off : {1.0, 3.0}) {
      for (const double half : {1, -1}) {
        for (const double side : {1, -1}) {
          places.push_back(crossing + inwards(along) * (half * (out + size.width() / 2)) +
                           inwards(along.perpVector()) * (side * (off + size.height() / 2)));
        }
      }
    }
  }
  return places;
}

QgsVector directionOnPaper(const MatchLine& line, const PageSpace& space) {
  const QgsVector along = (space.onPaper(line.to) - space.onPaper(line.from)).normalized();
  return along.x() < 0 ? -along : along;
}

/// It stops short of cutting the route again, where it would mean nothing.
QgsVector halfLineOf(const MatchLine& line, const PageSpace& space) {
  const QgsVector along = directionOnPaper(line, space);
  const double clear = space.clearReach(space.onPaper(line.crossing()), along) - 1;
  return along * std::clamp(clear, kShortestHalfLine, kLongestHalfLine);
}

}  // namespace

QSizeF routeLabelSizeOf(const QString& text) {
  const QFont font = bookFont(kRouteLabelPoints, true);
  QSizeF size(0, 0);
  for (const QString& line : text.split('\n')) {
    size.setWidth(std::max(size.width(), QgsLayoutUtils::textWidthMM(font, line)));
    size.rheight() += lineSpacingOf(font);
  }
  return size;
}

void keepClearOf(const MatchLine& line, PageSpace& space) {
  const QgsVector crossing = space.onPaper(line.crossing());
  const QgsVector reach = halfLineOf(line, space);
  space.addLine(crossing - reach, crossing + reach);
}

DrawnMatch drawMatchLine(const MatchLine& line, const QString& text, PageSpace& space) {
  const QgsVector crossing = space.onPaper(line.crossing());
  const QgsVector half = halfLineOf(line, space);
  const QSizeF size = routeLabelSizeOf(text);
  QgsVector along = directionOnPaper(line, space);
  auto place = space.placeClear(size, along, placesBeside(crossing, along, size));
  // In a corner or a bend, a label along the line would have to leave it.
  if (!place) {
    along = {1, 0};
    place = space.place(size, along, placesRound(crossing, along, size, {3, 6, 10, 15, 22}));
  }
  const Point label = space.onMap(place.value_or(crossing));
  const Point ahead = space.onMap(place.value_or(crossing) + along);
  return {{space.onMap(crossing - half), space.onMap(crossing + half)},
          label,
          -QgsVector(ahead.x - label.x, ahead.y - label.y).angle() * 180 / std::numbers::pi};
}

}  // namespace rectcover::host::book
