#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "solver/methods/exact/weighing/case_lp.h"
#include "solver/methods/exact/weighing/samples.h"

namespace rectcover::exact {

/// Counts of points are for each rectangle.
struct WeigherParameters {
  std::size_t firstSpots = 8;
  int stepsPerPass = 5;
  int passesPerRound = 8;
  /// A case is split sooner if the rectangles can hold more than this to spare for each round left.
  double surplusPerRound = 0.02;
};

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
