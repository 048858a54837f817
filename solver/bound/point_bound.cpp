#include "solver/bound/point_bound.h"

#include <algorithm>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/bound/ascent.h"
#include "solver/bound/stock.h"

namespace rectcover {

PointBound::PointBound(const Instance& instance, std::vector<double> costs, std::uint64_t seed)
    : instance_(&instance),
      costs_(std::move(costs)),
      seed_(seed),
      value_(areaBound(instance, costs_)) {}
PointBound::PointBound(PointBound&&) noexcept = default;
PointBound& PointBound::operator=(PointBound&&) noexcept = default;
PointBound::~PointBound() = default;

void PointBound::advance(Budget& budget) {
  while (!finished() && !budget.exhausted()) {
    budget.spend(1);
    if (!ascent_) {
      start();
      continue;
    }
    ascent_->advance(budget);
    if (ascent_->proved() > provedByPoints_) {
      provedByPoints_ = ascent_->proved();
      points_ = ascent_->provingPoints();
      value_ = std::max(value_, provedByPoints_);
    }
    exhausted_ = ascent_->finished();
  }
  if (finished()) ascent_.reset();
}

void PointBound::start() {
  const Target& target = instance_->target;
  exhausted_ = true;
  if (vertexCount(target) == 0) return;
  const bound::Grid grid(*instance_);
  const std::vector<bound::Kind> kinds = bound::kindsOf(*instance_, costs_, grid);
  const auto isFree = [](const bound::Kind& kind) { return kind.cost <= 0; };
  const auto isEndlessAndFree = [&](const bound::Kind& kind) {
    return isFree(kind) && kind.count == kInfinity;
  };
  if (std::ranges::all_of(kinds, isFree) || std::ranges::any_of(kinds, isEndlessAndFree)) return;
  const bound::Kind& main = bound::mainKind(kinds, grid.areaOnGrid(areaOf(target)));
  ascent_ = std::make_unique<bound::Ascent>(target, grid, kinds, main, seed_);
  exhausted_ = false;
}

void PointBound::aimAt(double bestKnownCost) { bestKnown_ = std::min(bestKnown_, bestKnownCost); }

bool PointBound::finished() const { return exhausted_ || value_ >= bestKnown_ * (1 - 1e-9); }

}  // namespace rectcover
