// The one search over a number: a factor, a margin or a map scale.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "rectcover/scale.h"

namespace rectcover {

/// The values that are worth telling apart.
struct Ladder {
  /// The highest value that counts as lower than this one.
  std::function<double(double)> below;
  /// One that about halves the range.
  std::function<double(double low, double high)> middle;
};

inline Ladder ladderOfScales(Rounding rounding) {
  return {[=](double scale) { return roundScaleBelow(roundScale(scale, rounding), rounding); },
          [=](double low, double high) {
            return roundScale(std::sqrt(std::max(1.0, low) * high), rounding);
          }};
}

/// A test fails at `low` and passes at `high`.
struct Bracket {
  double low = 0;
  double high = 0;
};

/// Closes the bracket, until no value of the ladder lies within it or `goesOn` says no. Where the
/// test passes, it gives the lowest value at which that shows it to pass, usually the one tried.
inline Bracket narrowed(Bracket range, const Ladder& ladder, const std::function<bool()>& goesOn,
                        const std::function<std::optional<double>(double)>& test) {
  for (bool leapt = false; ladder.below(range.high) > range.low && goesOn();) {
    const double next = ladder.below(range.high);
    const double middle = ladder.middle(range.low, range.high);
    // A test that has leapt near to the low end has often found the answer.
    const bool isClose = leapt && range.high - range.low < 0.02 * std::abs(range.high);
    const double value = isClose || middle > next || middle <= range.low ? next : middle;
    const std::optional<double> passed = test(value);
    leapt = !isClose && (leapt || (passed && *passed < value));
    (passed ? range.high : range.low) = passed.value_or(value);
  }
  return range;
}

}  // namespace rectcover
