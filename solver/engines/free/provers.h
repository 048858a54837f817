// The exact search and the weighted points, as the goals use them.
#pragma once

#include "solver/base/scheduler.h"
#include "solver/engines/free/subproblem.h"
#include "solver/methods/bound/point_bound.h"
#include "solver/methods/exact/exact_search.h"
#include "solver/methods/search/shared_cover.h"

namespace rectcover::engines {

inline constexpr std::size_t kFewRectangles = 12;  ///< Up to here the exact search often wins.

/// Priorities are against 1 for the local search.
struct ProverParameters {
  double boundPriority = 0.8;
  double slowBoundPriority = 1;
  /// From so many rectangles on lines and points, the bound wants this work, or this share of all.
  std::size_t fewestForThinBound = 2000;
  double thinBoundWork = 3.2e6;
  double mostThinBoundShare = 0.8;
  double exactPriority = 0.3;
  std::size_t mostForExact = 32;  ///< In the first cover, when it seeks a cheaper one.
};

using exact::ProverState;

/// Tries to prove, by one method, that an instance's stock cannot cover it. The instance must
/// outlive the prover.
class StockProver {
 public:
  /// By the exact search, which may also find a cover.
  StockProver(const Instance& instance, exact::ExactOptions options);
  /// By weighted points that take more than `stock` rectangles.
  StockProver(const Instance& instance, std::size_t stock, std::uint64_t seed);

  ProverState advance(Budget& budget, std::span<const Point> barePoints = {});
  /// After Covered.
  [[nodiscard]] Placements cover() const { return search_->cover(); }
  /// After Impossible. Empty if the checker rejects the weights, and then nothing is claimed.
  [[nodiscard]] std::optional<Refutation> refutation(Budget& budget) const;

 private:
  const Instance& instance_;
  double stock_ = 0;
  std::unique_ptr<exact::ExactSearch> search_;
  std::unique_ptr<bound::PointBound> bound_;
};

/// Raises the incumbent's bound by area and by packing. The instances' costs are the prices.
void boundAtOnce(const Subproblem& subproblem, search::SharedCover& incumbent, Budget budget);
/// Both add tasks that raise it further. `priority` is that of all searches of this cover together.
void addPriceBounds(Scheduler& scheduler, const Subproblem& subproblem,
                    search::SharedCover& incumbent, double priority, Tasks& tasks);
void addExactProvers(Scheduler& scheduler, const Subproblem& subproblem,
                     search::SharedCover& incumbent, double priority, Tasks& tasks);

}  // namespace rectcover::engines
