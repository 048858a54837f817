// A row-weighting local search for set cover with prices, to which rows can be added at any time.
#pragma once

#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/base/random.h"
#include "solver/methods/setcover/matrix.h"

namespace rectcover::setcover {

class WeightingSearch {
 public:
  /// Each column that holds a row has a positive price.
  WeightingSearch(std::span<const double> prices, std::uint64_t seed);

  /// It needs a holder.
  void addRow(std::span<const Index> holders, std::int64_t weight = 1);
  void restart(std::span<const Index> choice);
  /// Covers the bare rows greedily, and then drops the needless columns, the dearest first.
  void complete(Budget& budget);
  /// Takes a column for a bare row, drops the least useful ones until the price is below `limit`,
  /// and makes the bare rows heavier, over and over. True once it has a cover with nothing to
  /// spare.
  bool seek(double limit, Budget& budget);
  /// Until release(), only these chosen columns may be dropped, and those that are taken later.
  void confineTo(std::span<const Index> columns);
  void release() { pinned_ = 0; }
  /// Drops a few columns at random.
  void shake(std::size_t count);

  [[nodiscard]] const std::vector<Index>& chosen() const { return chosen_; }
  [[nodiscard]] double price() const { return price_; }
  [[nodiscard]] std::size_t rows() const { return rows_.size(); }

 private:
  static constexpr Index kNowhere = ~Index{0};
  struct Row {
    std::int64_t weight = 1;
    Index count = 0;  ///< Of its chosen columns.
    Index sum = 0;    ///< Of their indices, which names the only one.
  };
  struct Column {
    double price = 0;
    double perPrice = 0;
    std::int64_t changed = 0;  ///< The step at which it was last taken or dropped.
    Index place = kNowhere;    ///< In `chosen_`.
    std::vector<Index> rows = {};
  };

  void take(Index column);
  void drop(Index column);
  void dropNeedless();
  void noteBare(Index row);
  void addToScores(Index row, std::int64_t weight);
  [[nodiscard]] double merit(Index column) const {
    return static_cast<double>(scores_[column]) * columns_[column].perPrice;
  }
  [[nodiscard]] Index bestToTake(Index row);
  [[nodiscard]] Index bestToDrop(Index spared);
  /// For assertions: sums the column's score afresh.
  [[nodiscard]] bool isUpToDate(Index column) const;

  std::vector<Row> rows_;
  IndexLists holders_;
  std::vector<Column> columns_;
  /// The weight that a chosen column alone holds, or the bare weight that another would hold.
  std::vector<std::int64_t> scores_;
  std::vector<Index> chosen_;
  std::vector<Index> bare_;
  std::vector<Index> placeInBare_;
  std::size_t pinned_ = 0;  ///< So many at the front of `chosen_` must stay.
  double price_ = 0;
  std::int64_t step_ = 10;
  Random random_;
  WorkMeter meter_;
};

}  // namespace rectcover::setcover
