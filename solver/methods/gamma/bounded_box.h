// A box C_t of the complement, described by the rectangles on its sides, and its inequalities.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <numbers>
#include <optional>
#include <utility>

#include "solver/methods/gamma/lp_point.h"
#include "solver/methods/gamma/phi.h"

namespace rectcover::gamma {

/// What one side of a pair's box rests on in a layout.
struct Rest {
  double at = 0;
  std::optional<std::size_t> freeRectangle;  ///< Empty for a locked one, and for the window.
};

struct BoundedBox {
  std::array<Rest, 4> sides;

  [[nodiscard]] Box box() const { return {sides[0].at, sides[1].at, sides[2].at, sides[3].at}; }

  void addSide(Inequality& inequality, std::size_t side, double weight) const {
    if (weight == 0) return;
    if (const auto rectangle = sides[side].freeRectangle) {
      Inequality::Term& term = inequality.terms[inequality.terms[0].weight == 0 ? 0 : 1];
      term = {*rectangle, oppositeSide(side), weight};
    } else {
      inequality.constant += weight * sides[side].at;
    }
  }
};

inline Inequality phiInequality(const BoundedBox& bare, const Separator& function) {
  const Point normal = function.normal;
  Inequality inequality{{}, -(normal.x * function.touch.x + normal.y * function.touch.y), true};
  bare.addSide(inequality, normal.x > 0 ? 0 : 2, normal.x);
  bare.addSide(inequality, normal.y > 0 ? 1 : 3, normal.y);
  return inequality;
}

/// The rectangles on two opposite sides of the box meet.
inline Inequality configurationInequality(const BoundedBox& bare, std::size_t axis) {
  constexpr double kWeight = 1 / std::numbers::sqrt2;
  Inequality inequality;
  bare.addSide(inequality, axis, kWeight);
  bare.addSide(inequality, oppositeSide(axis), -kWeight);
  return inequality;
}

/// The side of a bare box beyond which a rectangle lies farthest, and how far.
inline std::pair<std::size_t, double> sideFacing(const Box& bare, const Box& box) {
  const std::array distances{bare.x0 - box.x1, bare.y0 - box.y1, box.x0 - bare.x1,
                             box.y0 - bare.y1};
  const auto farthest = std::max_element(distances.begin(), distances.end());
  return {static_cast<std::size_t>(farthest - distances.begin()), *farthest};
}

}  // namespace rectcover::gamma
