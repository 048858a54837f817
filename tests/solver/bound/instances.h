#pragma once

#include <utility>
#include <vector>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/base/instance.h"
#include "solver/base/random.h"
#include "tests/solver/overlay.h"

namespace rectcover::bound {

inline Target boxTarget(const Box& box) { return {{{overlay::ringOf(box)}}}; }

inline Instance instanceOf(Target target, std::vector<Size> sizes, double margin = 0) {
  const double tolerance = toleranceOf(target);
  return {std::move(target), std::move(sizes), margin, false, tolerance};
}

inline std::vector<double> costsOf(const Instance& instance) {
  std::vector<double> costs;
  costs.reserve(instance.sizes.size());
  for (const Size& size : instance.sizes) costs.push_back(size.cost.value_or(1));
  return costs;
}

/// Cuts a box into pieces, which cover it with no slack at all.
inline std::vector<Box> cutUp(Random& random, const Box& whole, std::size_t count) {
  std::vector<Box> pieces{whole};
  while (pieces.size() < count) {
    Box& piece = pieces[random.below(pieces.size())];
    Box other = piece;
    const double share = random.between(0.3, 0.7);
    if (piece.width() > piece.height()) {
      piece.x1 = other.x0 = piece.x0 + share * piece.width();
    } else {
      piece.y1 = other.y0 = piece.y0 + share * piece.height();
    }
    pieces.push_back(other);
  }
  return pieces;
}

}  // namespace rectcover::bound
