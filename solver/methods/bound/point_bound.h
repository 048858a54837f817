// Lower bounds from the linear relaxation of set cover. Its dual gives weights to points of the
// target so that no placement holds more than it costs, and their total is then a bound.
// See docs/bounds.md.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "rectcover/box.h"
#include "solver/methods/bound/certificate.h"
#include "solver/methods/bound/column_generation.h"
#include "solver/methods/exact/refutation.h"

namespace rectcover::bound {

/// In the first rounds on a finer mesh, the weights prove less than those of the mesh before.
inline constexpr int kRoundsBeforeCertifying = 12;
/// The rectangles of a first bound that call for a dense start, and its rounds to a certificate.
inline constexpr std::pair kThinForDenseStart{150.0, 40'000.0};
inline constexpr std::pair kAreaForDenseStart{300.0, 1500.0};

struct PointBoundParameters {
  bool enabled = true;
  /// The mesh is refined while it has fewer samples than this.
  std::size_t fewSamples = 400'000;
  std::int64_t mostDivisions = 2048;
  std::int64_t mostNodes = 16;
};

/// No part of the stock that has the area to be covered costs less; infinite if none has it.
/// `costs` has one entry for each row of sizes.
double areaBound(const Instance& instance, std::span<const double> costs);

/// Raises the bound by mesh refinement. Each stage samples the target more finely, goes on with the
/// column generation where the last one stopped, and has the weights certified. Deterministic, for
/// a given seed and sequence of calls.
class PointBound {
 public:
  /// `costs` has one entry for each row of sizes: all 1 for a count. The instance must outlive
  /// this object. All real work is left to advance().
  PointBound(const Instance& instance, std::vector<double> costs, std::uint64_t seed);

  /// Works until the budget is used up or the bound is finished.
  void advance(Budget& budget);
  /// No cover costs less. It never falls, is whole where all costs are, and is infinite once the
  /// stock is proved too small.
  [[nodiscard]] double value() const { return value_; }
  /// The weights behind the best bound that points gave. Each point is within 3e-9 of the grown
  /// target's longer side from that target, on both axes.
  [[nodiscard]] const std::vector<WeightedPoint>& weightedPoints() const { return points_; }
  /// Names the best cover so far. The work ends when the bound meets its cost.
  void aimAt(double bestKnownCost) { bestKnown_ = std::min(bestKnown_, bestKnownCost); }
  /// More work will not raise the bound usefully.
  [[nodiscard]] bool finished() const {
    return next_ == nullptr || value_ >= bestKnown_ * (1 - 1e-9);
  }

 private:
  // Each does a small piece of work and sets next_.
  void start(Budget& budget);
  void sample(Budget& budget);
  void solve(Budget& budget);
  void polish(Budget& budget);
  void levelOut(Budget& budget);
  void certify(Budget& budget);

  /// On a small target the coarse stages cost nothing, and often find the answer. A large one skips
  /// them after its first bound, and returns to them if that takes too much memory.
  [[nodiscard]] const Schedule* betterStart() const;
  void restart(const Schedule& schedule);
  [[nodiscard]] int roundsOfStage() const;
  [[nodiscard]] bool stageIsOver() const;
  /// Whether the stages so far foretell more than is proved, which is often rounded up.
  [[nodiscard]] bool mayStillRise(std::size_t fewSamples) const;
  [[nodiscard]] bool worthAnotherStage() const;

  const Instance& instance_;
  std::vector<double> costs_;
  std::uint64_t seed_;
  double value_;
  double typicalCost_ = 0;
  double bestKnown_ = kInfinity;
  double proved_ = 0;  ///< By points alone.
  std::vector<WeightedPoint> points_;
  void (PointBound::*next_)(Budget&) = &PointBound::start;
  std::unique_ptr<SampleGrid> grid_;
  std::unique_ptr<ColumnGeneration> generation_;
  Mesh mesh_;
  SamplePool pool_;
  std::vector<WeightedSpot> candidate_;
  double level_ = 0;            ///< What the candidate would prove if no placement were overloaded.
  std::vector<double> levels_;  ///< At the end of each stage.
  double stepSize_ = 0;         ///< For polishing.
  std::int64_t work_ = 0;
  std::int64_t certificateDue_ = 0;
  int stagesAtFinest_ = 0;
  int stage_ = 0;
  int round_ = 0;
  int roundsToCertify_ = kRoundsBeforeCertifying;
  int restarts_ = 0;
  int passes_ = 0;  ///< Of polishing, or of levelling out.
};

}  // namespace rectcover::bound
