// A point of the linear program, and the affine functions of it that become rows.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover::gamma {

/// The rectangles that matter to a slide. The free ones come first.
struct LpPoint {
  std::vector<Box> boxes;
  double margin = 0;
  /// What LP (17) maximises, as a length: the margin, or how far the free sides have moved inwards.
  double chi = 0;
};

/// A box's sides by number. Bit 0 is the axis, and bit 1 tells the high side from the low one.
inline constexpr std::array<double Box::*, 4> kSides{&Box::x0, &Box::y0, &Box::x1, &Box::y1};
inline constexpr std::size_t axisOfSide(std::size_t side) { return side % 2; }
inline constexpr bool isHighSide(std::size_t side) { return side >= 2; }
inline constexpr std::size_t oppositeSide(std::size_t side) { return side ^ 2U; }

/// Says that a weighted sum of at most two sides of free rectangles is large enough.
struct Inequality {
  struct Term {
    std::size_t box = 0;
    std::size_t side = 0;
    double weight = 0;  ///< 0 for a term that is not used.
    bool operator==(const Term&) const = default;
  };

  std::array<Term, 2> terms{};
  double constant = 0;
  /// True for a function of Φ, which must reach the margin. False for an inequality of the
  /// configuration, which keeps two rectangles in touch and must reach 0.
  bool ofPhi = false;

  [[nodiscard]] double slackAt(const LpPoint& layout) const {
    double slack = ofPhi ? constant - layout.margin : constant;
    for (const Term& term : terms) {
      if (term.weight != 0) slack += term.weight * layout.boxes[term.box].*kSides[term.side];
    }
    return slack;
  }
  bool operator==(const Inequality&) const = default;
};

}  // namespace rectcover::gamma
