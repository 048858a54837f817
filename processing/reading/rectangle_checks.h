// Checks of the parameters that go with a layer of rectangles. Each throws with the cure.
#pragma once

#include "processing/reading/asked_demands.h"
#include "processing/reading/rectangle_layer.h"

namespace rectcover::host {

/// INPUT and RECTANGLES must be two layers. Call on the main thread.
void refuseOwnTarget(const TargetSource& target, Run& run);
/// OVERLAP_MM, for rectangles that bring their scale.
parameter::Definition* newPaperOverlapParameter();
/// What the user asks of the rectangles and, beyond that, what they remember.
AskedDemands demandsOn(const DrawnRectangles& drawn, const LayerSource& layer, Run& run);
/// Everywhere else a distance is in metres unless the user asks for degrees.
void checkDistanceUnit(const QgsCoordinateReferenceSystem& crs, Run& run);
/// The overlaps must leave something of each rectangle.
void checkOverlapFits(const DrawnRectangles& drawn, const AskedDemands& demands, const Run& run);
/// What a value of LOCK_FIELD says. `title` names the feature.
bool isLockValue(const QVariant& value, const QString& title);

}  // namespace rectcover::host
