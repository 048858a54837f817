// Where an output goes, and whether it may go there.
#pragma once

#include <QString>
#include <QVariant>

#include <optional>
#include <vector>

#include "processing/base/run.h"

namespace rectcover::host {

struct Destination {
  QString parameter;
  /// Empty where QGIS itself must write: a memory layer, a database, or an append.
  QString path = {};
  QString driver = {};  ///< GDAL's name. Empty for plain text.
  QString layer = {};
  bool namesLayer = false;  ///< The user chose the layer within the file.

  [[nodiscard]] bool isGeoPackage() const { return driver == "GPKG"; }
};

/// A file, or a database by its name, that the run reads.
struct InputFile {
  QString parameter;
  QString path;
  QString layer = {};  ///< Empty where the layer is given by its index.
  int layerIndex = 0;
};

/// Call on the main thread. Companions, such as a shapefile's, are listed too.
std::vector<InputFile> inputFilesOf(const Run& run);

/// Empty if the output is not asked for. Throws if it cannot be written or would harm an input.
std::optional<Destination> destinationOf(const Run& run, const QString& parameter,
                                         const std::vector<InputFile>& inputs);

/// Sees through links and relative paths. The files need not exist.
bool isSameFile(const QString& one, const QString& other);

/// Throws the error for an output that would replace `input`.
[[noreturn]] void refuseOverwrite(const QString& parameter, const InputFile& input);

}  // namespace rectcover::host
