// What single file formats need so that nothing is lost in them.
#pragma once

#include <QByteArray>

#include "processing/base/reporter.h"
#include "processing/writing/destination.h"
#include "processing/writing/table.h"

namespace rectcover::host {

/// Writes a new file at `path`, and perhaps companions beside it, in the destination's format.
void writeLayerFile(const QString& path, const Destination& destination, Table table,
                    Reporter& reporter);

void writeBytes(const QString& path, const QByteArray& bytes);

}  // namespace rectcover::host
