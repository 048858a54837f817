#include "solver/methods/setcover/positions.h"

#include <algorithm>
#include <utility>

namespace rectcover::setcover {
namespace {

constexpr std::int64_t kMostMatrixEntries = 8'000'000;
constexpr std::size_t kMostPositions = 600'000;

/// Lists the positions of one shape whose left side touches a given box, the anchor, by sliding the
/// rectangle upwards. Of boxes with the same left side, only the first is a set's anchor.
class AnchorSweep {
 public:
  AnchorSweep(const BoxIndex& boxes, const OrientedSize& shape, UsefulPositions& found)
      : boxes_(boxes), shape_(shape), found_(found) {}

  /// Returns the nanoseconds it took, roughly.
  std::size_t sweep(Index anchor) {
    const Box& first = boxes_[anchor];
    if (!fits(first)) return 5;
    left_.clear();
    right_.clear();
    // The wider window leaves the last word to fits(), whatever the rounding.
    const Box reach = reachOf(first, 1.01 * shape_.width, 1.01 * shape_.height);
    std::size_t work = boxes_.forEachIn(hull(first, reach), [&](Index other) {
      if (!fits(hull(first, boxes_[other]))) return;
      const bool isLeft = std::pair(boxes_[other].x0, other) < std::pair(first.x0, anchor);
      (isLeft ? left_ : right_).push_back(other);
    });
    bottoms_.clear();
    tops_.clear();
    for (const Index box : right_) {
      if (boxes_[box].y0 <= first.y0) bottoms_.push_back(boxes_[box].y0);
      tops_.push_back(boxes_[box].y1);
    }
    std::ranges::sort(bottoms_);
    std::ranges::sort(tops_);
    work += 40 * right_.size();
    auto top = tops_.begin();
    for (const double bottom : bottoms_) {
      // Unless a box comes in at the top, this set is part of the one before.
      const auto before = top;
      while (top != tops_.end() && *top <= bottom + shape_.height) ++top;
      if (top == before) continue;
      addIfMaximal(bottom);
      work += 5 * right_.size() + 3 * left_.size();
    }
    return work;
  }

 private:
  [[nodiscard]] bool fits(const Box& box) const { return fitsIn(box, shape_.width, shape_.height); }

  void addIfMaximal(double bottom) {
    Box all = kNoBox;
    held_.clear();
    for (const Index box : right_) {
      if (boxes_[box].y0 < bottom || boxes_[box].y1 > bottom + shape_.height) continue;
      held_.push_back(box);
      all = hull(all, boxes_[box]);
    }
    if (std::ranges::any_of(left_, [&](Index box) { return fits(hull(all, boxes_[box])); })) return;
    CoverMatrix& matrix = found_.matrix;
    for (const Index box : held_) matrix.held.push(box);
    matrix.held.close();
    matrix.columns.push_back(
        {static_cast<Index>(matrix.columns.size()), static_cast<Index>(shape_.row)});
    found_.placements.push_back(
        placed(shape_, hull(all, boxAround(centreOf(all), shape_.width, shape_.height))));
  }

  const BoxIndex& boxes_;
  const OrientedSize& shape_;
  UsefulPositions& found_;
  std::vector<Index> left_;  ///< The boxes that can share with the anchor, on each side of it.
  std::vector<Index> right_;
  std::vector<Index> held_;
  std::vector<double> bottoms_;
  std::vector<double> tops_;
};

}  // namespace

std::optional<UsefulPositions> usefulPositions(const BoxIndex& boxes, const Stock& stock,
                                               Budget& budget) {
  UsefulPositions found;
  CoverMatrix& matrix = found.matrix;
  matrix.weights.resize(boxes.size());
  for (std::size_t row = 0; row < stock.rows(); ++row) {
    const bool isLimited = stock.left(row) < boxes.size();
    matrix.supplies.push_back(
        {stock.price(row), isLimited ? static_cast<double>(stock.left(row)) : kInfinity});
  }
  WorkMeter meter;
  for (const OrientedSize& shape : stock.shapes()) {
    AnchorSweep sweep(boxes, shape, found);
    for (Index anchor = 0; anchor < boxes.size(); ++anchor) {
      meter.add(sweep.sweep(anchor));
      if (!budget.spend(meter.take()) || matrix.held.entries() > kMostMatrixEntries ||
          matrix.columns.size() > kMostPositions)
        return std::nullopt;
    }
  }
  return found;
}

}  // namespace rectcover::setcover
