#pragma once

#include <vector>

#include "solver/methods/setcover/max_cover_search.h"

namespace rectcover::setcover {

/// Branch and bound for maximum coverage. Any weights up to the rows' worth give a bound: the worth
/// beyond the weights, and the most weight that a fractional knapsack of columns holds. They come
/// from the linear relaxation, which the method of multipliers solves column by column.
class MaxCoverTree {
 public:
  /// All rows' worths are whole multiples of `worthStep`, unless that is 0.
  MaxCoverTree(const CoverMatrix& matrix, const IndexLists& holders, BestColumns& best,
               double worthStep, bool branches);

  bool advance(Budget& budget);

 private:
  struct Node {
    std::vector<Index> taken;
    std::vector<Index> open;
  };
  struct Knapsack {
    double worth = 0;
    double price = 0;
    double lastRate = 0;
  };

  void enter(Node node);
  void descend(std::span<const Index> columns, bool notesCore);
  /// Fills it from the open columns until it has cost `price` or is worth `enough`.
  [[nodiscard]] Knapsack knapsack(double price, double enough);
  [[nodiscard]] double wanted() const;
  /// Returns false once the node is done with.
  bool refine(Budget& budget);
  void round(Budget& budget);
  void branch(const Knapsack& bound);

  const CoverMatrix& matrix_;
  BestColumns& best_;
  MaxCoverSearch rounder_;
  double worthStep_;
  bool branches_;
  WorkMeter meter_;
  std::vector<Node> waiting_;
  Node node_;
  bool isRoot_ = true;
  int roundsLeft_ = 0;
  int roundsDone_ = 0;
  double spare_ = 0;    ///< The price that the open columns may have.
  double secured_ = 0;  ///< The worth of the taken ones.
  std::vector<double>
      worths_;  ///< Of each row, if it is still to be had; then its weight and depth.
  std::vector<double> weights_;
  std::vector<double> depths_;
  std::vector<double> shares_;  ///< Of each column, as is the next.
  std::vector<double> loads_;
  std::vector<Index> core_;
  std::vector<double> left_;  ///< Of each supply; then what the shares use, and its multiplier.
  std::vector<double> used_;
  std::vector<double> tolls_;
  double spent_ = 0;
  double rate_ = 0;  ///< The multiplier of the price.
};

}  // namespace rectcover::setcover
