// Sources that the user may have open too. QGIS opens and closes them as it does a layer's, and so
// looks after a GeoPackage's locks and journal. Failures throw, with GDAL's reason.
#pragma once

#include "processing/base/reporter.h"
#include "processing/writing/destination.h"

namespace rectcover::host {

/// Empty if the source does not open.
QStringList layerNamesIn(const QString& source);
/// The first value that a statement returns.
QString askDataset(const QString& source, const QString& sql);

/// Copies layers of the file `path` into an existing database, in place of those of their names.
/// It is one transaction: QGIS's sink would commit the loss of the old layer first. Returns the
/// names of all layers there.
QStringList copyLayers(const QStringList& names, const QString& path,
                       const Destination& destination, Reporter& reporter);

}  // namespace rectcover::host
