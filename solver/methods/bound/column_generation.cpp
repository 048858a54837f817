#include "solver/methods/bound/column_generation.h"

#include <algorithm>
#include <utility>

#include "solver/methods/bound/pricing.h"

namespace rectcover::bound {
namespace {

constexpr std::size_t kStepsPerRound = 15;
constexpr double kNegligibleViolation = 5e-4;
/// A new spot's weight: enough for pricing to prefer a placement that holds it too.
constexpr double kNewcomerWeight = 1e-4;

}  // namespace

ColumnGeneration::ColumnGeneration(std::vector<Kind> kinds, double typicalCost, Span typical,
                                   const SpotDensity& density, std::uint64_t seed)
    : kinds_(std::move(kinds)),
      typicalCost_(typicalCost),
      typical_(typical),
      density_(density),
      lp_(kinds_, typicalCost, typical, seed) {}

bool ColumnGeneration::advance(const SamplePool& pool, double stepSize, Budget& budget) {
  if (full_) return true;
  const std::size_t part = part_++;
  const std::size_t rebuilding = kinds_.size() + 1;
  if (part == 0) {
    addBareSpots(pool, budget);
  } else if (part < rebuilding) {
    addHeavyPlacements(part - 1, budget);
  } else if (part == rebuilding) {
    full_ = !lp_.rebuild(budget);
  } else {
    lp_.step(stepSize, budget);
  }
  if (part < rebuilding + kStepsPerRound) return false;
  part_ = 0;
  return true;
}

void ColumnGeneration::addBareSpots(const SamplePool& pool, Budget& budget) {
  const std::int64_t perSide = started_ ? density_.newSpots : density_.firstSpots;
  const Span cell{typical_.x / perSide, typical_.y / perSide};
  violation_ = 0;
  for (const auto& [spot, depth] :
       pool.mostViolated(lp_.cover(), cell, 1 - kNegligibleViolation, budget)) {
    lp_.addSpot(spot, started_ ? kNewcomerWeight : density_.firstWeight);
    violation_ = std::max(violation_, 1 - depth);
  }
  started_ = true;
}

void ColumnGeneration::addHeavyPlacements(std::size_t kind, Budget& budget) {
  const std::vector<WeightedSpot> spots = lp_.weights();
  const double allowance = lp_.allowance(kind);
  for (const Span reach : kinds_[kind].reaches) {
    struct NewColumn {
      std::int64_t cell = 0;
      const WeightedWindow* found = nullptr;
    };
    const auto cellAlong = [&](std::int64_t low, std::int64_t side) {
      return (low + side) / (side / density_.newPlacements + 1);
    };
    const Pricing pricing = pricePlacements(spots, reach, budget);
    std::vector<NewColumn> candidates;
    for (const WeightedWindow& found : pricing.heaviestFrom) {
      if (found.weight <= allowance + kNegligibleViolation) continue;
      const GridPoint low = found.window.low;
      candidates.push_back(
          {cellAlong(low.y, reach.y) * (std::int64_t{1} << 31U) + cellAlong(low.x, reach.x),
           &found});
      violation_ = std::max(violation_, 1 - allowance / found.weight);
    }
    std::ranges::stable_sort(candidates, {}, [](const NewColumn& candidate) {
      return std::pair(candidate.cell, -candidate.found->weight);
    });
    std::int64_t lastCell = -1;
    for (const auto& [cell, found] : candidates) {
      if (std::exchange(lastCell, cell) != cell) lp_.addPlacement(kind, found->window);
    }
  }
}

void ColumnGeneration::levelOut(std::vector<WeightedSpot>& spots, Budget& budget) const {
  std::vector<double> factors(spots.size(), 1e6);
  for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
    for (const Span reach : kinds_[kind].reaches) {
      const Pricing pricing = pricePlacements(spots, reach, budget);
      for (std::size_t i = 0; i < spots.size(); ++i) {
        if (pricing.peakLoad[i] <= 0) continue;
        factors[i] = std::min(factors[i], lp_.allowance(kind) / pricing.peakLoad[i]);
      }
    }
  }
  for (std::size_t i = 0; i < spots.size(); ++i) spots[i].weight *= factors[i];
}

}  // namespace rectcover::bound
