#include "solver/engines/free/provers.h"

#include <algorithm>

#include "solver/methods/bound/packing_bound.h"
#include "solver/methods/bound/price_bound.h"

namespace rectcover::engines {
namespace {

using search::SharedCover;

std::vector<double> costsOf(const Instance& instance) {
  std::vector<double> costs;
  costs.reserve(instance.sizes.size());
  for (const Size& size : instance.sizes) costs.push_back(costOf(size));
  return costs;
}

/// Among thousands of rectangles on lines and points, the first seconds gain far more for the bound
/// than for the cover. So a short limit gives it most of the work.
double priorityAmongThin(const Scheduler& scheduler) {
  const auto& parameters = scheduler.parameters<ProverParameters>();
  const double all = static_cast<double>(scheduler.allowance() + 1) * scheduler.threads();
  const double share = std::min(parameters.mostThinBoundShare, parameters.thinBoundWork / all);
  return std::max(parameters.slowBoundPriority, share / (1 - share));
}

/// Raises the bound on the price by weighted points.
Task pointProver(double priority, const Subproblem& subproblem, const Instance& instance,
                 SharedCover& incumbent, Scheduler& scheduler) {
  const auto& parameters = scheduler.parameters<ProverParameters>();
  const auto points = std::make_shared<bound::PriceBound>(
      instance, costsOf(instance), incumbent.count(), subproblem.stock.shapes().size(),
      incumbent.value() + subproblem.lockedPrice(), subproblem.mostRasterCells(),
      scheduler.newSeed(), scheduler.parameters<bound::RasterBoundParameters>());
  double own = points->isSlow() ? parameters.slowBoundPriority : parameters.boundPriority;
  if (instance.target.polygons.empty() && incumbent.count() >= parameters.fewestForThinBound)
    own = priorityAmongThin(scheduler);
  return {"weighted points", priority * own,
          [points, locked = subproblem.lockedPrice(), &incumbent](Budget& budget) {
            if (incumbent.settled()) return false;
            const bool more = points->advance(incumbent.value() + locked, budget);
            incumbent.raiseBound(points->value() - locked);
            return more;
          }};
}

/// Asks the exact search for a cheaper cover, until it proves that there is none.
Task exactProver(double priority, const Subproblem& subproblem, const Instance& instance,
                 SharedCover& incumbent, std::uint64_t seed) {
  const double overlap = subproblem.overlapFor(instance);
  const auto below = [&instance, seed, overlap](double price) -> exact::ExactOptions {
    if (std::ranges::all_of(instance.sizes, [](const Size& size) { return size.cost == 1; })) {
      return {.maxCount = static_cast<std::size_t>(price) - 1, .seed = seed, .overlap = overlap};
    }
    return {.costBelow = SharedCover::cheaperThan(price), .seed = seed, .overlap = overlap};
  };
  std::shared_ptr<exact::ExactSearch> search;
  return {"exact search", priority,
          [&, below, search, overlap, aim = -1.0](Budget& budget) mutable {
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

void boundAtOnce(const Subproblem& subproblem, SharedCover& incumbent, Budget budget) {
  const auto& packing = budget.parameters<bound::PackingParameters>();
  const double locked = subproblem.lockedPrice();
  for (const Instance& instance : subproblem.necessary) {
    const std::vector<double> costs = costsOf(instance);
    incumbent.raiseBound(bound::areaBound(instance, costs) - locked);
    if (packing.enabled &&
        incumbent.bound() + locked < packing.below * (incumbent.value() + locked))
      incumbent.raiseBound(bound::packingBound(instance, costs, incumbent.count(), budget) -
                           locked);
  }
}

void addPriceBounds(Scheduler& scheduler, const Subproblem& subproblem, SharedCover& incumbent,
                    double priority, Tasks& tasks) {
  for (const Instance& instance : subproblem.necessary)
    tasks.push_back(pointProver(priority, subproblem, instance, incumbent, scheduler));
}

void addExactProvers(Scheduler& scheduler, const Subproblem& subproblem, SharedCover& incumbent,
                     double priority, Tasks& tasks) {
  const auto& parameters = scheduler.parameters<ProverParameters>();
  if (incumbent.count() > parameters.mostForExact) return;
  for (const Instance& instance : subproblem.necessary) {
    tasks.push_back(exactProver(parameters.exactPriority * priority, subproblem, instance,
                                incumbent, scheduler.newSeed()));
  }
}

}  // namespace rectcover::engines
