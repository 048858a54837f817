#pragma once

#include "solver/base/stock.h"
#include "solver/methods/search/residual.h"
#include "tests/solver/problems.h"

namespace rectcover::search {

inline Residual residualOf(const Target& target, double margin = 0) {
  return {Region(dissolved(target), margin), toleranceOf(target) / 2};
}

inline Stock stockOf(const std::vector<Size>& sizes, bool quarterTurns = false) {
  return {sizes, std::vector<double>(sizes.size(), 1), quarterTurns};
}

}  // namespace rectcover::search
