#include "processing/crs/longitudes.h"

#include <qgsexception.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

/// What lies in the box of a target that has one polygon or one line.
Target clippedPart(const Target& part, const Box& box) {
  const QgsGeometry whole =
      part.lines.empty() ? geometryOf(part.polygons.front()) : lineGeometryOf(part.lines.front());
  const QgsGeometry inside = whole.intersection(geometryOf(polygonOf(box, 0)));
  if (!inside.lastError().isEmpty()) {
    throw QgsProcessingException(
        QString("The shape near %1 could not be cut where the longitudes start again. Split it "
                "there first.")
            .arg(wording::place(centreOf(boundsOf(part)))));
  }
  Target result;
  appendParts(inside, result);
  return result;
}

}  // namespace

bool wrapOnto(const Box& shown, double turn, Target& target) {
  if (vertexCount(target) == 0) return false;
  const double middle = centreOf(shown).x;
  // The width of a global raster is rounded, as its pixels' size is.
  const double reach = std::max(shown.width(), turn) / 2 * (1 + 1e-12);
  const auto isShown = [&](const Box& box) {
    return middle - reach <= box.x0 && box.x1 <= middle + reach;
  };
  const Box all = boundsOf(target);
  // Coordinates that lie further out are no longitudes.
  if (isShown(all) || std::max(middle - all.x0, all.x1 - middle) > 2 * turn) return false;

  const Target parts = std::exchange(target, {});
  const auto place = [&](const Target& part) {
    const Box box = boundsOf(part);
    const double nearest = isShown(box) ? 0 : turn * std::round((middle - centreOf(box).x) / turn);
    if (isShown(shifted(box, nearest, 0))) return appendParts(shifted(part, nearest, 0), target);
    for (int turns = -2; turns <= 2; ++turns) {
      const double centre = middle + turns * turn;
      const Box band{centre - turn / 2, box.y0 - 1, centre + turn / 2, box.y1 + 1};
      appendParts(shifted(clippedPart(part, band), -turns * turn, 0), target);
    }
  };
  for (const Polygon& polygon : parts.polygons) place({{polygon}});
  for (const Line& line : parts.lines) place({{}, {line}});
  for (const Point& point : parts.points) place({{}, {}, {point}});
  target = repaired(std::move(target));
  return true;
}

}  // namespace rectcover::host
