#include "solver/methods/bound/column_generation.h"

#include <algorithm>
#include <utility>

#include "solver/methods/bound/pricing.h"

namespace rectcover::bound {
namespace {

constexpr std::size_t kPolishingSteps = 6;
constexpr double kNegligibleViolation = 5e-4;
constexpr double kRoughViolation = 0.15;
/// A new spot's weight: enough for pricing to prefer a placement that holds it too.
constexpr double kNewcomerWeight = 1e-4;

}  // namespace

ColumnGeneration::ColumnGeneration(std::vector<Kind> kinds, double typicalCost, Span typical,
                                   std::int64_t top, const Schedule& schedule, std::uint64_t seed)
    : kinds_(std::move(kinds)),
      typicalCost_(typicalCost),
      schedule_(schedule),
      lp_(kinds_, typicalCost, typical, top, seed) {}

bool ColumnGeneration::advance(const SamplePool& pool, double stepSize, Budget& budget) {
  if (full_) return true;
  if (!std::exchange(hasNewSpots_, true)) {
    addBareSpots(pool, budget);
    return false;
  }
  hasNewSpots_ = !priceAndStep(schedule_.steps, stepSize, violation_, budget);
  return !hasNewSpots_;
}

bool ColumnGeneration::polish(double stepSize, Budget& budget) {
  double unused = 0;
  return full_ || priceAndStep(kPolishingSteps, stepSize, unused, budget);
}

bool ColumnGeneration::priceAndStep(std::size_t steps, double stepSize, double& violation,
                                    Budget& budget) {
  if (part_ < kinds_.size()) {
    violation = std::max(violation, addHeavyPlacements(part_, budget));
    if (budget.stopped()) return false;
  } else if (part_ == kinds_.size()) {
    full_ = !lp_.rebuild(schedule_.idleRounds, budget);
  } else {
    lp_.step(stepSize, budget);
  }
  part_ = part_ < kinds_.size() + steps ? part_ + 1 : 0;
  return part_ == 0;
}

void ColumnGeneration::addBareSpots(const SamplePool& pool, Budget& budget) {
  const bool isFirst = rounds_ == 0;
  const std::int64_t perSide = isFirst ? schedule_.firstSpots : schedule_.newSpots;
  const bool isRough = rounds_++ < schedule_.roughRounds;
  violation_ = isRough ? kRoughViolation : 0;
  std::vector<WeightedSpot> bare = pool.mostViolated(
      lp_.cover(), perSide, 1 - (isRough ? kRoughViolation : kNegligibleViolation), budget);
  for (WeightedSpot& spot : bare) {
    const double depth =
        std::exchange(spot.weight, isFirst ? schedule_.firstWeight : kNewcomerWeight);
    violation_ = std::max(violation_, 1 - depth);
  }
  lp_.renewSpots(bare, budget);
}

double ColumnGeneration::addHeavyPlacements(std::size_t kind, Budget& budget) {
  const std::vector<WeightedSpot> spots = lp_.weights();
  const double allowance = lp_.allowance(kind);
  double violation = 0;
  for (const Span reach : kinds_[kind].reaches) {
    const Strips strips(spotsOf<WeightedSpot>(spots), reach.y, budget);
    for (const auto& [window, load] :
         heavyWindows(strips, spots, reach, allowance + kNegligibleViolation,
                      schedule_.newPlacements, budget)) {
      lp_.addPlacement(kind, window);
      violation = std::max(violation, 1 - allowance / load);
    }
  }
  return violation;
}

void ColumnGeneration::levelOut(std::vector<WeightedSpot>& spots, Budget& budget) const {
  std::vector<double> factors(spots.size(), 1e6);
  for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
    for (const Span reach : kinds_[kind].reaches) {
      const Strips strips(spotsOf<WeightedSpot>(spots), reach.y, budget);
      const std::vector<float> peaks = peakLoads(strips, spots, reach, budget);
      if (budget.stopped()) return;
      for (std::size_t i = 0; i < spots.size(); ++i) {
        if (peaks[i] > 0) factors[i] = std::min(factors[i], lp_.allowance(kind) / peaks[i]);
      }
    }
  }
  for (std::size_t i = 0; i < spots.size(); ++i) spots[i].weight *= factors[i];
}

}  // namespace rectcover::bound
