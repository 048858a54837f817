#pragma once

#include <vector>

#include "solver/methods/raster/raster_lp.h"

namespace rectcover::raster {

/// The relaxation's mean weights, each divided by the worst overload nearby, so that one bad place
/// does not spoil a whole bound.
std::vector<float> levelledWeights(const RasterLp& lp, Budget& budget);

}  // namespace rectcover::raster
