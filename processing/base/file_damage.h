// Damage that GDAL reads past without a word. Each function gives the cause, or else nothing.
#pragma once

#include <QString>

namespace rectcover::host {

/// Whether the three main files of a shapefile agree on its records.
QString shapefileDamage(const QString& shp, const QString& shx, const QString& dbf);

/// Whether a member of a ZIP archive, given by its GDAL path, unpacks to what was packed. GDAL
/// compares checksums only for some members, and only if they are read straight through.
QString zipDamage(const QString& archive, const QString& member);

}  // namespace rectcover::host
