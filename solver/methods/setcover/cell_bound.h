// A bound for maximum coverage where only the share of each cell that a column holds is known. A
// choice holds no more of a cell than the sum of its shares. So for any weights up to the cells'
// worth, it holds no more than the worth beyond the weights, and its columns' shares of the
// weights.
#pragma once

#include <optional>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/setcover/matrix.h"

namespace rectcover::setcover {

struct CellShares {
  struct Share {
    Index cell;
    float share;
  };

  void addCell(double worth) { worths.push_back(worth); }
  /// Of the last cell. It is rounded up.
  void addShare(Index column, double share);

  std::vector<double> worths;
  std::vector<std::vector<Share>> ofColumn;
};

/// Finds good weights by the method of multipliers, column by column.
class CellBound {
 public:
  /// Without a budget, `quota` holds. The shares must outlive this. Unless it `countsShares`, each
  /// counts as a whole cell.
  CellBound(const CellShares& cells, std::vector<double> prices, std::optional<double> budget,
            double quota, bool countsShares);

  bool advance(Budget& budget);
  /// As MaxCoverResult::bound, but never infinite.
  [[nodiscard]] double bound() const;
  /// No choice of this price or less that is worth so much has any other column.
  [[nodiscard]] std::vector<Index> columnsFor(double price, double worth) const;

 private:
  void descend();
  void takeBound();
  [[nodiscard]] double shareOf(CellShares::Share entry) const {
    return std::max(entry.share, leastShare_);
  }

  const CellShares& cells_;
  std::vector<double> prices_;
  std::optional<double> budget_;
  double quota_;
  float leastShare_;
  double bound_;
  std::vector<double> weights_;  ///< As shares of the cells' worth.
  std::vector<double> depths_;
  std::vector<double> primals_;
  double spent_ = 0;
  double rate_ = 0;  ///< The multiplier of the price.
  int passes_ = 0;
  /// What gave the bound: the worth beyond the weights, each column's load, and the knapsack's last
  /// load for its price.
  struct Dual {
    double beyond = 0;
    std::vector<double> loads;
    double rate = 0;
  } best_;
  WorkMeter meter_;
};

}  // namespace rectcover::setcover
