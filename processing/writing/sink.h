#pragma once

#include "processing/base/run.h"
#include "processing/writing/destination.h"
#include "processing/writing/table.h"

namespace rectcover::host {

/// Lets QGIS write a temporary layer, a table on a server or an append. None of these can be
/// undone. Returns what opens the layer.
QString writeThroughQgis(const Destination& destination, Table table, Run& run);

}  // namespace rectcover::host
