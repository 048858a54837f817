// Reads the route of a strip map, and follows it over sheets that may have been edited.
#pragma once

#include <qgsfeature.h>

#include <optional>
#include <span>
#include <vector>

#include "processing/base/reporter.h"
#include "rectcover/strip.h"

namespace rectcover::host {

bool isStrip(const QgsFields& fields);

/// Puts the stages of a layer in the order of a field. Throws if one has no value there.
void sortStages(std::vector<QgsFeature>& features, int field, const QString& layerName);
/// The same by the field that the sheets name, if they do.
void sortStagesFor(std::span<const QgsFeature> sheets, std::vector<QgsFeature>& features,
                   const QString& layerName);

/// The route on the sheets as they are now, with the direction, the corridor and the overlap that
/// their fields remember. `rectangles` run in step with `sheets`, in the CRS of `lines` and of the
/// field `match`. Empty if the lines are not the route of these sheets.
std::optional<FollowedStrip> routeOnSheets(std::span<const QgsFeature> sheets,
                                           std::vector<Rectangle> rectangles,
                                           std::vector<Line> lines, Reporter& reporter);

/// It crosses the route in its middle. Seen from `from`, the other page's part lies to the left.
struct MatchLine {
  Point from;
  Point to;
  qlonglong page = 0;

  [[nodiscard]] Point crossing() const { return {(from.x + to.x) / 2, (from.y + to.y) / 2}; }
};
/// From and to the field `match`.
std::vector<MatchLine> matchLinesIn(const QVariant& match);
QVariant matchTextOf(std::span<const MatchLine> lines);
inline bool hasMatchLine(const StretchEnd& end) {
  return end.page != 0 && end.direction != Point();
}
/// `numberOf` gives the printed number of a page that the solver counts from 1.
std::vector<MatchLine> matchLinesOf(const StripPage& page,
                                    const std::function<qlonglong(std::size_t)>& numberOf);
/// Whether the place where the line crosses the route is still on the sheet.
bool crossesOn(const MatchLine& line, const Rectangle& sheet);

}  // namespace rectcover::host
