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
  QString provider = {};  ///< With `uri`, where a table was given as "postgres://..." or the like.
  QString uri = {};
  bool isFolder = false;  ///< Each of its files is staged by itself.

  /// QGIS itself writes the others.
  [[nodiscard]] bool isStaged() const { return !path.isEmpty() && !appends && !isFolder; }
  [[nodiscard]] bool isDatabaseFile() const { return driver == "GPKG" || driver == "SQLite"; }
  /// Tells nothing of a connection, which may hold a password.
  [[nodiscard]] QString place() const { return path.isEmpty() ? layer : path; }
};

/// Empty if the output is not asked for. Throws if it plainly cannot be written.
std::optional<Destination> destinationOf(const Run& run, const QString& parameter);

/// The text of a parameter's value, which may be an expression.
QString evaluatedText(const QVariant& value, const Run& run);
/// The file that a path leads to, even if the last link dangles.
QString withLinksFollowed(const QString& path);
/// Sees through links and relative paths. The files need not exist.
bool leadToOneFile(const QString& one, const QString& other);

}  // namespace rectcover::host
