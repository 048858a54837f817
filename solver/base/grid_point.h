// Whole-number coordinates, in which bounds and proofs compare without rounding.
#pragma once

#include <cstdint>

namespace rectcover {

struct GridPoint {
  std::int64_t x = 0;
  std::int64_t y = 0;
  bool operator==(const GridPoint&) const = default;
};

/// The largest differences in x and y between two grid points that one rectangle can hold.
struct Span {
  std::int64_t x = 0;
  std::int64_t y = 0;
  bool operator==(const Span&) const = default;
  [[nodiscard]] bool holds(Span other) const { return other.x <= x && other.y <= y; }
  [[nodiscard]] Span turned() const { return {y, x}; }
};

}  // namespace rectcover
