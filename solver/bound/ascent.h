#pragma once

#include <cstdint>
#include <vector>

#include "solver/base/budget.h"
#include "solver/bound/certificate.h"
#include "solver/bound/grid.h"
#include "solver/bound/relaxation.h"
#include "solver/bound/sample_pool.h"
#include "solver/bound/samples.h"
#include "solver/exact/weights.h"

namespace rectcover::bound {

/// Raises the bound in stages. Each stage samples the target more finely, runs rounds of the
/// relaxation from where the last one stopped, and has the weights certified.
class Ascent {
 public:
  /// The target must outlive this object. No kind may be both free and unlimited, and
  /// one must have a cost. `main` sets the spacing of the samples.
  Ascent(const Target& target, const Grid& grid, const std::vector<Kind>& kinds, const Kind& main,
         std::uint64_t seed);

  /// Does the next small piece of work.
  void advance(Budget& budget);
  [[nodiscard]] double proved() const { return proved_; }
  [[nodiscard]] std::vector<WeightedPoint> provingPoints() const;
  [[nodiscard]] bool finished() const { return next_ == Task::None; }

 private:
  enum class Task { Sample, Solve, LevelOut, Certify, None };

  void sample(Budget& budget);
  void solve(Budget& budget);
  void levelOut(Budget& budget);
  void certify(Budget& budget);
  [[nodiscard]] int roundsOfStage() const;
  [[nodiscard]] bool stageIsOver() const;
  [[nodiscard]] bool worthAnotherStage() const;

  const Target& target_;
  Grid grid_;
  Mesh mesh_;
  SamplePool pool_;
  Relaxation relaxation_;
  std::vector<WeightedSpot> candidate_;
  Task next_ = Task::Sample;
  int stagesAtFinest_ = 0;
  int stage_ = 0;
  int round_ = 0;
  int levelPasses_ = 0;
  double proved_ = 0;
  std::vector<Token> proof_;
};

}  // namespace rectcover::bound
