#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover::search {

using Layout = std::vector<Placement>;

std::vector<Box> boxesOf(std::span<const Placement> layout);
Box boundsOf(std::span<const Placement> layout);

/// A row of the stock, one way up.
struct Shape {
  std::size_t row = 0;
  bool turned = false;
  double width = 0;
  double height = 0;
};

/// The rectangles that a search may still take, and their prices.
class Stock {
 public:
  /// `prices` has one entry for each row: what the goal counts. With a lattice, sides are cut down
  /// to whole steps, as an overlap may leave them in between.
  Stock(std::span<const Size> sizes, std::vector<double> prices, bool quarterTurns,
        const std::optional<Lattice>& snap = {});

  [[nodiscard]] const std::vector<Shape>& shapes() const { return shapes_; }
  /// The row's shapes: one, or two where a quarter turn makes a difference.
  [[nodiscard]] std::span<const Shape> shapesOf(std::size_t row) const;
  [[nodiscard]] const Shape& shapeOf(const Placement& placement) const;
  [[nodiscard]] std::size_t rows() const { return prices_.size(); }
  [[nodiscard]] std::size_t left(std::size_t row) const { return left_[row]; }
  [[nodiscard]] double price(std::size_t row) const { return prices_[row]; }
  [[nodiscard]] double priceOf(std::span<const Placement> layout) const;
  /// All that is left, or at least kPlenty.
  [[nodiscard]] std::size_t total() const;
  /// The largest width and the largest height that are left.
  [[nodiscard]] Point longest() const;
  /// Whether enough is left for the whole layout.
  [[nodiscard]] bool holds(std::span<const Placement> layout) const;

  void makeUnlimited(std::size_t row) { left_[row] = kPlenty; }
  void take(std::size_t row) { --left_[row]; }
  void putBack(std::size_t row) { ++left_[row]; }

  /// Stands for an unlimited count.
  static constexpr std::size_t kPlenty = std::numeric_limits<std::size_t>::max() / 4;

 private:
  std::vector<Shape> shapes_;
  std::vector<std::size_t> firstShape_;
  std::vector<std::size_t> left_;
  std::vector<double> prices_;
};

inline Placement placed(const Shape& shape, const Box& box) {
  return {.size = shape.row, .box = box, .turned = shape.turned};
}

}  // namespace rectcover::search
