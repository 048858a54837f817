#pragma once

#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/base/random.h"
#include "solver/methods/search/best_part.h"
#include "solver/methods/setcover/matrix.h"

namespace rectcover::setcover {

/// Its layouts are columns, and its shares what their rows are worth.
using BestColumns = search::BestPart<std::vector<Index>>;

/// Simulated annealing for maximum coverage. Each step takes a column that holds a bare row, and
/// gives up those that then lose least for their price.
class MaxCoverSearch {
 public:
  /// The first three must outlive this.
  MaxCoverSearch(const CoverMatrix& matrix, const IndexLists& holders, BestColumns& best,
                 std::uint64_t seed);

  /// Offers what is best to keep of these columns, after adding to them greedily.
  void complete(std::span<const Index> columns, Budget& budget);
  bool advance(Budget& budget);

 private:
  [[nodiscard]] double priceOf(Index column) const { return matrix_.supplyOf(column).price; }
  [[nodiscard]] double rateOf(Index column, double worth) const;
  [[nodiscard]] double gainOf(Index column) const;
  [[nodiscard]] bool isInStock(Index column) const;
  void reset(std::span<const Index> columns);
  void add(Index column);
  void remove(Index column);
  void dropWhile(const std::function<bool(Index)>& isTooMuch);
  void record();
  void beginCycle();
  void step(double temperature);

  const CoverMatrix& matrix_;
  const IndexLists& holders_;
  BestColumns& best_;
  Random random_;
  WorkMeter meter_;
  std::vector<Index> chosen_;
  std::vector<Index> placeInChosen_;  ///< For each column, as is the next.
  std::vector<double> losses_;
  std::vector<Index> depths_;  ///< For each row, as are the next two.
  std::vector<Index> owners_;  ///< The exclusive or of its chosen columns.
  std::vector<Index> placeInBare_;
  std::vector<Index> bare_;   ///< Those that some column holds.
  std::vector<double> used_;  ///< Of each supply.
  std::vector<Index> rivals_;
  std::vector<Index> dropped_;
  double price_ = 0;
  double worth_ = 0;
  double cap_ = 0;
  double record_ = 0;  ///< The worth that is to be beaten.
  double rate_ = 0;    ///< What a unit of price that is not spent counts for.
  double heat_ = 0;
  std::int64_t cycle_ = 0;
  std::int64_t stepsLeft_ = 0;
};

}  // namespace rectcover::setcover
