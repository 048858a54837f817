#pragma once

#include "processing/base/run.h"

namespace rectcover::host {

/// Whether two layer parameters name the same features, however each was given. Call on the main
/// thread.
bool isSameLayer(const QString& one, const QString& other, const Run& run);

}  // namespace rectcover::host
