#pragma once

#include <vector>

#include "solver/methods/setcover/set_cover.h"

namespace rectcover::setcover {

/// A problem's stock as the searches see it: equal sizes are one class, the sides include the
/// slack, and a count that cannot run out is no limit. A single class is unlimited and has the
/// price 1, because the fewest rectangles then settle both the cost and whether the stock will do.
class ClassStock {
 public:
  /// The problem must outlive this object.
  explicit ClassStock(const SetCoverProblem& problem);

  /// The rows that give the most area for their price come first.
  [[nodiscard]] const Stock& stock() const { return stock_; }
  /// What a price of 1 in stock() is in the problem.
  [[nodiscard]] double unit() const { return classes_.size() == 1 ? classes_.front().cost : 1; }
  /// The count of a single class, and else infinite.
  [[nodiscard]] double limit() const {
    if (classes_.size() != 1) return kInfinity;
    return classes_.front().count;
  }
  /// Whether boxes far apart may compete for the same rectangles.
  [[nodiscard]] bool isCoupled() const;

  /// Leaves out those of a size that is out of stock.
  [[nodiscard]] Placements inClasses(const Placements& layout) const;
  /// The problem's stock must hold the layout.
  [[nodiscard]] Placements inRows(Placements layout) const;

 private:
  /// Whether a row lies the other way up than its class.
  [[nodiscard]] bool isFlipped(std::size_t row, const SizeClass& sizeClass) const {
    return problem_.sizes[row].width != sizeClass.width;
  }

  const SetCoverProblem& problem_;
  std::vector<SizeClass> classes_;
  Stock stock_;
};

}  // namespace rectcover::setcover
