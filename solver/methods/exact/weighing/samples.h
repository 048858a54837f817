#pragma once

#include <cstddef>
#include <vector>

#include "solver/base/random.h"
#include "solver/geometry/region.h"
#include "solver/methods/exact/weighing/choices.h"
#include "solver/verify/proof/exact_target.h"

namespace rectcover::exact {

/// Random witnesses, thicker along the border, from which the relaxation picks its spots.
class Samples {
 public:
  /// The arguments must outlive this.
  Samples(const Region& region, const proof_check::ExactTarget& target, const ProofGrid& grid,
          std::uint64_t seed)
      : region_(region), target_(target), grid_(grid), random_(seed) {}

  /// Some that lie in no core, and others at each call. Each has passed the checker's exact test.
  std::vector<GridPoint> draw(const CaseView& view, Budget& budget);

 private:
  void addMore(const CaseView& view, Budget& budget);

  const Region& region_;
  const proof_check::ExactTarget& target_;
  const ProofGrid& grid_;
  Random random_;
  std::vector<GridPoint> points_;
  std::size_t tries_ = 0;
  std::size_t next_ = 0;
};

}  // namespace rectcover::exact
