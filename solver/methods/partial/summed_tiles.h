#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "solver/methods/partial/worth_raster.h"

namespace rectcover::partial {

/// Summed-area tables of the worth, which give it for any box at once, as if it were spread evenly
/// over each cell. They overlap, so that each rectangle lies in one, and the open sea has none.
class SummedTiles {
 public:
  class Tile {
   public:
    Tile() = default;
    Tile(const float* sums, const SummedTiles& owner, Point origin)
        : sums_(sums), owner_(&owner), origin_(origin) {}

    [[nodiscard]] bool isEmpty() const { return sums_ == nullptr; }
    [[nodiscard]] double within(const Box& box) const {
      const Along left = along(box.x0, &Point::x, owner_->size_.x);
      const Along right = along(box.x1, &Point::x, owner_->size_.x);
      const auto strip = [&](double y) {
        const Along up = along(y, &Point::y, owner_->size_.y);
        const float* low = sums_ + up.cell * (owner_->size_.x + 2);
        const float* high = low + owner_->size_.x + 2;
        const float below = right.in(low)-left.in(low);
        return below + up.share * (right.in(high)-left.in(high)-below);
      };
      return strip(box.y1) - strip(box.y0);
    }

   private:
    struct Along {
      std::int64_t cell;
      float share;
      [[nodiscard]] float in(const float* row) const {
        return row[cell] + share * (row[cell + 1] - row[cell]);
      }
    };
    [[nodiscard]] Along along(double at, double Point::*axis, std::int64_t cells) const {
      const double exact = std::min(std::max((at - origin_.*axis) * owner_->perUnit_.*axis, 0.0),
                                    static_cast<double>(cells));
      const auto cell = static_cast<std::int64_t>(exact);
      return {cell, static_cast<float>(exact - static_cast<double>(cell))};
    }

    const float* sums_ = nullptr;
    const SummedTiles* owner_ = nullptr;
    Point origin_;
  };

  /// For rectangles with sides up to `longest`, with up to so many cells along those. Empty if even
  /// coarse cells would be too many.
  static std::optional<SummedTiles> of(const Worth& worth, Point longest, double perSide,
                                       Budget& budget);

  /// The tile for a rectangle and any part of it.
  [[nodiscard]] Tile tileFor(const Box& rectangle) const;

 private:
  SummedTiles(const WorthRaster& raster, Span window, Span pitch, Budget& budget);

  Lattice lattice_;
  Point perUnit_;
  Span pitch_;  ///< In cells, as is the next.
  Span size_;
  Span count_;
  std::vector<std::vector<float>> tiles_;
};

}  // namespace rectcover::partial
