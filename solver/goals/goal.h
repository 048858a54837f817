// All that tells one goal from another. Each goal has a file of its own, named after it.
#pragma once

#include <optional>
#include <string>

#include "rectcover/solver.h"

namespace rectcover::goals {

class Pipeline;

/// How good a cover is, in the goal's own figure.
struct Standing {
  std::size_t count = 0;
  double figure = 0;
  std::optional<double> bound = {};
  bool optimal = false;
  std::optional<std::size_t> gridCount = {};

  /// "; " and `proved` for an optimal cover, else "; " and `bounded` if there is a bound.
  [[nodiscard]] std::string boundText(const char* proved, const std::string& bounded) const {
    return optimal ? std::string("; ") + proved : bound ? "; " + bounded : "";
  }
  [[nodiscard]] std::string gridText() const {
    return gridCount ? "; a plain grid takes " + std::to_string(*gridCount) : "";
  }
};

struct GoalRules {
  /// Runs the steps of the pipeline that this goal needs.
  void (*pursue)(Pipeline& pipeline);
  /// What the goal minimises. A figure that it maximises has a minus sign.
  double (*valueOf)(const Result& cover);
  /// What follows the count in "32 rectangles; at least 30 are needed; a plain grid takes 41".
  std::string (*describe)(const Standing& standing, const std::string& unit);
  std::optional<double> Result::*bound = nullptr;  ///< Where its bound is reported, if it has one.
  double (*priceOf)(const Size& size) = [](const Size& /*size*/) { return 1.0; };
  bool needsLimitedStock = false;
  bool resizes = false;  ///< The sizes in the table give only the proportions.
  bool widens = false;   ///< In the end, the margin is widened at the same price.
};

extern const GoalRules kAnyCover, kFewest, kCheapest, kWidestMargin, kSmallestFactor;

inline const GoalRules& rulesOf(Goal goal) {
  return *std::array{&kAnyCover, &kFewest, &kCheapest, &kWidestMargin, &kSmallestFactor}.at(
      static_cast<std::size_t>(goal));
}

}  // namespace rectcover::goals
