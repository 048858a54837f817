// Writes layers with GDAL. QGIS's own writer rounds coordinates and misses errors on closing.
#pragma once

#include <QString>
#include <QStringList>

#include <cstdint>

#include "processing/base/reporter.h"
#include "processing/writing/table.h"

namespace rectcover::host::gdal {

/// Empty if the file is no vector dataset.
QStringList layerNames(const QString& path);

/// Every method throws QgsProcessingException with GDAL's reason.
class Dataset {
 public:
  enum class Mode : std::uint8_t {
    Create,
    Update  ///< In a transaction, which is undone unless close() succeeds.
  };
  Dataset(const QString& path, QString driver, Mode mode);
  Dataset(const Dataset&) = delete;
  Dataset& operator=(const Dataset&) = delete;
  ~Dataset();

  /// Replaces a layer of the same name.
  void write(const QString& layerName, const Table& table, Reporter& reporter);
  void close();

 private:
  QString driver_;
  void* handle_ = nullptr;
  bool inTransaction_ = false;
};

/// Reads a finished file, since some drivers do not notice a full disk. Throws if rows are missing.
/// Returns how far the format moved the geometries, by rounding or by changing their CRS.
double readBack(const QString& path, const Table& table, Reporter& reporter);

}  // namespace rectcover::host::gdal
