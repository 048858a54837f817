// CRSs whose axes point west or south, in which QGIS draws a map turned round or mirrored.
#pragma once

#include <qgscoordinatetransform.h>

#include "rectcover/rectangle.h"

namespace rectcover::host {

/// The same projection on the same datum, with x to the east and y to the north. Lengths do not
/// change, so a rectangle stays one. Any other CRS is returned as it is.
QgsCoordinateReferenceSystem uprightCrsOf(const QgsCoordinateReferenceSystem& crs);

/// The sheet in such a CRS. It keeps its slant, and has north in its upper half.
Rectangle uprightSheetOf(const Rectangle& sheet, const QgsCoordinateTransform& toUpright);

}  // namespace rectcover::host
