#include "solver/methods/setcover/max_cover_tree.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace rectcover::setcover {
namespace {

constexpr double kPenalty = 0.7;  ///< Of the augmented Lagrangian, against a row's worth.
constexpr double kCoreMargin = 0.05;
constexpr int kPassesOverCore = 5;
constexpr int kRoundsAtRoot = 60;
constexpr int kRoundsWithoutBranching = 600;
constexpr int kRoundsAtNode = 5;
constexpr double kSumsError = 1e-12;

}  // namespace

MaxCoverTree::MaxCoverTree(const CoverMatrix& matrix, const IndexLists& holders, BestColumns& best,
                           double worthStep, bool branches)
    : matrix_(matrix),
      best_(best),
      rounder_(matrix, holders, best, 0),
      worthStep_(worthStep),
      branches_(branches),
      waiting_(1),
      weights_(matrix.weights),
      shares_(matrix.columns.size()),
      loads_(matrix.columns.size()),
      tolls_(matrix.supplies.size()) {
  waiting_[0].open.resize(matrix.columns.size());
  std::iota(waiting_[0].open.begin(), waiting_[0].open.end(), Index{0});
  for (const Index column : best.best().layout) shares_[column] = 1;
}

double MaxCoverTree::wanted() const {
  if (!best_.hasBudget()) return best_.aim().quota - kSumsError;
  return best_.best().share + best_.aim().shareTolerance;
}

void MaxCoverTree::enter(Node node) {
  node_ = std::move(node);
  worths_ = matrix_.weights;
  left_.clear();
  for (const CoverMatrix::Supply& supply : matrix_.supplies) left_.push_back(supply.count);
  double price = secured_ = 0;
  for (const Index column : node_.taken) {
    price += matrix_.supplyOf(column).price;
    --left_[matrix_.columns[column].kind];
    for (const Index row : matrix_.held[column]) secured_ += std::exchange(worths_[row], 0);
  }
  if (secured_ >= wanted()) best_.offer({node_.taken, price, secured_});
  spare_ = best_.priceCap() - price;
  if (spare_ < 0) return;
  std::erase_if(node_.open, [&](Index column) {
    return matrix_.supplyOf(column).price > spare_ || left_[matrix_.columns[column].kind] < 1 ||
           std::ranges::all_of(matrix_.held[column], [&](Index row) { return worths_[row] == 0; });
  });
  depths_.assign(worths_.size(), 0);
  used_.assign(left_.size(), 0);
  spent_ = 0;
  for (const Index column : node_.open) {
    if (shares_[column] == 0) continue;
    for (const Index row : matrix_.held[column]) depths_[row] += shares_[column];
    used_[matrix_.columns[column].kind] += shares_[column];
    spent_ += shares_[column] * matrix_.supplyOf(column).price;
  }
  meter_.add(200 + 3 * (worths_.size() + left_.size()) + 15 * node_.open.size());
  roundsLeft_ = !isRoot_ ? kRoundsAtNode : branches_ ? kRoundsAtRoot : kRoundsWithoutBranching;
}

/// One step of the method of multipliers.
void MaxCoverTree::descend(std::span<const Index> columns, bool notesCore) {
  const double stake = std::max(1e-9, wanted() - secured_);
  const bool isPriced = spare_ > 0 && spare_ < kInfinity;
  const double stiffness = isPriced ? kPenalty * stake / (spare_ * spare_) : 0;
  const auto weightOf = [&](Index row) {
    return std::min(worths_[row],
                    std::max(0.0, weights_[row] + kPenalty * worths_[row] * (1 - depths_[row])));
  };
  const auto rateNow = [&] {
    return isPriced ? std::max(0.0, rate_ + stiffness * (spent_ - spare_)) : 0;
  };
  const auto tollNow = [&](Index kind, double stiff) {
    return left_[kind] < kInfinity
               ? std::max(0.0, tolls_[kind] + stiff * (used_[kind] - left_[kind]))
               : 0;
  };
  const auto tollStiffness = [&](Index kind) {
    return kPenalty * stake / ((1 + left_[kind]) * (8 + left_[kind]));
  };
  for (const Index column : columns) {
    const Index kind = matrix_.columns[column].kind;
    const double price = matrix_.supplies[kind].price;
    double load = 0;
    double curvature = 0;
    for (const Index row : matrix_.held[column]) {
      load += weightOf(row);
      curvature += worths_[row];
    }
    // A single column is held to its stock of 1 by its own limit.
    const double stiff = matrix_.supplies.size() < matrix_.columns.size() ? tollStiffness(kind) : 0;
    const double due = rateNow() * price + tollNow(kind, stiff);
    const double share = std::clamp(
        shares_[column] + (load - due) / (kPenalty * curvature + stiffness * price * price + stiff),
        0.0, 1.0);
    if (notesCore && (share > 0 || load > due * (1 - kCoreMargin))) core_.push_back(column);
    const double change = share - std::exchange(shares_[column], share);
    meter_.add(20 + (change == 0 ? 2 : 3) * matrix_.held[column].size());
    if (change == 0) continue;
    for (const Index row : matrix_.held[column]) depths_[row] += change;
    used_[kind] += change;
    spent_ += change * price;
  }
  for (Index row = 0; row < weights_.size(); ++row) weights_[row] = weightOf(row);
  rate_ = rateNow();
  for (Index kind = 0; kind < tolls_.size() && tolls_.size() < matrix_.columns.size(); ++kind)
    tolls_[kind] = tollNow(kind, tollStiffness(kind));
  meter_.add(2 * weights_.size());
}

