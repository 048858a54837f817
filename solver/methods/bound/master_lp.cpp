#include "solver/methods/bound/master_lp.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <tuple>

#include "rectcover/box.h"
#include "solver/methods/bound/spot_index.h"

namespace rectcover::bound {
namespace {

constexpr std::size_t kMostEntries = 10'000'000;
constexpr std::size_t kMostRowsAndColumns = 500'000;
constexpr int kIdleRoundsOfSpots = 1;
constexpr int kIdleRoundsOfPlacements = 2;
/// It holds a spot back until the placements around it are known. Above 1, a spot alone can
/// overload a placement and so call it in.
constexpr double kHeadroom = 1.25;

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
  for (const Kind& kind : kinds)
    multipliers_.supplies.push_back({kind.cost / typicalCost, kind.count});
  // With one kind, a stock dual would only scale all weights alike.
  if (multipliers_.supplies.size() == 1) multipliers_.supplies.front().count = kInfinity;
}

void MasterLp::addSpot(GridPoint spot, double weight) { rows_.push_back({spot, weight}); }

void MasterLp::addPlacement(std::size_t kind, const PlacedSpan& window) {
  columns_.push_back({.window = window, .kind = static_cast<std::uint32_t>(kind)});
}

bool MasterLp::rebuild(Budget& budget) {
  assert(isUpToDate());
  for (SpotRow& row : rows_) row.idleRounds = row.weight > 0 ? 0 : row.idleRounds + 1;
  for (Column& column : columns_) column.idleRounds = column.primal > 0 ? 0 : column.idleRounds + 1;
  std::erase_if(rows_, [](const SpotRow& row) { return row.idleRounds > kIdleRoundsOfSpots; });
  std::erase_if(columns_,
                [](const Column& column) { return column.idleRounds > kIdleRoundsOfPlacements; });
  if (rows_.size() + columns_.size() > kMostRowsAndColumns) return false;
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
  multipliers_.shortfalls.assign(rows_.size(), 1);
  for (Column& column : columns_) {
    column.firstEntry = static_cast<std::uint32_t>(entries_.size());
    index.forEachIn(column.window, [&](std::uint32_t row) {
      entries_.push_back(row);
      multipliers_.shortfalls[row] -= column.primal;
    });
    column.entryCount = static_cast<std::uint32_t>(entries_.size()) - column.firstEntry;
    if (entries_.size() > kMostEntries) return false;
  }
  budget.spend(1 + std::ssize(entries_) / 150 + std::ssize(rows_) / 5 + std::ssize(columns_) / 8);
  return true;
}

void MasterLp::step(double stepSize, Budget& budget) {
  const auto weightOf = [&](std::size_t row) -> double& { return rows_[row].weight; };
  multipliers_.begin(stepSize, weightOf);
  for (Column& column : columns_) {
    const auto held = std::span(entries_).subspan(column.firstEntry, column.entryCount);
    multipliers_.descend(held, loadOf(held, multipliers_.trials), column.kind, column.primal);
  }
  multipliers_.end(weightOf, kHeadroom);
  budget.spend(1 + std::ssize(entries_) / 1000 + std::ssize(columns_) / 80);
}

bool MasterLp::isUpToDate() const {
  std::vector<double> shortfall(multipliers_.shortfalls.size(), 1);
  double used = 0;
  for (const Column& column : columns_) {
    for (const std::uint32_t row :
         std::span(entries_).subspan(column.firstEntry, column.entryCount))
      shortfall[row] -= column.primal;
    used += column.primal;
  }
  for (const auto& supply : multipliers_.supplies) used -= supply.used;
  const auto isNear = [](double a, double b) {
    return std::abs(a - b) <= 1e-6 * (1 + std::abs(a));
  };
  return std::abs(used) <= 1e-4 && std::ranges::equal(shortfall, multipliers_.shortfalls, isNear);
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
    if (column.primal > 0) result.push_back({column.window, column.primal});
  }
  return result;
}

double MasterLp::allowance(std::size_t kind) const {
  return multipliers_.supplies[kind].cost + multipliers_.supplies[kind].stockDual;
}

double MasterLp::coverCost() const {
  double total = 0;
  for (const auto& supply : multipliers_.supplies) total += supply.used * supply.cost;
  return total;
}

}  // namespace rectcover::bound
