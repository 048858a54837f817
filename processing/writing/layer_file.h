// Has QGIS write a layer to a file that nobody else knows yet.
#pragma once

#include "processing/base/reporter.h"
#include "processing/writing/destination.h"
#include "processing/writing/table.h"

namespace rectcover::host {

/// Writes in the destination's format, perhaps with companions. Only a database takes a second one.
void writeLayerFile(const QString& path, const Destination& destination, Table table,
                    Reporter& reporter);
void writeBytes(const QString& path, const QByteArray& bytes);

}  // namespace rectcover::host
