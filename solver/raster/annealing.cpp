#include "solver/raster/annealing.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/base/tuning.h"

namespace rectcover::raster {
namespace {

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
    const Windows& windows = lp.windows()[shape];
    windows.positions.forEach([&](GridPoint cell, std::size_t place) {
      if (windows.shares[place] > tuning::kLeastShareRounded)
        candidates.push_back({windows.shares[place], {shape, cell}});
    });
  }
  std::ranges::stable_sort(candidates, std::greater(), [](const auto& pair) { return pair.first; });
  return candidates;
}

}  // namespace

Annealing::Annealing(Raster cells, std::span<const WindowShape> shapes, int steps, Budget& budget)
    : lp_(std::move(cells), shapes, tuning::kAnnealingDynamics, budget), steps_(steps) {}

bool Annealing::advance(Budget& budget) {
  while (done_ < steps_ && !budget.exhausted()) {
    const float progress = static_cast<float>(++done_) / static_cast<float>(steps_);
    lp_.step(tuning::kAnnealingPace, tuning::kLastDiscount * progress * progress * progress,
             budget);
    if (progress > tuning::kFirstRounding && (steps_ - done_) % tuning::kStepsPerRounding == 0)
      round(budget);
  }
  return done_ == steps_;
}

void Annealing::round(Budget& budget) {
  std::vector<float> bare = lp_.weights();
  std::vector<ChosenWindow> chosen;
  double cost = 0;
  double sides = 0;
  for (const auto& [share, window] : candidatesOf(lp_)) {
    const WindowShape& shape = lp_.windows()[window.shape].shape;
    float held = 0;
    float fresh = 0;
    forEachPlaceIn(lp_.cells(), window.cell, shape.cells, [&](std::size_t place) {
      held += lp_.weights()[place];
      fresh += bare[place];
    });
    budget.spend(1 + shape.cells.x * shape.cells.y / 500);
    // The smaller its share, the more of its weight a window must be the first to hold.
    if (fresh <= held * (1 - share) / 2) continue;
    forEachPlaceIn(lp_.cells(), window.cell, shape.cells,
                   [&](std::size_t place) { bare[place] = 0; });
    chosen.push_back(window);
    cost += shape.cost;
    sides += static_cast<double>(shape.cells.x + shape.cells.y);
  }
  budget.spend(std::ssize(bare) / 300);
  // What stays bare is mostly slivers, and one as long as two sides costs about a window to mend.
  const auto left = static_cast<double>(std::ranges::count_if(bare, [](float w) { return w > 0; }));
  if (const double score = cost * (1 + left / sides); score < bestScore_) {
    bestScore_ = score;
    best_ = std::move(chosen);
  }
}

}  // namespace rectcover::raster
