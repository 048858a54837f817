#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "rectcover/solver.h"
#include "solver/methods/gamma/lp_point.h"
#include "solver/methods/gamma/phi.h"

namespace rectcover::gamma {

/// What stays the same throughout a slide.
struct SlideRules {
  std::size_t freeCount = 0;
  Box window = kPlane;
  /// A layout covers if it does so with each side moved out by this.
  double allowance = 0;
  /// Added to the slack of a configuration's inequality that holds. A wider margin uses up the
  /// slack of Φ's functions but not theirs, so they must win a tie.
  double closingBonus = 0;
  /// If set, a box may only be closed by rectangles that touch in this layout.
  const LpPoint* keptConfiguration = nullptr;
};

struct Choice {
  Inequality inequality;
  double slack = 0;
};

/// A pair (k, t) of a part and a box of the complement. The box is remembered by the rectangles
/// on each of its sides, so it follows them as they move, and it is bare wherever they are.
class Pair {
 public:
  Pair(const Part& part, const Box& bare, const LpPoint& layout);

  /// The ways to keep the box off the part, as seen from a layout, the slackest first. Either one
  /// function of Φ reaches the margin, or an inequality of the configuration leaves the box empty.
  [[nodiscard]] std::vector<Choice> choicesAt(const LpPoint& layout, const SlideRules& rules) const;

 private:
  const Part* part_;
  std::array<std::vector<std::size_t>, 4> beyond_;  ///< The rectangles beyond each side.
};

}  // namespace rectcover::gamma
