#pragma once

#include "processing/reading/rectangle_layer.h"

namespace rectcover::host {

/// Warns, book by book, where the sheets leave the target bare or miss the demands in their
/// fields. It stops nothing: a part of the sheets, or another target, may be meant.
void warnOfGaps(const RectangleLayer& sheets, const std::optional<TargetSource>& target, Run& run);

}  // namespace rectcover::host
