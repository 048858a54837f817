// The unit of a CRS, as PROJ knows it. QGIS 3.22 knows only a few units, and one foot.
#pragma once

#include <qgscoordinatereferencesystem.h>

#include <optional>
#include <string>

namespace rectcover::host {

/// The unit of coordinates that have no CRS.
struct LengthUnit {
  std::string name;
  double metres = 1;
};

/// Empty unless the coordinates are lengths in a known unit.
std::optional<double> metresPerUnit(const QgsCoordinateReferenceSystem& crs);
/// 360 for degrees, and 400 for grads. Empty unless the coordinates are angles.
std::optional<double> unitsPerTurn(const QgsCoordinateReferenceSystem& crs);
/// Whether the coordinates are longitudes and latitudes. QGIS 3.22 denies it of a custom CRS.
bool isAngular(const QgsCoordinateReferenceSystem& crs);
/// "m", "ft", "deg", "Clarke's link", or empty for no CRS.
std::string unitOf(const QgsCoordinateReferenceSystem& crs);

}  // namespace rectcover::host
