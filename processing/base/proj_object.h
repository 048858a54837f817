#pragma once

#include <proj.h>
#include <qgscoordinatereferencesystem.h>
#include <qgsprojutils.h>

#include <memory>

namespace rectcover::host {

struct ProjDeleter {
  void operator()(PJ* object) const { proj_destroy(object); }
};
using ProjObject = std::unique_ptr<PJ, ProjDeleter>;

/// Null for an invalid CRS.
inline ProjObject projObjectOf(const QgsCoordinateReferenceSystem& crs) {
  if (!crs.isValid()) return {};
  if (const PJ* own = crs.projObject()) return ProjObject(proj_clone(QgsProjContext::get(), own));
  // QGIS drops its own object when the thread that made the CRS ends.
  if (crs.toProj().isEmpty()) return {};
  const QString text =
      crs.authid().startsWith("EPSG:") ? crs.authid() : crs.toProj() + " +type=crs";
  return ProjObject(proj_create(QgsProjContext::get(), text.toUtf8().constData()));
}

}  // namespace rectcover::host