MaxCoverTree::Knapsack MaxCoverTree::knapsack(double price, double enough) {
  Knapsack filled{secured_};
  Flags isInReach(worths_.size());
  std::vector<std::pair<double, Index>> heap;
  for (const Index column : node_.open) {
    loads_[column] = 0;
    for (const Index row : matrix_.held[column]) {
      loads_[column] += weights_[row];
      isInReach[row] = 1;
    }
    heap.emplace_back(loads_[column] / std::max(matrix_.supplyOf(column).price, 1e-100), column);
    meter_.add(20 + matrix_.held[column].size());
  }
  for (Index row = 0; row < worths_.size(); ++row)
    filled.worth += isInReach[row] ? worths_[row] - weights_[row] : 0;
  std::ranges::make_heap(heap);
  std::vector<double> left = left_;
  for (auto end = heap.end(); end != heap.begin() && filled.worth < enough; --end) {
    std::ranges::pop_heap(heap.begin(), end);
    const auto [rate, column] = *(end - 1);
    if (rate <= 0) break;
    if (left[matrix_.columns[column].kind]-- < 1) continue;
    const double own = matrix_.supplyOf(column).price;
    const double share = std::min({1.0, own > 0 ? (price - filled.price) / own : 1,
                                   (enough - filled.worth) / loads_[column]});
    filled = {filled.worth + share * loads_[column], filled.price + share * own,
              share < 1 ? rate : 0};
    if (share < 1) break;
  }
  return filled;
}

bool MaxCoverTree::refine(Budget& budget) {
  core_.clear();
  descend(node_.open, true);
  for (int pass = 0; pass < kPassesOverCore; ++pass) descend(core_, false);
  const Knapsack bound = knapsack(spare_, kInfinity);
  if (isRoot_ && best_.hasBudget()) {
    const double worth = bound.worth + kSumsError;
    best_.tighten(worthStep_ > 0 ? worthStep_ * std::floor(worth / worthStep_ + 1e-6) : worth);
  } else if (isRoot_) {
    // What is too dear to be open is no cheaper than the best choice.
    const Knapsack least = knapsack(kInfinity, wanted());
    const double step = best_.aim().priceStep;
    const double price = least.price * (1 - 1e-9);
    if (least.lastRate > 0)
      best_.tighten(
          std::min(best_.priceOfAnswer(), step > 0 ? step * std::ceil(price / step) : price));
  }
  if (bound.worth < wanted()) return false;
  if (++roundsDone_ % (isRoot_ ? 10 : 200) == 0) round(budget);
  if (--roundsLeft_ > 0) return true;
  branch(bound);
  return false;
}

void MaxCoverTree::round(Budget& budget) {
  std::vector<Index> columns = node_.taken;
  std::ranges::copy_if(node_.open, std::back_inserter(columns),
                       [&](Index column) { return shares_[column] > 0.2; });
  std::ranges::stable_sort(std::span(columns).subspan(node_.taken.size()), std::greater(),
                           [&](Index column) { return shares_[column]; });
  rounder_.complete(columns, budget);
}

void MaxCoverTree::branch(const Knapsack& bound) {
  const double room = bound.worth - wanted();
  std::erase_if(node_.open, [&](Index column) {
    return bound.lastRate * matrix_.supplyOf(column).price - loads_[column] > room;
  });
  if (node_.open.empty()) return;
  const Index column = std::ranges::max(node_.open, {}, [&](Index open) {
    const double share = shares_[open];
    return (loads_[open] + 1e-9) * (0.01 * share + std::min(share, 2 * (1 - share)) + 1e-6);
  });
  std::erase(node_.open, column);
  waiting_.push_back(node_);
  node_.taken.push_back(column);
  waiting_.push_back(std::move(node_));
}

bool MaxCoverTree::advance(Budget& budget) {
  while (budget.spend(meter_.take()) && !best_.settled()) {
    if (roundsLeft_ > 0) {
      if (refine(budget)) continue;
      roundsLeft_ = 0;
      isRoot_ = false;
      if (!branches_ && !waiting_.empty()) return false;
    } else if (waiting_.empty()) {
      best_.closeGap();
      return false;
    } else {
      Node node = std::move(waiting_.back());
      waiting_.pop_back();
      enter(std::move(node));
    }
  }
  return !best_.settled();
}

}  // namespace rectcover::setcover
