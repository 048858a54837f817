// Set cover as a sparse matrix: a row for each box, and a column for each position of a rectangle.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solver/methods/setcover/box_index.h"

namespace rectcover::setcover {

/// Lists of indices, each in rising order, in one run of memory.
class IndexLists {
 public:
  [[nodiscard]] Index size() const { return static_cast<Index>(starts_.size() - 1); }
  [[nodiscard]] std::int64_t entries() const { return std::ssize(items_); }
  [[nodiscard]] std::span<const Index> operator[](Index list) const {
    return {items_.data() + starts_[list], items_.data() + starts_[list + 1]};
  }
  void push(Index item) { items_.push_back(item); }
  /// Makes a list of what was pushed since the last one, unless that is nothing.
  bool close() {
    if (items_.size() == starts_.back()) return false;
    starts_.push_back(static_cast<Index>(items_.size()));
    return true;
  }
  /// For each of the `count` items, the lists that have it.
  [[nodiscard]] IndexLists transposed(std::size_t count) const;

 private:
  std::vector<Index> starts_{0};
  std::vector<Index> items_;
};

/// Weights, shares and stock duals are where the linear relaxation last stood.
struct CoverMatrix {
  struct Column {
    Index position = 0;
    Index kind = 0;  ///< Its place in `supplies`.
    double primal = 0;
    double ownPrice = 0;  ///< On top of its supply's.
  };
  struct Supply {
    double price = 0;
    double count = kInfinity;
    double stockDual = 0;
  };

  /// Set if the columns have prices of their own, which would be too many for a supply each.
  struct OwnPrices {
    double unit = 0;  ///< A usual one, in which the weights are counted.
    bool areWhole = false;
  };

  std::vector<double> weights;  ///< One for each row.
  std::vector<Column> columns;
  IndexLists held;  ///< The rows of each column.
  std::vector<Supply> supplies;
  std::optional<OwnPrices> ownPrices = {};

  [[nodiscard]] IndexLists holders() const { return held.transposed(weights.size()); }
  [[nodiscard]] const Supply& supplyOf(Index column) const {
    return supplies[columns[column].kind];
  }
  [[nodiscard]] double priceOf(Index column) const {
    return supplyOf(column).price + columns[column].ownPrice;
  }
};

/// Columns that were chosen, by their positions.
struct Choice {
  std::vector<Index> positions = {};
  double price = 0;  ///< Infinite if there is no cover.

  void add(const Choice& more) {
    positions.insert(positions.end(), more.positions.begin(), more.positions.end());
    price += more.price;
  }
};

using Flags = std::vector<char>;

/// Without the flagged rows and columns, nor columns that are then empty or out of stock.
CoverMatrix without(const CoverMatrix& matrix, const Flags& rows, const Flags& columns);
/// What is left to cover after these columns, which join the choice. A column is passed over if it
/// adds nothing or its stock has run out.
CoverMatrix afterTaking(CoverMatrix matrix, std::span<const Index> columns, Choice& choice);
/// The blocks that share neither a column nor a limited stock.
std::vector<CoverMatrix> blocksOf(CoverMatrix matrix);

}  // namespace rectcover::setcover
