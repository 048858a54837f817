// Where an output goes.
#pragma once

#include <QString>

#include <optional>

#include "processing/base/run.h"

namespace rectcover::host {

struct Destination {
  QString parameter;
  QString path = {};    ///< Empty for a temporary layer, and for a table on a server.
  QString driver = {};  ///< GDAL's name for the file's format. Empty for plain bytes.
  QString layer = {};
  bool namesLayer = false;  ///< The user chose the layer within the file.
  bool appends = false;
  bool isLeftToQgis = false;  ///< Though it is a file.
  QString provider = {};  ///< With `uri`, where a table was given as "postgres://..." or the like.
  QString uri = {};

  /// QGIS itself writes the others.
  [[nodiscard]] bool isStaged() const { return !path.isEmpty() && !isLeftToQgis; }
  [[nodiscard]] bool isDatabaseFile() const { return driver == "GPKG" || driver == "SQLite"; }
  /// Tells nothing of a connection, which may hold a password.
  [[nodiscard]] QString place() const { return path.isEmpty() ? layer : path; }
};

/// Empty if the output is not asked for. Throws if it plainly cannot be written.
std::optional<Destination> destinationOf(const Run& run, const QString& parameter);

/// Whether QGIS's own SpatiaLite driver may hold a lasting lock on the file, which GDAL would drop.
bool isHeldBySpatialite(const QString& provider, const QString& path);
/// The text of a parameter's value, which may be an expression.
QString evaluatedText(const QVariant& value, const Run& run);
/// The file that a path leads to, even if the last link dangles.
QString withLinksFollowed(const QString& path);

}  // namespace rectcover::host
