#pragma once

#include <cassert>
#include <cstddef>
#include <functional>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "rectcover/box.h"
#include "solver/base/instance.h"

namespace rectcover {

using Placements = std::vector<Placement>;

std::vector<Box> boxesOf(std::span<const Placement> layout);
Box boundsOf(std::span<const Placement> layout);

inline double costOf(const Size& size) { return size.cost.value_or(size.width * size.height); }
/// Infinite for an unlimited stock.
inline double countOf(const Size& size) {
  return size.count ? static_cast<double>(*size.count) : kInfinity;
}

/// Rows of the stock that a bound or a proof need not tell apart. It is as large as the largest of
/// them and as cheap as the cheapest. With quarter turns, its width is the longer side.
struct SizeClass {
  double width = 0;
  double height = 0;
  double cost = kInfinity;
  double count = 0;
  std::vector<std::size_t> rows;
};

/// Joins the rows whose sides and `costs` agree in all but their last `ignoredBits`, and leaves out
/// those with a count of 0. Empty if there are more than `most` classes.
std::optional<std::vector<SizeClass>> sizeClassesOf(const Instance& instance,
                                                    std::span<const double> costs, std::size_t most,
                                                    unsigned ignoredBits = 0);

/// A row of the stock, one way up.
struct OrientedSize {
  std::size_t row = 0;
  bool turned = false;
  double width = 0;
  double height = 0;
};

/// The rectangles that a search may still take, and their prices.
class Stock {
 public:
  /// Whether a rectangle of this width and height may be used.
  using Filter = std::function<bool(double, double)>;

  /// How much narrower and lower a rectangle of this width and height counts as.
  using Loss = std::function<Point(double, double)>;

  /// `prices` has one entry for each row: what the goal counts. A row has only the shapes that pass
  /// the filter and of which the loss leaves something. With none, it is out of stock.
  Stock(std::span<const Size> sizes, std::vector<double> prices, bool quarterTurns,
        const Filter& fits = {}, const Loss& loss = {});

  [[nodiscard]] const std::vector<OrientedSize>& shapes() const { return shapes_; }
  /// The row's shapes: one, or two where a quarter turn makes a difference.
  [[nodiscard]] std::span<const OrientedSize> shapesOf(std::size_t row) const;
  [[nodiscard]] const OrientedSize& shapeOf(const Placement& placement) const;
  [[nodiscard]] std::size_t rows() const { return prices_.size(); }
  [[nodiscard]] std::size_t left(std::size_t row) const { return left_[row]; }
  [[nodiscard]] double price(std::size_t row) const { return prices_[row]; }
  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }
  [[nodiscard]] double priceOf(std::span<const Placement> layout) const;
  /// It is cheaper, or has fewer rectangles at the same price.
  [[nodiscard]] bool isBetter(std::span<const Placement> one,
                              std::span<const Placement> other) const {
    return std::pair(priceOf(one), one.size()) < std::pair(priceOf(other), other.size());
  }
  /// All that is left, or at least kPlenty.
  [[nodiscard]] std::size_t total() const;
  /// The largest width and the largest height that are left.
  [[nodiscard]] Point longest() const;
  /// Whether enough is left for the whole layout.
  [[nodiscard]] bool holds(std::span<const Placement> layout) const;
  /// The layout without those rectangles for which nothing is left by their turn.
  [[nodiscard]] Placements trimmed(std::span<const Placement> layout) const;

  /// The same with each shape so much wider and higher.
  [[nodiscard]] Stock grownBy(double length) const {
    Stock larger = *this;
    for (OrientedSize& shape : larger.shapes_)
      shape = {shape.row, shape.turned, shape.width + length, shape.height + length};
    return larger;
  }

  void makeUnlimited(std::size_t row) { left_[row] = kPlenty; }
  void takeAll() { left_.assign(left_.size(), 0); }
  void take(std::size_t row) {
    assert(left_[row] > 0);
    --left_[row];
  }
  void putBack(std::size_t row) { ++left_[row]; }

  /// Stands for an unlimited count.
  static constexpr std::size_t kPlenty = std::numeric_limits<std::size_t>::max() / 4;

 private:
  std::vector<OrientedSize> shapes_;
  std::vector<std::size_t> firstShape_;
  std::vector<std::size_t> left_;
  std::vector<double> prices_;
};

inline Placement placed(const OrientedSize& shape, const Box& box) {
  return {.size = shape.row, .box = box, .turned = shape.turned};
}

}  // namespace rectcover
