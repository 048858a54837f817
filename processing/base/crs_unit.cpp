#include "processing/base/crs_unit.h"

#include <qgsprojutils.h>

#include <cmath>
#include <numbers>

#include "processing/base/compat.h"
#include "processing/base/proj_object.h"

namespace rectcover::host {
namespace {

struct AxisUnit {
  std::string name;
  double size = 0;  ///< In metres or in radians.
  bool isLength = true;
};

/// The unit of the first horizontal axis.
std::optional<AxisUnit> axisUnitOf(const PJ* crs) {
  if (crs == nullptr) return {};
  PJ_CONTEXT* context = QgsProjContext::get();
  if (proj_get_type(crs) == PJ_TYPE_BOUND_CRS) {
    return axisUnitOf(ProjObject(proj_get_source_crs(context, crs)).get());
  }
  if (proj_get_type(crs) == PJ_TYPE_COMPOUND_CRS) {
    return axisUnitOf(ProjObject(proj_crs_get_sub_crs(context, crs, 0)).get());
  }
  const ProjObject axes(proj_crs_get_coordinate_system(context, crs));
  if (!axes) return {};
  double size = 0;
  const char* name = "";
  proj_cs_get_axis_info(context, axes.get(), 0, nullptr, nullptr, nullptr, &size, &name, nullptr,
                        nullptr);
  // A file that names no unit gets one called "unknown", a metre long.
  if (!(size > 0) || (size == 1 && qstricmp(name, "unknown") == 0)) return {};
  const PJ_COORDINATE_SYSTEM_TYPE type = proj_cs_get_type(context, axes.get());
  return AxisUnit{name, size, type != PJ_CS_TYPE_ELLIPSOIDAL && type != PJ_CS_TYPE_SPHERICAL};
}

std::optional<AxisUnit> axisUnitOf(const QgsCoordinateReferenceSystem& crs) {
  return axisUnitOf(projObjectOf(crs).get());
}

}  // namespace

std::optional<double> metresPerUnit(const QgsCoordinateReferenceSystem& crs) {
  const std::optional<AxisUnit> unit = axisUnitOf(crs);
  return unit && unit->isLength ? std::optional(unit->size) : std::nullopt;
}

std::optional<double> unitsPerTurn(const QgsCoordinateReferenceSystem& crs) {
  const std::optional<AxisUnit> unit = axisUnitOf(crs);
  if (!unit || unit->isLength) return {};
  // Files give a degree's size in radians to some digits only.
  return std::round(2e3 * std::numbers::pi / unit->size) / 1e3;
}

bool isAngular(const QgsCoordinateReferenceSystem& crs) {
  return crs.isGeographic() || unitsPerTurn(crs).has_value();
}

std::string unitOf(const QgsCoordinateReferenceSystem& crs) {
  if (crs.isValid() && crs.mapUnits() != compat::kUnknownUnit) {
    return QgsUnitTypes::toAbbreviatedString(crs.mapUnits()).toStdString();
  }
  return axisUnitOf(crs).value_or(AxisUnit()).name;
}

}  // namespace rectcover::host
