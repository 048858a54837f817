// The only step from weights to a claim. It is made in whole numbers, and holds for any weights.
#pragma once

#include <span>
#include <vector>

#include "solver/methods/setcover/matrix.h"

namespace rectcover::setcover {

struct DualBound {
  double value = 0;            ///< No cover costs less.
  std::vector<double> extras;  ///< A cover with this column costs at least so much more.
};

/// The price in which a matrix's weights and stock duals are counted.
double unitOf(std::span<const CoverMatrix::Supply> supplies);
inline double unitOf(const CoverMatrix& matrix) {
  return matrix.ownPrices ? matrix.ownPrices->unit : unitOf(matrix.supplies);
}
/// The Lagrangian bound of the matrix's weights and stock duals, after the weights were lowered
/// where a column holds more than it costs, and raised where all have room.
DualBound dualBoundOf(const CoverMatrix& matrix, const IndexLists& holders);
/// A bound raised to the next sum that the supplies' prices can make.
double roundedUp(double bound, std::span<const CoverMatrix::Supply> supplies);
/// The same, also where the columns have prices of their own.
double roundedUp(double bound, const CoverMatrix& matrix);

}  // namespace rectcover::setcover
