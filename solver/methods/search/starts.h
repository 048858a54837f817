// The paper's three start configurations (section 8). They seldom cover; the search repairs them.
#pragma once

#include "solver/base/budget.h"
#include "solver/base/random.h"
#include "solver/base/stock.h"
#include "solver/methods/search/residual.h"

namespace rectcover::search {

enum class Start {
  Consecutive,  ///< Side by side in random order, shelf by shelf.
  Grid,         ///< On random points of a regular grid.
  Voronoi,      ///< On the centres of Voronoi cells that were evened out.
};

/// Each equally often, since none is much quicker to lead to a cover (bench/drivers/starts.cpp).
Start drawStart(std::size_t rectangles, Random& random);

/// Lays out `shapes`, or as many of them as find a place.
Placements layStart(Start start, const Residual& residual, std::vector<OrientedSize> shapes,
                    Random& random, Budget& budget);

/// The largest rectangles of the stock, until they have `area` in all or the stock ends.
std::vector<OrientedSize> largestShapes(const Stock& stock, double area, Random& random);

}  // namespace rectcover::search
