#include "solver/methods/setcover/cell_bound.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace rectcover::setcover {
namespace {

constexpr double kCellPenalty = 2;
constexpr double kPricePenalty = 0.3;
/// The multipliers go only this far at each pass, since one pass does not settle the columns.
constexpr double kDamping = 0.4;
constexpr int kPassesForEachBound = 5;
constexpr int kMostCellPasses = 200;
/// Far above the error of the sums.
constexpr double kCellSumsError = 1e-10;

}  // namespace

void CellShares::addShare(Index column, double share) {
  if (column >= ofColumn.size()) ofColumn.resize(column + 1);
  ofColumn[column].push_back({static_cast<Index>(worths.size() - 1),
                              static_cast<float>(std::clamp(share + 1e-6, 0.0, 1.0))});
}

CellBound::CellBound(const CellShares& cells, std::vector<double> prices,
                     std::optional<double> budget, double quota, bool countsShares)
    : cells_(cells),
      prices_(std::move(prices)),
      budget_(budget),
      quota_(quota),
      leastShare_(countsShares ? 0 : 1),
      bound_(budget ? 1 : 0),
      weights_(cells.worths.size(), 1),
      depths_(cells.worths.size()),
      primals_(cells.ofColumn.size()) {
  takeBound();
}

bool CellBound::advance(Budget& budget) {
  while (passes_ < kMostCellPasses && budget.spend(meter_.take())) {
    descend();
    if (++passes_ % kPassesForEachBound == 0) takeBound();
  }
  return passes_ < kMostCellPasses;
}

double CellBound::bound() const {
  const bool areWhole =
      std::ranges::all_of(prices_, [](double price) { return price == std::floor(price); });
  return !budget_ && areWhole ? std::ceil(bound_) : bound_;
}

void CellBound::descend() {
  // For a quota, the best weights are those for a budget of the bound itself.
  const double allowed = budget_.value_or(bound_);
  if (allowed <= 0) return;
  const double stiffness = kPricePenalty / (allowed * allowed);
  const auto weightOf = [&](Index cell) {
    return std::min(1.0, std::max(0.0, weights_[cell] + kCellPenalty * (1 - depths_[cell])));
  };
  const auto rateNow = [&] { return std::max(0.0, rate_ + stiffness * (spent_ - allowed)); };
  for (std::size_t step = 0; step < primals_.size(); ++step) {
    const std::size_t column = passes_ % 2 == 0 ? step : primals_.size() - 1 - step;
    const auto& entries = cells_.ofColumn[column];
    const double price = prices_[column];
    double load = 0;
    double own = 0;
    for (const auto entry : entries) {
      const double worth = cells_.worths[entry.cell] * shareOf(entry);
      load += worth * weightOf(entry.cell);
      own += worth;
    }
    meter_.add(20 + 6 * entries.size());
    if (own == 0) continue;
    const double change =
        std::clamp((load - rateNow() * price) / (kCellPenalty * own + stiffness * price * price),
                   -primals_[column], 1 - primals_[column]);
    if (change == 0) continue;
    primals_[column] += change;
    spent_ += change * price;
    for (const auto entry : entries) depths_[entry.cell] += change * shareOf(entry);
  }
  for (Index cell = 0; cell < weights_.size(); ++cell)
    weights_[cell] += kDamping * (weightOf(cell) - weights_[cell]);
  rate_ += kDamping * (rateNow() - rate_);
}

void CellBound::takeBound() {
  Dual dual{kCellSumsError, std::vector<double>(primals_.size())};
  for (Index cell = 0; cell < weights_.size(); ++cell)
    dual.beyond += cells_.worths[cell] * (1 - weights_[cell]);
  // The price for each unit of load, and the load.
  std::vector<std::pair<double, double>> offers;
  for (std::size_t column = 0; column < primals_.size(); ++column) {
    double& load = dual.loads[column];
    for (const auto entry : cells_.ofColumn[column])
      load += cells_.worths[entry.cell] * shareOf(entry) * weights_[entry.cell];
    meter_.add(80 + 3 * cells_.ofColumn[column].size());
    if (load > 0 && prices_[column] <= budget_.value_or(kInfinity))
      offers.emplace_back(prices_[column] / load, load);
  }
  std::ranges::sort(offers);
  double worth = dual.beyond;
  double price = 0;
  for (const auto& [dearness, load] : offers) {
    const double room = !budget_       ? quota_ - worth
                        : dearness > 0 ? (*budget_ - price) / dearness
                                       : load;
    if (room <= 0) break;
    worth += std::min(load, room);
    price += std::min(load, room) * dearness;
    dual.rate = dearness > 0 ? 1 / dearness : 0;
  }
  price *= 1 - kCellSumsError;
  const bool isTighter = budget_ ? worth < bound_ : price > bound_;
  if (isTighter) bound_ = budget_ ? worth : price;
  if (isTighter || passes_ == 0) best_ = std::move(dual);
}

std::vector<Index> CellBound::columnsFor(double price, double worth) const {
  const auto profitOf = [&](Index column) {
    return prices_[column] > price ? -kInfinity
                                   : best_.loads[column] - best_.rate * prices_[column];
  };
  double most = best_.beyond + best_.rate * price;
  for (Index column = 0; column < primals_.size(); ++column)
    most += std::max(0.0, profitOf(column));
  std::vector<Index> columns;
  for (Index column = 0; column < primals_.size(); ++column) {
    if (most + profitOf(column) >= worth && !cells_.ofColumn[column].empty())
      columns.push_back(column);
  }
  return columns;
}

}  // namespace rectcover::setcover
