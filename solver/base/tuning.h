// The searches' constants. They were chosen on real borders with 50 to 1,700 equal sheets and on
// planted covers of 10 to 100 mixed rectangles; halving or doubling most of them changes little.
#pragma once

#include <cstddef>
#include <cstdint>

namespace rectcover::search::tuning {

// Weights.
inline constexpr double kCellsPerSide = 4;
inline constexpr double kMostCellsPerRectangle = 100;
inline constexpr double kMostCells = 1e6;
/// What closing a cell's last gap earns, against 1 for a whole cell's area. Without it, slivers
/// would cost next to nothing and never go away.
inline constexpr float kWholeReward = 0.5F;
inline constexpr float kWeightStep = 0.1F;

// Moves.
inline constexpr double kReach = 0.3;  ///< In sides: rectangles this near a bare spot are tried.
inline constexpr std::int64_t kRestSteps = 2;  ///< A moved rectangle may not move straight back.
inline constexpr int kPartnerDraws = 5;  ///< A swap takes the most alike of so many rectangles.
inline constexpr std::size_t kSparesTried = 2;

// Patience, in steps for each rectangle.
inline constexpr std::int64_t kStartPatience = 500;
inline constexpr std::int64_t kWholePatience = 1000;
inline constexpr std::int64_t kWindowPatience = 30;
/// Up to this many rectangles, searching them all at once beats windows.
inline constexpr std::size_t kLargestWindow = 400;

// The paper's LP. Shares are of the local search's work.
inline constexpr double kMixedSlideShare = 0.2;
inline constexpr double kEqualSlideShare = 0.03;
inline constexpr double kSlideBelow = 4;  ///< In bare cells.
inline constexpr std::int64_t kSlideWork = 10'000;
inline constexpr std::size_t kMostToSlide = 120;
inline constexpr std::size_t kMostVerticesToSlide = 20'000;

}  // namespace rectcover::search::tuning
