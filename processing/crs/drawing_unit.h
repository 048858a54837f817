// The unit of a CAD drawing, which has no CRS to give one.
#pragma once

#include <optional>

#include "processing/base/crs_unit.h"

class QgsVectorLayer;

namespace rectcover::host {

/// The unit that a DXF file declares as $INSUNITS. Empty for any other layer, and for a drawing
/// that declares none. Call on the layer's thread.
std::optional<LengthUnit> drawingUnitOf(const QgsVectorLayer& layer);

}  // namespace rectcover::host
