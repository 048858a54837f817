#include "processing/book/ground_unit.h"

#include <algorithm>
#include <cmath>

#include "processing/base/crs_unit.h"

namespace rectcover::host::book {
namespace {

GroundUnit unitIn(const QgsCoordinateReferenceSystem& crs, bool isLong) {
  const double metre = unitsPerMetreOf(crs);
  if (compat::isFoot(crs.mapUnits()))
    return isLong ? GroundUnit{"mi", "mi", 5280} : GroundUnit{"ft", "feet", 1};
  return isLong ? GroundUnit{"km", "km", 1000 * metre} : GroundUnit{"m", "meters", metre};
}

}  // namespace

GroundUnit groundUnitOf(const QgsCoordinateReferenceSystem& crs, double width) {
  return unitIn(crs, width >= 5 * unitIn(crs, true).mapUnits);
}

GroundUnit routeUnitOf(const BookPart& part) {
  const BookPage& page = part.pages.begin()->second;
  GroundUnit unit = unitIn(part.crs, true);
  const double centimetre = 10 * page.groundLength() * page.stretch.width() / unit.mapUnits;
  if (centimetre < 0.02) return unitIn(part.crs, false);
  unit.decimals = centimetre < 0.09 ? 2 : (centimetre < 9 ? 1 : 0);
  return unit;
}

Ground::Ground(const QgsCoordinateReferenceSystem& crs) : unitsPerMetre_(unitsPerMetreOf(crs)) {
  if (!crs.isValid() || isAngular(crs) || crs.toProj().isEmpty()) return;
  measure_.setSourceCrs(crs, {});
  measure_.setEllipsoid(crs.ellipsoidAcronym());
}

double Ground::stretchOf(Point from, Point to) const {
  if (!measure_.willUseEllipsoid()) return 1;
  try {
    const double metres = measure_.measureLine(QgsPointXY(from.x, from.y), QgsPointXY(to.x, to.y));
    const double stretch = metres * unitsPerMetre_ / std::hypot(to.x - from.x, to.y - from.y);
    return std::isfinite(stretch) && stretch > 0 ? stretch : 1;
  } catch (const QgsCsException&) {
    return 1;
  }
}

}  // namespace rectcover::host::book
