#pragma once

#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"
#include "solver/geometry/box_tree.h"
#include "solver/methods/gamma/phi.h"

namespace rectcover::gamma {

/// The target Ω as an indexed list of convex parts.
class Parts {
 public:
  Parts(const Target& target, Budget& budget);

  /// False if the run was stopped before the whole target was split.
  [[nodiscard]] bool complete() const { return complete_; }

  struct Least {
    const Part* part = nullptr;
    double phi = 0;
  };
  /// The part whose Φ with the box is least, if that is below `limit`; else no part, and `limit`.
  [[nodiscard]] Least leastPhi(const Box& box, double limit, Budget& budget) const;

 private:
  std::vector<Part> parts_;
  bool complete_;
  BoxTree tree_;
};

}  // namespace rectcover::gamma
