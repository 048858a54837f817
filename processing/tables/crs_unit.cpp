#include "processing/tables/crs_unit.h"

#include <ogr_spatialref.h>

namespace rectcover::tables {

std::optional<double> metresPerUnit(const std::string& wkt) {
  OGRSpatialReference crs;
  if (crs.importFromWkt(wkt.c_str()) != OGRERR_NONE) return {};
  return crs.GetLinearUnits();
}

}  // namespace rectcover::tables
