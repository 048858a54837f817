// Lengths on the ground, and the units in which a reader is told them.
#pragma once

#include <qgsdistancearea.h>

#include "processing/book/book_plan.h"

namespace rectcover::host::book {

/// m or km, or ft or mi if the CRS is in feet.
struct GroundUnit {
  QString name;
  QString code;         ///< As QGIS encodes it.
  double mapUnits = 1;  ///< Its length in the CRS.
  int decimals = 0;     ///< Enough to tell a centimetre on the page.
};

/// The unit of the distances along a route.
GroundUnit routeUnitOf(const BookPart& part);
/// The unit of a scale bar on a map that is `width` wide in the CRS.
GroundUnit groundUnitOf(const QgsCoordinateReferenceSystem& crs, double width);

/// Measures on the ellipsoid of a CRS, whatever the project's is.
class Ground {
 public:
  explicit Ground(const QgsCoordinateReferenceSystem& crs);
  /// The step's length on the ground over that on the map. 1 where the CRS cannot tell.
  [[nodiscard]] double stretchOf(Point from, Point to) const;

 private:
  QgsDistanceArea measure_;
  double unitsPerMetre_;
};

}  // namespace rectcover::host::book
