#include "processing/crs/upright.h"

#include <proj_experimental.h>

#include <QRegularExpression>

#include <cmath>

#include "processing/base/crs_unit.h"
#include "processing/base/proj_object.h"
#include "processing/crs/reprojection.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

/// The two axes of a polar projection may both point south, along different meridians.
bool hasTurnedAxes(const PJ* crs) {
  if (crs == nullptr) return false;
  PJ_CONTEXT* context = QgsProjContext::get();
  if (proj_get_type(crs) == PJ_TYPE_BOUND_CRS)
    return hasTurnedAxes(ProjObject(proj_get_source_crs(context, crs)).get());
  if (proj_get_type(crs) == PJ_TYPE_COMPOUND_CRS)
    return hasTurnedAxes(ProjObject(proj_crs_get_sub_crs(context, crs, 0)).get());
  if (proj_get_type(crs) != PJ_TYPE_PROJECTED_CRS) return false;
  const ProjObject axes(proj_crs_get_coordinate_system(context, crs));
  QStringList directions;
  for (const int axis : {0, 1}) {
    const char* direction = "";
    proj_cs_get_axis_info(context, axes.get(), axis, nullptr, nullptr, &direction, nullptr, nullptr,
                          nullptr, nullptr);
    directions << direction;
  }
  return directions.contains("west") || directions.count("south") == 1;
}

/// PROJ chooses between the transformations of a datum by the CRS's area of use.
QString areaOfUseIn(const PJ* crs) {
  double west = 0;
  double south = 0;
  double east = 0;
  double north = 0;
  const int isKnown =
      proj_get_area_of_use(QgsProjContext::get(), crs, &west, &south, &east, &north, nullptr);
  if (isKnown == 0 || west < -180) return {};
  return QString(R"(,USAGE[SCOPE["Maps"],BBOX[%1,%2,%3,%4]])")
      .arg(south)
      .arg(west)
      .arg(north)
      .arg(east);
}

/// Invalid unless an authority lists the very same CRS, perhaps under another name.
QgsCoordinateReferenceSystem listedCrsOf(const PJ* crs) {
  PJ_CONTEXT* context = QgsProjContext::get();
  int* confidence = nullptr;
  PJ_OBJ_LIST* matches = proj_identify(context, crs, "EPSG", nullptr, &confidence);
  QgsCoordinateReferenceSystem listed;
  constexpr int kEquivalent = 70;
  if (matches != nullptr && proj_list_get_count(matches) > 0 && confidence[0] >= kEquivalent) {
    const ProjObject match(proj_list_get(context, matches, 0));
    listed = QgsCoordinateReferenceSystem(QString("EPSG:") + proj_get_id_code(match.get(), 0));
  }
  proj_list_destroy(matches);
  proj_int_list_destroy(confidence);
  return listed;
}

}  // namespace

QgsCoordinateReferenceSystem uprightCrsOf(const QgsCoordinateReferenceSystem& crs) {
  static const QRegularExpression kTurned(R"( \+(axis=(?!enu|neu)\w+|czech))");
  QString definition = crs.toProj();
  const ProjObject own = projObjectOf(crs);
  if (definition.isEmpty() || isAngular(crs)) return crs;
  if (!definition.contains(kTurned) && !hasTurnedAxes(own.get())) return crs;
  // A PROJ string names no datum, so the CRS's own is put back.
  definition.remove(kTurned).remove(QRegularExpression(R"( \+(towgs84|nadgrids|type)=\S+)"));
  PJ_CONTEXT* context = QgsProjContext::get();
  const ProjObject base(proj_crs_get_geodetic_crs(context, own.get()));
  const ProjObject bare(proj_create(context, (definition + " +type=crs").toUtf8().constData()));
  if (!base || !bare) return crs;
  const ProjObject placed(proj_crs_alter_geodetic_crs(context, bare.get(), base.get()));
  const QByteArray name = QByteArray(proj_get_name(own.get())) + " (north up)";
  ProjObject named(proj_alter_name(context, placed.get(), name.constData()));
  if (!named) return crs;
  const bool isBound = proj_get_type(own.get()) == PJ_TYPE_BOUND_CRS;
  if (isBound) {
    const ProjObject hub(proj_get_target_crs(context, own.get()));
    const ProjObject shift(proj_crs_get_coordoperation(context, own.get()));
    named.reset(proj_crs_create_bound_crs(context, named.get(), hub.get(), shift.get()));
  } else if (QgsCoordinateReferenceSystem listed = listedCrsOf(named.get());
             listed.isValid() && !hasTurnedAxes(projObjectOf(listed).get())) {
    return listed;
  }
  QString text = QString::fromUtf8(proj_as_wkt(context, named.get(), PJ_WKT2_2019, nullptr));
  if (!isBound) text.insert(text.lastIndexOf(']'), areaOfUseIn(own.get()));
  const auto upright = QgsCoordinateReferenceSystem::fromWkt(text);
  return upright.isValid() ? upright : crs;
}

Rectangle uprightSheetOf(const Rectangle& sheet, const QgsCoordinateTransform& toUpright) {
  const Ring ring = transformed(ringOf(sheet), toUpright);
  // Adding 0 turns -0 into 0.
  const double angle = std::remainder(signedArea(ring) < 0 ? -sheet.angle : sheet.angle, 180) + 0.0;
  return {boxInFrame(ring, angle), angle};
}

}  // namespace rectcover::host
