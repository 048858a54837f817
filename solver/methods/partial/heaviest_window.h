#pragma once

#include <span>

#include "solver/base/stock.h"
#include "solver/methods/partial/worth_raster.h"

namespace rectcover::partial {

/// The whole cells that a shape's sides do not exceed.
Span windowOf(const OrientedSize& shape, const Lattice& lattice);

/// The shape holds no more than this of the weights, wherever it stands. Within each cell, they
/// must be spread as its worth is.
double heaviestWindow(const WorthRaster& raster, std::span<const float> weights,
                      const OrientedSize& shape, Budget& budget);

}  // namespace rectcover::partial
