// The exact search and the weighted points, as the goals use them.
#pragma once

#include "solver/base/scheduler.h"
#include "solver/bound/point_bound.h"
#include "solver/exact/exact_search.h"
#include "solver/goals/subproblem.h"
#include "solver/search/shared_cover.h"

namespace rectcover::goals {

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

/// Raises the incumbent's bound by area at once. The instances' costs are the prices.
void boundByArea(const Subproblem& subproblem, search::SharedCover& incumbent);
/// Adds the tasks that raise it further. `share` is that of all searches of this cover together.
void addPriceProvers(Scheduler& scheduler, const Subproblem& subproblem,
                     search::SharedCover& incumbent, double share, Tasks& tasks);

}  // namespace rectcover::goals
