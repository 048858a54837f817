// Longitudes that differ by a whole turn name one place: -100 is 260 on a map from 0 to 360.
#pragma once

#include "rectcover/solver.h"

namespace rectcover::host {

/// Moves each part by whole turns to where it is nearest to `shown`, and cuts one that lies across
/// the seam. `turn` is 360 for degrees. Returns whether anything was moved.
bool wrapOnto(const Box& shown, double turn, Target& target);

}  // namespace rectcover::host
