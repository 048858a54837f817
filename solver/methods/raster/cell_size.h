#pragma once

#include <span>

namespace rectcover::raster {

inline constexpr std::size_t kMostRasterShapes = 8;
inline constexpr double kMostCellsInBounds = 1e8;
inline constexpr double kLongestWindow = 5;  ///< In sides of a typical rectangle.
inline constexpr double kCellsForMixedShapes = 26;

/// How a side becomes whole cells: up for a bound, and down for a cover.
enum class Rounding { Up, Down };

/// The cells that a side takes. A side that all but fits counts as fitting.
double cellsAlong(double side, double cell, Rounding rounding);

/// A side for the cells, of `finest` or more, that divides all these sides well. Rounding a side
/// costs as much all over the target, so a coarser cell that fits beats a finer one that does not.
double cellSideFor(std::span<const double> sides, double finest, Rounding rounding);

}  // namespace rectcover::raster
