#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/methods/exact/weighing/windows.h"

namespace rectcover::exact {

/// Multiplies by the matrix of which window has which point, and by its transpose, in one sweep
/// from the left each. Points are in that order. No sum may pass 2^31.
class WindowSweep {
 public:
  void reset(std::span<const Window> windows, std::span<const Rank> ranksFromBelow);

  /// For each window, the weight of its points.
  void sumWeights(std::span<const std::int32_t> weights, std::vector<std::int32_t>& loads);
  /// For each point, the shares of its windows.
  void sumShares(std::span<const std::int32_t> primals, std::vector<std::int32_t>& coverage);
  [[nodiscard]] std::size_t nanosecondsPerSweep() const;

 private:
  /// The left or the right side of a window.
  struct Side {
    std::uint32_t window = 0;
    Rank y0 = 0;  ///< On a left side the two are exchanged, so that it counts against.
    Rank y1 = 0;
  };

  std::span<const Rank> ranks_;
  std::vector<Side> sides_;              ///< From the left.
  std::vector<std::uint32_t> sidesEnd_;  ///< By rank, the end of the sides left of that point.
  std::vector<std::int32_t> line_;       ///< By rank from below.
};

}  // namespace rectcover::exact
