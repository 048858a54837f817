// The length of a CRS's unit, through GDAL: QGIS 3.22 knows only a few units, and one foot.
#pragma once

#include <optional>
#include <string>

namespace rectcover::tables {

/// Empty if the WKT is not that of a CRS.
std::optional<double> metresPerUnit(const std::string& wkt);

}  // namespace rectcover::tables
