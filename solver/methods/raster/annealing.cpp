#include "solver/methods/raster/annealing.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace rectcover::raster {
namespace {

constexpr RasterDynamics kAnnealingDynamics{0.8F, 1.5F, 6, 12};
constexpr float kAnnealingPace = 4;
/// The shares settle between about 0.04 and 0.11.
constexpr float kFirstDiscount = 0.02F;
constexpr float kLastDiscount = 0.16F;
constexpr float kFirstRounding = 0.75F;  ///< A share of the steps.
constexpr float kLeastShareRounded = 0.05F;
constexpr int kStepsPerRounding = 30;

template <typename Visit>
void forEachPlaceIn(const Raster& cells, GridPoint last, Span window, Visit visit) {
  for (std::int64_t row = last.y - window.y + 1; row <= last.y; ++row) {
    for (const CellRun run : cells.runsOf(static_cast<std::int32_t>(row))) {
      const std::int64_t end = std::min<std::int64_t>(run.end, last.x + 1);
      for (std::int64_t x = std::max<std::int64_t>(run.first, last.x - window.x + 1); x < end; ++x)
        visit(run.place + static_cast<std::size_t>(x - run.first));
    }
  }
}

/// The windows with a share worth rounding up, the largest first.
std::vector<std::pair<float, ChosenWindow>> candidatesOf(const RasterLp& lp) {
  std::vector<std::pair<float, ChosenWindow>> candidates;
  for (std::size_t shape = 0; shape < lp.windows().size(); ++shape) {
    const std::vector<float> shares = lp.sharesOf(shape);
    lp.windows()[shape].positions.forEach([&](GridPoint cell, std::size_t place) {
      if (shares[place] > kLeastShareRounded) candidates.push_back({shares[place], {shape, cell}});
    });
  }
  std::ranges::stable_sort(candidates, std::greater(), [](const auto& pair) { return pair.first; });
  return candidates;
}

}  // namespace

std::pair<std::vector<ChosenWindow>, double> roundedShares(const RasterLp& lp, Budget& budget) {
  const std::vector<float> weights = lp.weights();
  std::vector<float> bare = weights;
  std::vector<ChosenWindow> chosen;
  for (const auto& [share, window] : candidatesOf(lp)) {
    const WindowShape& shape = lp.windows()[window.shape].shape;
    float held = 0;
    float fresh = 0;
    forEachPlaceIn(lp.cells(), window.cell, shape.cells, [&](std::size_t place) {
      held += weights[place];
      fresh += bare[place];
    });
    budget.spend(1 + shape.cells.x * shape.cells.y / 500);
    // The smaller its share, the more of its weight a window must be the first to hold.
    if (fresh <= held * (1 - share) / 2) continue;
    forEachPlaceIn(lp.cells(), window.cell, shape.cells,
                   [&](std::size_t place) { bare[place] = 0; });
    chosen.push_back(window);
  }
  budget.spend(std::ssize(bare) / 300);
  return {std::move(chosen),
          static_cast<double>(std::ranges::count_if(bare, [](float w) { return w > 0; }))};
}

Annealing::Annealing(Raster cells, std::span<const WindowShape> shapes, int steps, Budget& budget)
    : lp_(std::move(cells), shapes, kAnnealingDynamics, budget), steps_(steps) {}

bool Annealing::advance(Budget& budget) {
  while (done_ < steps_ && !budget.exhausted()) {
    const float progress = static_cast<float>(++done_) / static_cast<float>(steps_);
    lp_.step(kAnnealingPace,
             std::lerp(kFirstDiscount, kLastDiscount, progress * std::sqrt(progress)), budget);
    if (progress > kFirstRounding && (steps_ - done_) % kStepsPerRounding == 0) round(budget);
  }
  return done_ == steps_;
}

void Annealing::round(Budget& budget) {
  auto [chosen, left] = roundedShares(lp_, budget);
  double cost = 0;
  double sides = 0;
  for (const ChosenWindow& window : chosen) {
    const WindowShape& shape = lp_.windows()[window.shape].shape;
    cost += shape.cost;
    sides += static_cast<double>(shape.cells.x + shape.cells.y);
  }
  // What stays bare is mostly slivers, and one as long as two sides costs about a window to mend.
  if (const double score = cost * (1 + left / sides); score < bestScore_) {
    bestScore_ = score;
    best_ = std::move(chosen);
  }
}

}  // namespace rectcover::raster
