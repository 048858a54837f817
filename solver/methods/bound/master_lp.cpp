#include "solver/methods/bound/master_lp.h"

#include <algorithm>
#include <atomic>
#include <cassert>
#include <cmath>
#include <numeric>
#include <utility>

#include "rectcover/box.h"

namespace rectcover::bound {
namespace {

constexpr std::size_t kMostEntries = 10'000'000;
constexpr std::size_t kMostRowsAndColumns = 900'000;
constexpr std::int64_t kMostSlabs = 32;
constexpr std::size_t kEntriesWorthThreads = 200'000;
constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;  ///< Its multiples scatter well.
constexpr int kIdleRoundsOfSpots = 1;
constexpr double kShareOfMean = 0.4;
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

MasterLp::MasterLp(std::span<const Kind> kinds, double typicalCost, Span typical, std::int64_t top,
                   std::uint64_t seed)
    : slabHeight_(std::max(longestReach(kinds).y, top / kMostSlabs) + 1),
      typical_(typical),
      random_(seed) {
  for (const Kind& kind : kinds) {
    // With one kind, a stock dual would only scale all weights alike.
    const bool isLimited = kinds.size() > 1 && kind.count != kInfinity;
    multipliers_.supplies.push_back({kind.cost / typicalCost});
    if (isLimited) multipliers_.supplies.back().count = kind.count;
    isLimited_ = isLimited_ || isLimited;
  }
  slabs_.assign(static_cast<std::size_t>(top / slabHeight_ + 1), {multipliers_.supplies});
}

std::size_t MasterLp::slabAt(std::int64_t y) const {
  const auto above = static_cast<std::uint32_t>(std::max<std::int64_t>(0, y));
  return std::min<std::size_t>(above / static_cast<std::uint32_t>(slabHeight_), slabs_.size() - 1);
}

template <typename Work>
void MasterLp::forEveryOtherSlab(std::size_t first, Budget& budget, Work work) {
  const std::size_t count = (slabs_.size() + 1 - first) / 2;
  const std::size_t pieces =
      isLimited_ ? 1 : std::min(count, 1 + 2 * entryCount_ / kEntriesWorthThreads);
  budget.inParallel(pieces, [&](std::size_t piece, Budget&) {
    for (std::size_t i = piece * count / pieces; i < (piece + 1) * count / pieces; ++i)
      work(first + 2 * i);
  });
}

void MasterLp::addPlacement(std::size_t kind, const PlacedSpan& window) {
  slabs_[slabAt(window.low.y)].columns.push_back(
      {.kind = static_cast<std::uint32_t>(kind), .window = window});
}

bool MasterLp::rebuild(int idleRounds, Budget& budget) {
  assert(isUpToDate());
  std::size_t columns = 0;
  for (const Slab& slab : slabs_) columns += slab.columns.size();
  if (rows_.size() + columns > kMostRowsAndColumns) return false;
  const std::uint64_t salt = random_.next();
  std::vector<GridPoint> spots(rows_.size());
  for (const SpotRow& row : rows_) spots[row.place] = row.spot;
  const Strips strips(spots, typical_.y, budget);
  multipliers_.shortfalls.assign(rows_.size(), 1);
  multipliers_.trials.resize(rows_.size());
  std::atomic<std::size_t> entries = 0;
  for (const std::size_t first : {0, 1}) {
    forEveryOtherSlab(first, budget, [&](std::size_t slab) {
      entries += renewColumns(slabs_[slab], strips, idleRounds, salt,
                              kMostEntries - std::min<std::size_t>(entries, kMostEntries));
    });
  }
  entryCount_ = entries;
  budget.spend(
      static_cast<std::int64_t>(1 + entryCount_ / 250 + rows_.size() / 100 + columns / 14));
  return entryCount_ <= kMostEntries;
}

void MasterLp::renewSpots(std::span<const WeightedSpot> added, Budget& budget) {
  for (SpotRow& row : rows_) {
    row.weight = weights_[row.place];
    row.idleRounds = row.weight > 0 ? 0 : row.idleRounds + 1;
  }
  std::erase_if(rows_, [](const SpotRow& row) { return row.idleRounds > kIdleRoundsOfSpots; });
  const auto fromLeft = [](const SpotRow& row) { return row.spot.x << 32U | row.spot.y; };
  const std::ptrdiff_t kept = std::ssize(rows_);
  std::vector<Keyed> order(added.size());
  for (std::uint32_t i = 0; i < added.size(); ++i)
    order[i] = {static_cast<std::uint32_t>(added[i].spot.y), i};
  sortByKey(order);
  for (Keyed& item : order) item.key = static_cast<std::uint32_t>(added[item.number].spot.x);
  sortByKey(order);
  for (const Keyed item : order)
    rows_.push_back({added[item.number].spot, added[item.number].weight});
  // Of two equal spots, the older stays.
  std::ranges::inplace_merge(rows_, rows_.begin() + kept, {}, fromLeft);
  const auto sameSpot = [](const SpotRow& a, const SpotRow& b) { return a.spot == b.spot; };
  rows_.erase(std::unique(rows_.begin(), rows_.end(), sameSpot), rows_.end());

  firstPlaces_.assign(slabs_.size() + 3, 0);
  for (const SpotRow& row : rows_) ++firstPlaces_[slabAt(row.spot.y) + 2];
  std::partial_sum(firstPlaces_.begin(), firstPlaces_.end(), firstPlaces_.begin());
  weights_.resize(rows_.size());
  for (SpotRow& row : rows_) {
    row.place = static_cast<std::uint32_t>(firstPlaces_[slabAt(row.spot.y) + 1]++);
    weights_[row.place] = row.weight;
  }
  means_ = weights_;
  budget.spend(1 + std::ssize(rows_) / 35);
}

std::size_t MasterLp::renewColumns(Slab& slab, const Strips& strips, int idleRounds,
                                   std::uint64_t salt, std::size_t mostEntries) {
  std::vector<std::uint32_t> found;
  std::vector<Keyed> order;
  order.reserve(slab.columns.size());
  found.reserve(std::min(mostEntries, 2 * slab.entries.size()));
  std::size_t count = 0;
  for (std::uint32_t i = 0; i < slab.columns.size(); ++i) {
    Column& column = slab.columns[i];
    column.idleRounds = column.primal > 0 ? 0 : column.idleRounds + 1;
    if (column.idleRounds > idleRounds) continue;
    column.firstEntry = static_cast<std::uint32_t>(count);
    count = strips.gather(column.window, found, count);
    if (count > mostEntries) return count;
    column.entryCount = static_cast<std::uint32_t>(count) - column.firstEntry;
    const auto lot = static_cast<std::uint32_t>((salt + i) * kGoldenRatio >> 61U);
    const std::uint32_t length = 2 * column.entryCount + (column.primal > 0 ? 1 : 0);
    order.push_back({lot << 8U | std::min(255U, length), i});
  }
  // Loops of equal length in a row spare the processor most of its wrong guesses. But the steps
  // converge far more slowly unless like columns are kept apart, so they go in eight random lots.
  sortByKey(order);
  std::ranges::reverse(order);
  std::vector<Column> sorted;
  sorted.reserve(order.size() + order.size() / 2);
  slab.entries.resize(count);
  count = 0;
  for (const Keyed next : order) {
    Column& column = sorted.emplace_back(slab.columns[next.number]);
    const auto held = std::span(found).subspan(column.firstEntry, column.entryCount);
    column.firstEntry = static_cast<std::uint32_t>(count);
    for (const std::uint32_t place : held) {
      slab.entries[count++] = place;
      multipliers_.shortfalls[place] -= column.primal;
    }
  }
  slab.columns = std::move(sorted);
  return count;
}

void MasterLp::descend(Slab& slab) {
  Supplies& supplies = isLimited_ ? multipliers_.supplies : slab.supplies;
  for (Column& column : slab.columns) {
    const auto held = std::span(slab.entries).subspan(column.firstEntry, column.entryCount);
    multipliers_.descend(held, loadOf(held, multipliers_.trials), supplies[column.kind],
                         column.primal);
  }
}

void MasterLp::step(double stepSize, Budget& budget) {
  const auto weightOf = [&](std::size_t place) -> double& { return weights_[place]; };
  const double ceiling = kHeadroom * multipliers_.mostAllowed();
  const auto end = [&](std::size_t first, std::size_t last) {
    multipliers_.endRows(first, last, weightOf, ceiling);
    for (std::size_t place = first; place < last; ++place)
      means_[place] += kShareOfMean * (weights_[place] - means_[place]);
  };
  multipliers_.stepSize = stepSize;
  forEveryOtherSlab(0, budget, [&](std::size_t slab) {
    multipliers_.beginRows(firstPlaces_[slab], firstPlaces_[slab + 2], weightOf);
    descend(slabs_[slab]);
    if (slab == 0) end(0, firstPlaces_[1]);
  });
  forEveryOtherSlab(1, budget, [&](std::size_t slab) {
    descend(slabs_[slab]);
    end(firstPlaces_[slab], firstPlaces_[slab + 2]);
  });
  multipliers_.endStock();
  std::size_t columns = 0;
  for (const Slab& slab : slabs_) columns += slab.columns.size();
  budget.spend(
      static_cast<std::int64_t>(1 + entryCount_ / 1300 + columns / 200 + rows_.size() / 500));
}

bool MasterLp::isUpToDate() const {
  std::vector<double> shortfall(multipliers_.shortfalls.size(), 1);
  for (const Slab& slab : slabs_) {
    for (const Column& column : slab.columns) {
      for (const std::uint32_t place :
           std::span(slab.entries).subspan(column.firstEntry, column.entryCount))
        shortfall[place] -= column.primal;
    }
  }
  const auto isNear = [](double a, double b) {
    return std::abs(a - b) <= 1e-6 * (1 + std::abs(a));
  };
  return std::ranges::equal(shortfall, multipliers_.shortfalls, isNear);
}

std::vector<WeightedSpot> MasterLp::spotsWith(std::span<const double> weights) const {
  std::vector<WeightedSpot> result(rows_.size());
  std::size_t count = 0;
  for (const SpotRow& row : rows_) {
    result[count] = {row.spot, weights[row.place]};
    count += weights[row.place] > 0 ? 1 : 0;
  }
  result.resize(count);
  return result;
}

std::vector<WeightedSpot> MasterLp::weights() const { return spotsWith(weights_); }

std::vector<WeightedSpot> MasterLp::meanWeights() const { return spotsWith(means_); }

std::vector<WeightedWindow> MasterLp::cover() const {
  std::size_t count = 0;
  for (const Slab& slab : slabs_) count += slab.columns.size();
  std::vector<WeightedWindow> result(count);
  count = 0;
  for (const Slab& slab : slabs_) {
    for (const Column& column : slab.columns) {
      result[count] = {column.window, column.primal};
      count += column.primal > 0 ? 1 : 0;
    }
  }
  result.resize(count);
  return result;
}

double MasterLp::allowance(std::size_t kind) const {
  return multipliers_.supplies[kind].cost + multipliers_.supplies[kind].stockDual;
}

double MasterLp::coverCost() const {
  double total = 0;
  for (const Slab& slab : slabs_) {
    for (const Column& column : slab.columns)
      total += column.primal * multipliers_.supplies[column.kind].cost;
  }
  return total;
}

}  // namespace rectcover::bound
