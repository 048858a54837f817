#include "solver/methods/raster/cell_size.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace rectcover::raster {
namespace {

/// What the border costs, against the interior, for the same rounding of a side.
constexpr double kBorderLoss = 0.15;

}  // namespace

double cellsAlong(double side, double cell, Rounding rounding) {
  constexpr double kAllButFits = 1e-3;
  return rounding == Rounding::Up ? std::max(1.0, std::ceil(side / cell - kAllButFits))
                                  : std::floor(side / cell + kAllButFits);
}

double cellSideFor(std::span<const double> sides, double finest, Rounding rounding) {
  const double longest = std::ranges::max(sides);
  double best = finest;
  double least = std::numeric_limits<double>::infinity();
  for (const double divided : sides) {
    const auto most = static_cast<int>(std::min(divided / finest, 1e5));
    for (int parts = most; parts > most / 3; --parts) {
      const double cell = divided / parts;
      double loss = 0;
      for (const double side : sides)
        loss = std::max(loss, std::abs(cellsAlong(side, cell, rounding) * cell / side - 1));
      loss += kBorderLoss * cell / longest;
      if (loss < least) {
        least = loss;
        best = cell;
      }
    }
  }
  return best;
}

}  // namespace rectcover::raster
