#include "processing/book/ground_unit.h"

namespace rectcover::host::book {

GroundUnit groundUnitOf(const QgsCoordinateReferenceSystem& crs, double width) {
  const double metre = unitsPerMetreOf(crs);
  const bool isImperial = compat::isFoot(crs.mapUnits());
  GroundUnit unit =
      isImperial ? GroundUnit{"mi", "mi", 5280} : GroundUnit{"km", "km", 1000 * metre};
  if (width < 5 * unit.mapUnits) {
    return isImperial ? GroundUnit{"ft", "feet", 1} : GroundUnit{"m", "meters", metre};
  }
  if (width < 100 * unit.mapUnits) unit.decimals = 1;
  return unit;
}

GroundUnit groundUnitOf(const BookPart& part) {
  const Box& sheet = part.pages.begin()->second.sheet.box;
  return groundUnitOf(part.crs, std::max(sheet.width(), sheet.height()));
}

}  // namespace rectcover::host::book
