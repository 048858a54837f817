#include "solver/methods/setcover/max_cover_search.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <queue>
#include <utility>

namespace rectcover::setcover {
namespace {

constexpr std::size_t kRivalsDrawn = 24;
constexpr double kLeastHeat = 0.005;  ///< Of what a chosen column loses on average, as is the next.
constexpr double kMostHeat = 0.1;
constexpr double kLeastWorth = 1e-13;

void removeAt(std::vector<Index>& items, std::vector<Index>& places, Index item) {
  places[items.back()] = places[item];
  items[places[item]] = items.back();
  items.pop_back();
}

void append(std::vector<Index>& items, std::vector<Index>& places, Index item) {
  places[item] = static_cast<Index>(items.size());
  items.push_back(item);
}

}  // namespace

MaxCoverSearch::MaxCoverSearch(const CoverMatrix& matrix, const IndexLists& holders,
                               BestColumns& best, std::uint64_t seed)
    : matrix_(matrix),
      holders_(holders),
      best_(best),
      random_(seed),
      placeInChosen_(matrix.columns.size()),
      losses_(matrix.columns.size()),
      depths_(matrix.weights.size()),
      owners_(matrix.weights.size()),
      placeInBare_(matrix.weights.size()),
      used_(matrix.supplies.size()) {
  for (Index row = 0; row < holders.size(); ++row) {
    if (!holders[row].empty()) append(bare_, placeInBare_, row);
  }
}

double MaxCoverSearch::rateOf(Index column, double worth) const {
  return worth / std::max(priceOf(column), 1e-100);
}

double MaxCoverSearch::gainOf(Index column) const {
  double gain = 0;
  for (const Index row : matrix_.held[column]) gain += depths_[row] == 0 ? matrix_.weights[row] : 0;
  return gain;
}

bool MaxCoverSearch::isInStock(Index column) const {
  return used_[matrix_.columns[column].kind] + 1 <= matrix_.supplyOf(column).count;
}

void MaxCoverSearch::add(Index column) {
  losses_[column] = 0;
  for (const Index row : matrix_.held[column]) {
    if (depths_[row] == 0) {
      losses_[column] += matrix_.weights[row];
      removeAt(bare_, placeInBare_, row);
    } else if (depths_[row] == 1) {
      losses_[owners_[row]] -= matrix_.weights[row];
      if (rivals_.empty() || rivals_.back() != owners_[row]) rivals_.push_back(owners_[row]);
    }
    ++depths_[row];
    owners_[row] ^= column;
  }
  append(chosen_, placeInChosen_, column);
  ++used_[matrix_.columns[column].kind];
  price_ += priceOf(column);
  worth_ += losses_[column];
  meter_.add(30 + 6 * matrix_.held[column].size());
}

void MaxCoverSearch::remove(Index column) {
  for (const Index row : matrix_.held[column]) {
    owners_[row] ^= column;
    if (--depths_[row] == 0) {
      worth_ -= matrix_.weights[row];
      append(bare_, placeInBare_, row);
    } else if (depths_[row] == 1) {
      losses_[owners_[row]] += matrix_.weights[row];
    }
  }
  removeAt(chosen_, placeInChosen_, column);
  --used_[matrix_.columns[column].kind];
  price_ -= priceOf(column);
  meter_.add(30 + 5 * matrix_.held[column].size());
}

/// This also clears what rounding has added up.
void MaxCoverSearch::reset(std::span<const Index> columns) {
  while (!chosen_.empty()) remove(chosen_.back());
  price_ = worth_ = 0;
  for (const Index column : columns) {
    if (isInStock(column) && gainOf(column) > 0) add(column);
  }
  rivals_.clear();
}

/// Goes through the columns from the one that loses least for its price.
void MaxCoverSearch::dropWhile(const std::function<bool(Index)>& isTooMuch) {
  using Entry = std::pair<double, Index>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (const Index column : chosen_) queue.emplace(rateOf(column, losses_[column]), column);
  while (!queue.empty()) {
    const auto [rate, column] = queue.top();
    queue.pop();
    if (const double now = rateOf(column, losses_[column]); now > rate) {
      queue.emplace(now, column);
    } else if (isTooMuch(column)) {
      remove(column);
    }
  }
  meter_.add(50 * chosen_.size());
}

void MaxCoverSearch::record() {
  dropWhile([&](Index column) {
    return losses_[column] <= kLeastWorth || best_.reaches(worth_ - losses_[column]);
  });
  reset(std::vector(chosen_));
  best_.offer({chosen_, price_, worth_});
  cap_ = best_.priceCap();
  dropWhile([&](Index column) { return price_ > cap_ && priceOf(column) > 0; });
  const BestColumns::Part best = best_.best();
  record_ = best_.reaches(best.share) ? best_.aim().quota : best.share + kLeastWorth;
}

void MaxCoverSearch::complete(std::span<const Index> columns, Budget& budget) {
  reset(columns);
  const double cap = best_.aim().budget.value_or(kInfinity);
  dropWhile([&](Index column) { return price_ > cap && priceOf(column) > 0; });
  std::priority_queue<std::pair<double, Index>> queue;
  for (Index column = 0; column < matrix_.held.size(); ++column)
    queue.emplace(rateOf(column, gainOf(column)), column);
  meter_.add(static_cast<std::size_t>(2 * matrix_.held.entries()));
  while (!queue.empty() && !best_.reaches(worth_) && !budget.stopped()) {
    const Index column = queue.top().second;
    queue.pop();
    if (!isInStock(column) || price_ + priceOf(column) > cap) continue;
    const double rate = rateOf(column, gainOf(column));
    meter_.add(60 + 2 * matrix_.held[column].size());
    if (rate <= 0) continue;
    if (!queue.empty() && rate < queue.top().first) {
      queue.emplace(rate, column);
    } else {
      add(column);
    }
  }
  record();
  budget.spend(meter_.take());
}

void MaxCoverSearch::beginCycle() {
  reset(best_.best().layout);
  record();
  cycle_ = std::max<std::int64_t>(cycle_ + cycle_ / 3, 100 * (1 + std::ssize(chosen_)));
  stepsLeft_ = cycle_;
  double total = 0;
  rate_ = chosen_.empty() ? 0 : kInfinity;
  for (const Index column : chosen_) {
    total += losses_[column];
    rate_ = std::min(rate_, rateOf(column, losses_[column]));
  }
  rate_ = cap_ < kInfinity && rate_ < 1e50 ? rate_ * random_.between(0.5, 1) : 0;
  heat_ = total / static_cast<double>(std::max<std::size_t>(1, chosen_.size())) * kLeastHeat *
          std::pow(kMostHeat / kLeastHeat, random_.between(0, 1));
}

void MaxCoverSearch::step(double temperature) {
  meter_.add(150);
  const Index one = bare_[random_.below(bare_.size())];
  const Index other = bare_[random_.below(bare_.size())];
  const Index row = matrix_.weights[one] >= matrix_.weights[other] ? one : other;
  const Index column = holders_[row][random_.below(holders_[row].size())];
  if (priceOf(column) > cap_) return;
  const double before = worth_ - rate_ * price_;
  const Index kind = matrix_.columns[column].kind;
  rivals_.clear();
  if (chosen_.size() <= kRivalsDrawn) rivals_ = chosen_;
  for (std::size_t i = 0; i < kRivalsDrawn && chosen_.size() > kRivalsDrawn; ++i)
    rivals_.push_back(chosen_[random_.below(chosen_.size())]);
  add(column);
  dropped_.clear();
  const auto isShort = [&] { return used_[kind] > matrix_.supplies[kind].count; };
  while (price_ > cap_ || isShort()) {
    std::pair<double, Index> weakest{kInfinity, column};
    for (const Index rival : rivals_) {
      if ((isShort() ? matrix_.columns[rival].kind == kind : priceOf(rival) > 0) &&
          std::ranges::count(dropped_, rival) == 0)
        weakest = std::min(weakest, {rateOf(rival, losses_[rival]), rival});
    }
    meter_.add(8 * rivals_.size());
    if (weakest.second == column) break;
    remove(dropped_.emplace_back(weakest.second));
  }
  const double change = worth_ - rate_ * price_ - before;
  if (price_ > cap_ || isShort() ||
      (change < 0 && !random_.chance(std::exp(change / temperature)))) {
    remove(column);
    for (const Index former : dropped_) add(former);
  } else if (worth_ >= record_) {
    record();
  }
}

bool MaxCoverSearch::advance(Budget& budget) {
  while (budget.spend(meter_.take())) {
    if (stepsLeft_ == 0) beginCycle();
    if (bare_.empty()) return false;
    step(heat_ * static_cast<double>(stepsLeft_--) / static_cast<double>(cycle_) + 1e-300);
    assert(stepsLeft_ % 1024 != 0 || chosen_.empty() || [&] {
      double loss = 0;
      for (const Index row : matrix_.held[chosen_[0]])
        loss += depths_[row] == 1 ? matrix_.weights[row] : 0;
      return std::abs(loss - losses_[chosen_[0]]) < 1e-9;
    }());
  }
  return !best_.settled();
}

}  // namespace rectcover::setcover
