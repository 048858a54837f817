#pragma once

#include "processing/book/book_plan.h"

namespace rectcover::host::book {

/// The unit in which a reader is told distances: m or km, or ft or mi if the CRS is in feet.
struct GroundUnit {
  QString name;
  QString code;         ///< As QGIS encodes it.
  double mapUnits = 1;  ///< Its length in the CRS.
  int decimals = 0;     ///< Enough to tell a centimetre on the page.

  [[nodiscard]] QString figure(double length) const {
    return QString::number(length / mapUnits, 'f', decimals);
  }
};

GroundUnit groundUnitOf(const BookPart& part);
/// The unit of a scale bar on a map that is `width` wide in the CRS.
GroundUnit groundUnitOf(const QgsCoordinateReferenceSystem& crs, double width);

}  // namespace rectcover::host::book
