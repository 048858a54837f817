// The linear relaxation of one case: may the rectangles cover some points fractionally? If not,
// there are weights on the points that they cannot hold. The weights are sought by Nesterov's
// smoothing: gradient descent with momentum on a soft maximum of the loads.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "rectcover/box.h"
#include "solver/methods/exact/proof_text.h"
#include "solver/methods/exact/weighing/kind_prices.h"
#include "solver/methods/exact/weighing/window_sweep.h"

namespace rectcover::exact {

inline constexpr float kLongestSpotStepSize = 0.05F;
inline constexpr int kRoundsPerCase = 6;
inline constexpr int kMoreRoundsAtRoot = 20;

/// A witness that may be given weight.
struct Spot {
  GridPoint point;
  float weight = 0;    ///< In units of kLoadUnit.
  float momentum = 0;  ///< The last change of its weight.
  float gradient = 0;  ///< By how much the fractional cover holds it less than the mean.
};

/// How far the relaxation of a case has got. A case starts from that of the case that it splits.
struct Relaxation {
  std::vector<Spot> spots;
  KindPrices prices;
  float stepSize = kLongestSpotStepSize;
  int roundsLeft = kRoundsPerCase + kMoreRoundsAtRoot;
};

/// A rectangle of the fractional cover.
struct Fraction {
  std::size_t group = 0;
  Box box;  ///< In steps of the grid.
  float primal = 0;
};

class CaseLp {
 public:
  /// Sorts the spots, and goes on from the state. Some spot must have weight.
  CaseLp(const CaseView& view, Relaxation& state, WorkMeter& meter);

  /// Weighs every window, and picks the heavy ones for the next steps. Gives weights that the
  /// rectangles cannot hold, if these are such.
  std::optional<Weighing> weighAll();
  /// Moves weight to the spots that the fractional cover neglects.
  void step();

  /// By what share the rectangles could hold more than the weight, at the last weighAll().
  [[nodiscard]] double surplus() const { return surplus_; }
  /// The weighted mean of the spots' coverage, after a step.
  [[nodiscard]] double meanCoverage() const { return meanCoverage_; }
  /// After a step. In order of group; slight shares are lumped together.
  [[nodiscard]] std::vector<Fraction> fractionalCover() const;

 private:
  /// Rounds the weights, a step ahead, and finds the load of each window. Returns the total.
  std::int64_t weigh(const Choices& choices, WindowSweep& sweep);
  void pickHeavy();
  void shareOut();
  [[nodiscard]] Fraction centredOn(const Window& window, const Choice& choice) const;

  CaseView view_;
  Relaxation& state_;
  std::vector<Spot>& spots_;
  KindPrices& prices_;
  WorkMeter& meter_;
  WindowFinder finder_;
  Choices every_;
  WindowSweep sweepOfEvery_;
  std::vector<std::uint8_t> wasHeavy_;
  Choices heavy_;
  WindowSweep sweepOfHeavy_;
  std::vector<std::int32_t> weights_;
  std::vector<std::int32_t> loads_;     ///< By window.
  std::vector<std::int32_t> heaviest_;  ///< By choice.
  std::vector<float> nearness_;         ///< By window: e to its load less its choice's heaviest.
  std::vector<std::int32_t> shares_;    ///< By window.
  std::vector<std::int32_t> coverage_;
  double surplus_ = 0;
  double meanCoverage_ = 0;
};

}  // namespace rectcover::exact
