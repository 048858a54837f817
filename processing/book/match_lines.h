#pragma once

#include "processing/book/page_space.h"
#include "processing/reading/strip_route.h"

namespace rectcover::host::book {

/// The size of the labels on a strip's maps, which are bold.
inline constexpr double kRouteLabelPoints = 7;
/// What such a label takes, in millimetres. It may have several lines.
QSizeF routeLabelSizeOf(const QString& text);

/// A match line as it is drawn, with its label. All is on the map.
struct DrawnMatch {
  Line line;
  Point label;
  double rotation = 0;  ///< Of the label, in degrees clockwise.
};

/// Keeps the page's labels off the line. Call it for each line before any label is placed.
void keepClearOf(const MatchLine& line, PageSpace& space);
/// The label lies clear of the route: along the line where it can, and else level.
DrawnMatch drawMatchLine(const MatchLine& line, const QString& text, PageSpace& space);

}  // namespace rectcover::host::book
