#include "solver/bound/master_lp.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "rectcover/box.h"
#include "solver/base/tuning.h"
#include "solver/bound/spot_index.h"

namespace rectcover::bound {
namespace {

/// The sum of the positive parts. Most time goes here, so it has no branch, and two sums run at
/// once.
double loadOf(std::span<const std::uint32_t> held, std::span<const double> weights) {
  const auto twicePositive = [&](std::size_t i) {
    return weights[held[i]] + std::abs(weights[held[i]]);
  };
  double even = held.size() % 2 == 0 ? 0 : twicePositive(held.size() - 1);
  double odd = 0;
  for (std::size_t i = 1; i < held.size(); i += 2) {
    even += twicePositive(i - 1);
    odd += twicePositive(i);
  }
  return (even + odd) / 2;
}

}  // namespace

MasterLp::MasterLp(std::span<const Kind> kinds, double typicalCost, Span typical,
                   std::uint64_t seed)
    : typical_(typical), random_(seed) {
  for (const Kind& kind : kinds) supplies_.push_back({kind.cost / typicalCost, kind.count});
  // With one kind, a surcharge would only scale all weights alike.
  if (supplies_.size() == 1) supplies_.front().count = kInfinity;
}

void MasterLp::addSpot(GridPoint spot, double weight) { rows_.push_back({spot, weight}); }

void MasterLp::addPlacement(std::size_t kind, const PlacedSpan& window) {
  columns_.push_back({.window = window, .kind = static_cast<std::uint32_t>(kind)});
}

bool MasterLp::rebuild(Budget& budget) {
  for (SpotRow& row : rows_) row.idleRounds = row.weight > 0 ? 0 : row.idleRounds + 1;
  for (Column& column : columns_) column.idleRounds = column.share > 0 ? 0 : column.idleRounds + 1;
  std::erase_if(rows_,
                [](const SpotRow& row) { return row.idleRounds > tuning::kIdleRoundsOfSpots; });
  std::erase_if(columns_, [](const Column& column) {
    return column.idleRounds > tuning::kIdleRoundsOfPlacements;
  });
  if (rows_.size() + columns_.size() > tuning::kMostRowsAndColumns) return false;
  // Neighbours on the map become neighbours in memory. Of two equal spots, the older stays.
  std::ranges::stable_sort(rows_, {}, [&](const SpotRow& row) {
    return std::tuple(row.spot.y / (typical_.y + 1), row.spot.x, row.spot.y);
  });
  const auto sameSpot = [](const SpotRow& a, const SpotRow& b) { return a.spot == b.spot; };
  rows_.erase(std::unique(rows_.begin(), rows_.end(), sameSpot), rows_.end());
  random_.shuffle(columns_);

  std::vector<GridPoint> spots;
  spots.reserve(rows_.size());
  for (const SpotRow& row : rows_) spots.push_back(row.spot);
  const SpotIndex index(spots, typical_.y);
  entries_.clear();
  shortfall_.assign(rows_.size(), 1);
  for (Column& column : columns_) {
    column.firstEntry = static_cast<std::uint32_t>(entries_.size());
    index.forEachIn(column.window, [&](std::uint32_t row) {
      entries_.push_back(row);
      shortfall_[row] -= column.share;
    });
    column.entryCount = static_cast<std::uint32_t>(entries_.size()) - column.firstEntry;
    if (entries_.size() > tuning::kMostEntries) return false;
  }
  budget.spend(1 + std::ssize(entries_) / 150 + std::ssize(rows_) / 5 + std::ssize(columns_) / 8);
  return true;
}

void MasterLp::step(double stride, Budget& budget) {
  trial_.resize(rows_.size());
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    trial_[row] = rows_[row].weight + stride * shortfall_[row];
  }
  // The row of a stock of n sums n times as much share as that of a spot.
  const auto stockStride = [&](const Supply& supply) { return stride / supply.count; };
  const auto trialSurcharge = [&](const Supply& supply) {
    if (supply.count == kInfinity) return 0.0;
    return std::max(0.0, supply.surcharge + stockStride(supply) * (supply.used - supply.count));
  };

  for (Column& column : columns_) {
    const auto held = std::span(entries_).subspan(column.firstEntry, column.entryCount);
    Supply& supply = supplies_[column.kind];
    const double excess = loadOf(held, trial_) - supply.cost - trialSurcharge(supply);
    if (excess <= 0 && column.share == 0) continue;
    const double curvature = stride * std::max(1U, column.entryCount) + stockStride(supply);
    const double change = std::max(-column.share, excess / curvature);
    column.share += change;
    supply.used += change;
    const double drop = stride * change;
    for (const std::uint32_t row : held) trial_[row] -= drop;
  }

  // The ceiling holds a spot back until the placements around it are known.
  double ceiling = 0;
  for (Supply& supply : supplies_) {
    supply.surcharge = trialSurcharge(supply);
    ceiling = std::max(ceiling, supply.cost + supply.surcharge);
  }
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    shortfall_[row] = (trial_[row] - rows_[row].weight) / stride;
    rows_[row].weight = std::clamp(trial_[row], 0.0, tuning::kCeilingFactor * ceiling);
  }
  budget.spend(1 + std::ssize(entries_) / 1000 + std::ssize(columns_) / 80);
}

std::vector<WeightedSpot> MasterLp::weights() const {
  std::vector<WeightedSpot> result;
  for (const SpotRow& row : rows_) {
    if (row.weight > 0) result.push_back({row.spot, row.weight});
  }
  return result;
}

std::vector<WeightedWindow> MasterLp::cover() const {
  std::vector<WeightedWindow> result;
  for (const Column& column : columns_) {
    if (column.share > 0) result.push_back({column.window, column.share});
  }
  return result;
}

double MasterLp::allowance(std::size_t kind) const {
  return supplies_[kind].cost + supplies_[kind].surcharge;
}

double MasterLp::coverCost() const {
  double total = 0;
  for (const Supply& supply : supplies_) total += supply.used * supply.cost;
  return total;
}

}  // namespace rectcover::bound
