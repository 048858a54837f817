#include "solver/methods/exact/weighing/weigher.h"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <utility>

namespace rectcover::exact {
namespace {

constexpr std::size_t kSpotsKept = 28;
constexpr std::size_t kSpotsAdded = 4;
constexpr std::int64_t kNewSpotsPerSide = 4;
constexpr double kLeastGradient = 0.05;

std::vector<float> coverageOf(std::span<const GridPoint> points, std::span<const Fraction> cover) {
  // Single precision is plenty from an origin nearby, and lets the loop run on vectors.
  const GridPoint origin = points.empty() ? GridPoint{} : points.front();
  std::vector<float> xs;
  std::vector<float> ys;
  for (const GridPoint point : points) {
    xs.push_back(static_cast<float>(point.x - origin.x));
    ys.push_back(static_cast<float>(point.y - origin.y));
  }
  std::vector<float> coverage(points.size());
  for (const Fraction& fraction : cover) {
    const auto x0 = static_cast<float>(fraction.box.x0 - static_cast<double>(origin.x));
    const auto x1 = static_cast<float>(fraction.box.x1 - static_cast<double>(origin.x));
    const auto y0 = static_cast<float>(fraction.box.y0 - static_cast<double>(origin.y));
    const auto y1 = static_cast<float>(fraction.box.y1 - static_cast<double>(origin.y));
    const float primal = fraction.primal;
    for (std::size_t index = 0; index < points.size(); ++index) {
      const bool inside =
          (xs[index] >= x0) & (xs[index] <= x1) & (ys[index] >= y0) & (ys[index] <= y1);
      coverage[index] += inside ? primal : 0.F;
    }
  }
  return coverage;
}

/// Adds up to `count` of the samples, the least covered first, and no two close together.
void addLeastCovered(std::vector<Spot>& spots, std::size_t count,
                     std::span<const GridPoint> samples, std::span<const Fraction> cover,
                     double enough, Span apart) {
  const std::vector<float> coverage = coverageOf(samples, cover);
  std::vector<std::size_t> order(samples.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::erase_if(order, [&](std::size_t index) { return coverage[index] >= enough; });
  std::ranges::stable_sort(order, {}, [&](std::size_t index) { return coverage[index]; });
  const std::size_t first = spots.size();
  for (const std::size_t index : order) {
    if (spots.size() == first + count) break;
    const GridPoint point = samples[index];
    const auto isClose = [&](const Spot& spot) {
      return apart.holds({std::abs(spot.point.x - point.x), std::abs(spot.point.y - point.y)});
    };
    if (std::ranges::none_of(std::span(spots).subspan(first), isClose)) spots.push_back({point});
  }
}

/// Lets the spots without weight make way for samples.
void renewSpots(std::vector<Spot>& spots, const CaseView& view, std::span<const GridPoint> samples,
                std::span<const Fraction> cover, double meanCoverage) {
  std::erase_if(spots, [](const Spot& spot) { return spot.weight == 0 && spot.gradient < 0; });
  std::ranges::stable_sort(
      spots, {}, [](const Spot& spot) { return std::pair(-spot.weight, -spot.gradient); });
  spots.resize(std::min(spots.size(), kSpotsKept * view.selection.most));
  const Span typical = view.pool.shapes()[view.pool.shapes().size() / 2].span;
  addLeastCovered(spots, kSpotsAdded * view.selection.most, samples, cover,
                  meanCoverage - kLeastGradient,
                  {typical.x / kNewSpotsPerSide, typical.y / kNewSpotsPerSide});
}

}  // namespace

Weigher::Outcome Weigher::round(const CaseView& view, Relaxation& relaxation, Budget& budget) {
  const auto& parameters = budget.parameters<WeigherParameters>();
  std::vector<Spot>& spots = relaxation.spots;
  const std::vector<GridPoint> samples = samples_.draw(view, budget);
  std::erase_if(spots, [&](const Spot& spot) { return view.isInCore(spot.point); });
  if (std::ranges::none_of(spots, [](const Spot& spot) { return spot.weight > 0; })) {
    spots.clear();
    for (const GridPoint sample : samples) {
      if (spots.size() < parameters.firstSpots * view.selection.most) spots.push_back({sample, 1});
    }
  }
  if (spots.empty()) return {};

  Outcome outcome;
  CaseLp lp(view, relaxation, meter_);
  for (int pass = 0; pass < parameters.passesPerRound; ++pass) {
    if (budget.stopped()) return {.worthAnotherRound = true};
    outcome.weighing = lp.weighAll();
    if (outcome.weighing) break;
    for (int step = 0; step < parameters.stepsPerPass; ++step) lp.step();
  }
  if (!outcome.weighing) {
    outcome.cover = lp.fractionalCover();
    renewSpots(spots, view, samples, outcome.cover, lp.meanCoverage());
    meter_.add(samples.size() * (100 + outcome.cover.size() / 2));
    const int left = --relaxation.roundsLeft;
    outcome.worthAnotherRound =
        left > kRoundsPerCase || (left > 0 && lp.surplus() < parameters.surplusPerRound * left);
  }
  budget.spend(meter_.take());
  return outcome;
}

}  // namespace rectcover::exact
