#pragma once

#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/setcover/matrix.h"

namespace rectcover::setcover {

/// Reducing goes on while it leaves less than this share.
inline constexpr double kWorthReducing = 0.9;

/// The forced columns and a cheapest cover of each block make a cheapest cover of the matrix.
struct Reduction {
  Choice forced;
  std::vector<CoverMatrix> blocks;
};

/// Takes the only column of a row, drops a row that is covered whenever another is, drops a column
/// that another outdoes, and splits the rest, over and over while that pays and the budget lasts.
Reduction reduce(CoverMatrix matrix, Budget& budget);

}  // namespace rectcover::setcover
