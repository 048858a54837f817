// The largest map scale at which a target fits on a given number of pages. A scale is named by its
// denominator, so the largest scale is the smallest number.
#pragma once

#include <cstddef>
#include <string>

#include "rectcover/solver.h"

namespace rectcover {

enum class Rounding {
  TwoDigits,  ///< 1:230,000
  Customary,  ///< 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6 or 7.5 times a power of ten
  Whole,      ///< 1:226,418
};

/// The first round whole number at or above the denominator, and at least 1.
double roundScale(double denominator, Rounding rounding);

/// The last round scale below a round one; 0 if there is none.
double roundScaleBelow(double scale, Rounding rounding);

/// "1:25,000"
std::string scaleText(double denominator);

struct ScaledCover {
  /// Its rectangles have the size of the frame at `scale`, and were checked at that size. Its bound
  /// is on the denominator, and it is optimal when that rules out every larger round scale.
  Result result;
  double scale = 0;
};

struct PageBudget {
  std::size_t pages = 1;
  Rounding rounding = Rounding::TwoDigits;
  /// An overlap at 1:1, which grows with the scale. It replaces Problem::overlap if it is above 0.
  double overlapOnPaper = 0;
};

/// The problem's one size is the map frame at 1:1; its count and the goal are ignored. Its start
/// may be at any scale. The limits hold for the whole search. Throws InvalidProblem.
ScaledCover coverOnPages(const Problem& problem, const PageBudget& budget, const Limits& limits,
                         Observer& observer);

}  // namespace rectcover
