#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "solver/exact/weighing/case_lp.h"
#include "solver/exact/weighing/samples.h"

namespace rectcover::exact {

/// Closes cases by weights, in rounds. After each, the spots without weight make way for samples
/// that the fractional cover neglects.
class Weigher {
 public:
  struct Outcome {
    std::optional<Weighing> weighing = {};  ///< It closes the case.
    bool worthAnotherRound = false;
    std::vector<Fraction> cover = {};  ///< Otherwise, the best fractional cover found.
  };

  explicit Weigher(Samples samples) : samples_(std::move(samples)) {}

  /// The case must be propagated.
  Outcome round(const CaseView& view, Relaxation& relaxation, Budget& budget);

 private:
  Samples samples_;
  WorkMeter meter_;
};

}  // namespace rectcover::exact
