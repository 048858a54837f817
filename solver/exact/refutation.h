#pragma once

#include <string>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover {

/// Why no cover exists.
struct Refutation {
  std::string reason;            ///< One line that a user can act on.
  std::string proof;             ///< See docs/proofs.md. Empty where none was recorded.
  std::vector<Point> witnesses;  ///< Where the trouble is, in the instance's coordinates.
};

}  // namespace rectcover
