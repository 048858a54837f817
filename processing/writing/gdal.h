// Writes layers with GDAL. QGIS's own writer misses errors on closing, commits each layer apart,
// and in 3.22 takes no JSON field. Only GDAL may open a database: closing any other descriptor of
// the file would drop the locks that this process holds on it.
#pragma once

#include <QStringList>

#include "processing/base/reporter.h"
#include "processing/writing/destination.h"
#include "processing/writing/table.h"

namespace rectcover::host::gdal {

/// Whether the file is a GeoPackage or another SQLite database.
bool isDatabase(const QString& path);
/// Empty if the file is no vector dataset.
QStringList layerNames(const QString& path);
/// The files that a dataset is made of, or draws on.
QStringList filesOf(const QString& path);
/// The first column of a query's rows.
QStringList selectFrom(const QString& path, const QString& sql);

/// Every method throws QgsProcessingException with GDAL's reason.
class Dataset {
 public:
  /// Makes a new file at `path`, in the destination's format.
  Dataset(const QString& path, const Destination& destination);
  /// Locks an existing database for a transaction, which is undone unless close() succeeds.
  Dataset(const Destination& destination, Reporter& reporter);
  Dataset(const Dataset&) = delete;
  Dataset& operator=(const Dataset&) = delete;
  ~Dataset();

  /// Replaces a layer of the same name.
  void write(const Destination& destination, const Table& table, Reporter& reporter);
  void close();

 private:
  void* handle_ = nullptr;
  bool inTransaction_ = false;
};

/// Reads a finished file, since some drivers do not notice a full disk. Throws if rows are missing.
/// Returns how far the format moved the geometries, by rounding or by changing their CRS.
double readBack(const QString& path, const Table& table, Reporter& reporter);

}  // namespace rectcover::host::gdal
