#include "solver/engines/free/race.h"

namespace rectcover::engines {
namespace {

constexpr std::pair kPrioritiesForFew{2.0, 0.1};  ///< The exact search, and weighted points.
constexpr std::pair kPrioritiesForMany{0.6, 0.4};

}  // namespace

void Race::addProvers(const Subproblem& subproblem, bool recordProof, Tasks& tasks) {
  const std::size_t stock = subproblem.rectangles();
  if (stock > kMaxRectangles) return;
  const auto [exactPriority, pointPriority] =
      stock <= kFewRectangles ? kPrioritiesForFew : kPrioritiesForMany;
  const double threads = scheduler_.threads();
  for (const Instance& instance : subproblem.necessary) {
    const double overlap = subproblem.overlapFor(instance);
    const exact::ExactOptions options{
        .recordProof = recordProof, .seed = scheduler_.newSeed(), .overlap = overlap};
    // It goes first, because it settles most small cases in its first slice.
    const auto addExactSearch = [&, priority =
                                        exactPriority * threads](const exact::ExactOptions& own) {
      if (!exact::ExactSearch::suits(instance, own)) return;
      tasks.insert(tasks.begin(), proverTask("exact search", priority,
                                             std::make_shared<StockProver>(instance, own),
                                             subproblem, own.overlap));
    };
    addExactSearch(options);
    // Only a search for one demand can write its proof.
    if (overlap > 0 && recordProof) addExactSearch({.recordProof = true, .seed = options.seed});
    tasks.push_back(proverTask("weighted points", pointPriority * threads,
                               std::make_shared<StockProver>(instance, stock, scheduler_.newSeed()),
                               subproblem));
  }
}

Task Race::proverTask(const char* name, double priority, std::shared_ptr<StockProver> prover,
                      const Subproblem& subproblem, double overlap) {
  return {name, priority,
          [this, prover = std::move(prover), &subproblem, overlap,
           known = std::ptrdiff_t{0}](Budget& budget) mutable {
            std::unique_lock lock(mutex_);
            const std::vector<Point> points(barePoints_.begin() + known, barePoints_.end());
            lock.unlock();
            known += std::ssize(points);
            const ProverState state = prover->advance(budget, points);
            if (state == ProverState::Covered) {
              if (const auto cover = subproblem.solutionOf(prover->cover(), overlap))
                covered(*cover);
            }
            if (state == ProverState::Impossible) {
              if (auto refutation = prover->refutation(budget)) refuted(std::move(*refutation));
            }
            return state == ProverState::Open;
          }};
}

void Race::covered(const Placements& cover) {
  attempt_.improve({cover, -1});
  scheduler_.endPhase();
}

void Race::refuted(Refutation refutation) {
  const std::lock_guard lock(mutex_);
  if (!refutation_) refutation_ = std::move(refutation);
  scheduler_.endPhase();
}

void Race::missed(const Placements& attempt, double miss, const search::Residual& residual) {
  if (!attempt_.improve({attempt, miss}) || attempt.size() > 4 * kFewRectangles) return;
  // The leftmost and the rightmost bare point.
  const search::Residual bare = residual.within(kPlane, boxesOf(attempt));
  const Box gaps = bare.bounds();
  if (isEmpty(gaps)) return;
  const std::lock_guard lock(mutex_);
  for (const double x : {gaps.x0, gaps.x1}) {
    const Box spot = bare.boundsWithin(grown({x, gaps.y0, x, gaps.y1}, 4 * residual.slack()));
    if (!isEmpty(spot)) barePoints_.push_back({x, spot.y0});
  }
}

}  // namespace rectcover::engines
