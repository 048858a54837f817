#pragma once

#include "processing/running/request.h"

namespace rectcover::host {

/// For a target on the map: throws if it leaves an extent that tiles on a raster must stay within,
/// and warns if it only leaves the raster.
void checkRasterReach(const Target& target, const Request& request, Reporter& reporter);

}  // namespace rectcover::host
