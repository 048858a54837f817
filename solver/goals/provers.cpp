#include "solver/goals/provers.h"

#include <algorithm>

#include "solver/base/tuning.h"
#include "solver/bound/price_bound.h"

namespace rectcover::goals {
namespace {

using search::SharedCover;

/// Raises the bound on the price by weighted points.
Task pointProver(double share, const Subproblem& subproblem, const Instance& instance,
                 SharedCover& incumbent, std::uint64_t seed) {
  const auto points = std::make_shared<bound::PriceBound>(
      instance, subproblem.stock.prices(), incumbent.count(), subproblem.stock.shapes().size(),
      subproblem.mostRasterCells(), seed);
  return {"weighted points",
          share * (points->isSlow() ? tuning::kSlowBoundShare : tuning::kBoundShare),
          [points, locked = subproblem.lockedPrice(), &incumbent](Budget& budget) {
            if (incumbent.settled()) return false;
            const bool more = points->advance(incumbent.value() + locked, budget);
            incumbent.raiseBound(points->value() - locked);
            return more;
          }};
}

/// Asks the exact search for a cheaper cover, until it proves that there is none.
Task exactProver(double share, const Subproblem& subproblem, const Instance& instance,
                 SharedCover& incumbent, std::uint64_t seed) {
  const double overlap = subproblem.overlapFor(instance);
  const auto below = [&instance, seed, overlap](double price) -> exact::ExactOptions {
    if (std::ranges::all_of(instance.sizes, [](const Size& size) { return size.cost == 1; })) {
      return {.maxCount = static_cast<std::size_t>(price) - 1, .seed = seed, .overlap = overlap};
    }
    return {.costBelow = SharedCover::cheaperThan(price), .seed = seed, .overlap = overlap};
  };
  std::shared_ptr<exact::ExactSearch> search;
  return {"exact search", share, [&, below, search, overlap, aim = -1.0](Budget& budget) mutable {
            if (incumbent.settled()) return false;
            if (const double price = incumbent.value(); price != aim) {
              aim = price;
              const exact::ExactOptions options = below(aim + subproblem.lockedPrice());
              search = exact::ExactSearch::suits(instance, options)
                           ? std::make_shared<exact::ExactSearch>(instance, options)
                           : nullptr;
            }
            if (!search) {
              // It may be of use once the price has fallen, so it waits its turn without working.
              budget.spend(1000);
              return !subproblem.tidyRows;
            }
            const ProverState state = search->advance(budget);
            if (state == ProverState::Impossible) incumbent.raiseBound(aim);
            if (state == ProverState::Covered) {
              if (auto cover = subproblem.solutionOf(search->cover(), overlap))
                incumbent.offer(std::move(*cover));
            }
            return state == ProverState::Open || incumbent.value() != aim;
          }};
}

}  // namespace

StockProver::StockProver(const Instance& instance, exact::ExactOptions options)
    : instance_(instance), search_(std::make_unique<exact::ExactSearch>(instance, options)) {}

StockProver::StockProver(const Instance& instance, std::size_t stock, std::uint64_t seed)
    : instance_(instance),
      stock_(static_cast<double>(stock)),
      bound_(std::make_unique<bound::PointBound>(
          instance, std::vector<double>(instance.sizes.size(), 1), seed)) {
  bound_->aimAt(stock_ + 1);
}

ProverState StockProver::advance(Budget& budget, std::span<const Point> barePoints) {
  if (search_) {
    search_->addBarePoints(barePoints);
    return search_->advance(budget);
  }
  bound_->advance(budget);
  if (bound_->value() > stock_) return ProverState::Impossible;
  return bound_->finished() ? ProverState::GaveUp : ProverState::Open;
}

std::optional<Refutation> StockProver::refutation(Budget& budget) const {
  return search_ ? search_->refutation()
                 : refuteByWeights(instance_, bound_->weightedPoints(), budget);
}

void boundByArea(const Subproblem& subproblem, SharedCover& incumbent) {
  for (const Instance& instance : subproblem.necessary) {
    incumbent.raiseBound(bound::areaBound(instance, subproblem.stock.prices()) -
                         subproblem.lockedPrice());
  }
}

void addPriceProvers(Scheduler& scheduler, const Subproblem& subproblem, SharedCover& incumbent,
                     double share, Tasks& tasks) {
  for (const Instance& instance : subproblem.necessary) {
    tasks.push_back(pointProver(share, subproblem, instance, incumbent, scheduler.newSeed()));
    if (incumbent.count() <= tuning::kMostForExact) {
      tasks.push_back(exactProver(tuning::kExactShare * share, subproblem, instance, incumbent,
                                  scheduler.newSeed()));
    }
  }
}

}  // namespace rectcover::goals
