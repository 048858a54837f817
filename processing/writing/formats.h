#pragma once

#include "processing/base/reporter.h"
#include "processing/writing/destination.h"
#include "processing/writing/table.h"

namespace rectcover::host {

/// Changes what QGIS would refuse or lose in the destination's format, and warns of it.
void fitToFormat(Table& table, const Destination& destination, Reporter& reporter);

}  // namespace rectcover::host
