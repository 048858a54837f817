// Hands fields and rows to GDAL, which converts them for the format.
#pragma once

#include <ogr_api.h>

#include "processing/base/reporter.h"
#include "processing/writing/destination.h"
#include "processing/writing/table.h"

namespace rectcover::host::gdal {

/// Fills a new layer, and warns of each type that its format lacks. False if GDAL fails.
bool fillLayer(OGRLayerH layer, const Destination& destination, const Table& table,
               Reporter& reporter);

}  // namespace rectcover::host::gdal
