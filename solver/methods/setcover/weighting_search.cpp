#include "solver/methods/setcover/weighting_search.h"

#include <algorithm>
#include <cassert>
#include <queue>
#include <utility>

namespace rectcover::setcover {

WeightingSearch::WeightingSearch(std::span<const double> prices, std::uint64_t seed)
    : scores_(prices.size()), random_(seed) {
  columns_.reserve(prices.size());
  for (const double price : prices) columns_.push_back({price, price > 0 ? 1 / price : 0});
}

void WeightingSearch::addRow(std::span<const Index> holders, std::int64_t weight) {
  assert(!holders.empty());
  const auto index = static_cast<Index>(rows_.size());
  Row& row = rows_.emplace_back(Row{weight});
  placeInBare_.push_back(kNowhere);
  for (const Index holder : holders) {
    holders_.push(holder);
    columns_[holder].rows.push_back(index);
    if (columns_[holder].place == kNowhere) continue;
    ++row.count;
    row.sum += holder;
  }
  holders_.close();
  meter_.add(30 + 12 * holders.size());
  if (row.count == 1) scores_[row.sum] += weight;
  if (row.count == 0) noteBare(index);
}

void WeightingSearch::restart(std::span<const Index> choice) {
  Flags isWanted(columns_.size());
  for (const Index column : choice) {
    isWanted[column] = 1;
    if (columns_[column].place == kNowhere) take(column);
  }
  for (std::size_t place = chosen_.size(); place-- > 0;) {
    if (!isWanted[chosen_[place]]) drop(chosen_[place]);
  }
}

void WeightingSearch::complete(Budget& budget) {
  std::priority_queue<std::pair<double, Index>> queue;
  for (Index column = 0; column < columns_.size(); ++column) {
    if (scores_[column] > 0 && columns_[column].place == kNowhere)
      queue.emplace(merit(column), column);
  }
  meter_.add(2 * columns_.size() + 30 * queue.size());
  while (!bare_.empty() && !budget.stopped()) {
    const auto [earlier, column] = queue.top();
    queue.pop();
    if (scores_[column] == 0) continue;
    merit(column) < earlier ? queue.emplace(merit(column), column) : take(column);
  }
  dropNeedless();
  budget.spend(meter_.take());
}

bool WeightingSearch::seek(double limit, Budget& budget) {
  Index taken = kNowhere;
  while (budget.spend(meter_.take())) {
    if (bare_.empty()) dropNeedless();
    while (price_ >= limit && chosen_.size() > pinned_) drop(bestToDrop(taken));
    if (bare_.empty()) return price_ < limit;
    for (const Index row : bare_) {
      ++rows_[row].weight;
      addToScores(row, 1);
    }
    ++step_;
    taken = bestToTake(bare_[random_.below(bare_.size())]);
    assert(isUpToDate(taken));
    take(taken);
  }
  return false;
}

void WeightingSearch::confineTo(std::span<const Index> columns) {
  pinned_ = chosen_.size();
  for (const Index column : columns) {
    const Index other = chosen_[--pinned_];
    std::swap(chosen_[columns_[column].place], chosen_[pinned_]);
    std::swap(columns_[column].place, columns_[other].place);
  }
}

void WeightingSearch::shake(std::size_t count) {
  for (; count > 0 && chosen_.size() > pinned_; --count)
    drop(chosen_[pinned_ + random_.below(chosen_.size() - pinned_)]);
}

void WeightingSearch::take(Index column) {
  Column& own = columns_[column];
  const std::int64_t score = scores_[column];
  for (const Index index : own.rows) {
    Row& row = rows_[index];
    if (row.count == 1) scores_[row.sum] -= row.weight;
    row.sum += column;
    if (row.count++ > 0) continue;
    addToScores(index, -row.weight);
    placeInBare_[bare_.back()] = placeInBare_[index];
    bare_[placeInBare_[index]] = bare_.back();
    bare_.pop_back();
  }
  scores_[column] = score;
  own.place = static_cast<Index>(chosen_.size());
  own.changed = step_;
  chosen_.push_back(column);
  price_ += own.price;
  meter_.add(30 + 4 * own.rows.size());
}

void WeightingSearch::drop(Index column) {
  Column& own = columns_[column];
  scores_[column] = 0;
  for (const Index index : own.rows) {
    Row& row = rows_[index];
    row.sum -= column;
    if (--row.count == 1) scores_[row.sum] += row.weight;
    if (row.count == 0) noteBare(index);
  }
  columns_[chosen_.back()].place = own.place;
  chosen_[own.place] = chosen_.back();
  chosen_.pop_back();
  own.place = kNowhere;
  own.changed = step_;
  price_ -= own.price;
  meter_.add(30 + 4 * own.rows.size());
}

void WeightingSearch::dropNeedless() {
  std::vector<std::pair<double, Index>> needless;
  for (const Index column : std::span(chosen_).subspan(pinned_)) {
    if (scores_[column] == 0) needless.emplace_back(-columns_[column].price, column);
  }
  std::ranges::sort(needless);
  for (const auto& [price, column] : needless) {
    if (scores_[column] == 0) drop(column);
  }
  // Summed afresh, so that rounding does not build up.
  price_ = 0;
  for (const Index column : chosen_) price_ += columns_[column].price;
  meter_.add(2 * chosen_.size());
}

void WeightingSearch::noteBare(Index row) {
  placeInBare_[row] = static_cast<Index>(bare_.size());
  bare_.push_back(row);
  addToScores(row, rows_[row].weight);
}

void WeightingSearch::addToScores(Index row, std::int64_t weight) {
  const auto holders = holders_[row];
  for (const Index holder : holders) scores_[holder] += weight;
  meter_.add(10 + holders.size());
}

Index WeightingSearch::bestToTake(Index row) {
  // A column that was just dropped stays out for a step or a few.
  const std::int64_t tabu = step_ - 1 - static_cast<std::int64_t>(random_.below(3));
  Index best = kNowhere;
  std::pair<double, std::int64_t> bestRank(-kInfinity, 0);
  for (const Index column : holders_[row]) {
    const std::int64_t changed = columns_[column].changed;
    const std::pair rank(changed >= tabu ? 0 : merit(column), -changed);
    if (rank <= bestRank) continue;
    bestRank = rank;
    best = column;
  }
  meter_.add(30 + 3 * holders_[row].size());
  return best;
}

Index WeightingSearch::bestToDrop(Index spared) {
  Index best = chosen_.back();
  std::pair<double, std::int64_t> bestRank(kInfinity, 0);
  for (const Index column : std::span(chosen_).subspan(pinned_)) {
    const std::pair rank(merit(column), columns_[column].changed);
    if (rank >= bestRank || column == spared) continue;
    bestRank = rank;
    best = column;
  }
  meter_.add(10 + 3 * (chosen_.size() - pinned_));
  return best;
}

bool WeightingSearch::isUpToDate(Index column) const {
  const Index count = columns_[column].place == kNowhere ? 0 : 1;
  std::int64_t score = 0;
  for (const Index row : columns_[column].rows)
    score += rows_[row].count == count ? rows_[row].weight : 0;
  return score == scores_[column];
}

}  // namespace rectcover::setcover
