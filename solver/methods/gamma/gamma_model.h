// The model of Stoyan, Romanova, Scheithauer and Krivulya, "Covering a polygonal region by
// rectangles" (2009). The target is a union of convex parts, and what the rectangles leave bare is
// a union of boxes. Φ of a part and a box is a maximum of affine functions of the rectangles'
// positions, and Γ, the minimum over all pairs, is at least 0 exactly for a cover. Choosing one
// function for each pair gives a linear program. See docs/gamma-model.md.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "rectcover/box.h"
#include "rectcover/solver.h"
#include "solver/base/budget.h"
#include "solver/base/instance.h"
#include "solver/base/random.h"
#include "solver/methods/gamma/parts.h"

namespace rectcover {

enum class Objective {
  Cover,           ///< Stop at the first cover.
  WidestMargin,    ///< Maximise χ.
  SmallestFactor,  ///< Minimise one common factor on all sides.
};

struct SlideOptions {
  Objective objective = Objective::Cover;
  double margin = 0;  ///< A cover reaches at least this far beyond the target.
  /// For SmallestFactor: each side's length is factor * (given length + inset) - inset.
  double inset = 0;
  /// Empty means none. Locked boxes are constants: they neither move nor change their size.
  std::vector<bool> locked = {};
  Box window = kPlane;  ///< Only what is bare inside it matters.
  /// How many nodes of the branching tree may fail in a row, without coming nearer, before it ends.
  std::size_t patience = 6;
  /// A length: improving ends when a step gains no more than this.
  double leastGain = 0;
  /// Never close a gap between two rectangles, as within one configuration of the paper.
  bool keepConfiguration = false;
};

struct Slide {
  /// With each side moved out by half the tolerance, the boxes cover the margin in the window.
  bool covered = false;
  std::vector<Box> boxes;  ///< The best cover reached, else the start; in the order given.
  /// The margin reached if covered; else negative, about how far each side would have to move out.
  double chi = 0;
  double factor = 1;  ///< Already applied to `boxes`.
  /// Not covered, and every node of the tree was solved and failed: no limit cut the search short.
  /// The LPs are in floating point, so this is no proof.
  bool treeExhausted = false;
};

class GammaModel {
 public:
  /// Splits the target into convex parts. If the run is stopped meanwhile, no slide ever covers.
  GammaModel(const Instance& instance, Budget& budget);

  /// Moves all free boxes at once, from the configuration of `start` through those near it. It
  /// gives up by itself when they fail, which proves nothing. Several threads may call it at once.
  Slide slide(std::span<const Box> start, const SlideOptions& options, Random& random,
              Budget& budget) const;

 private:
  gamma::Parts parts_;
  double tolerance_;
};

/// Γ, as in rectcover/gamma.h. It means nothing if the budget is stopped.
double gammaOf(const Target& target, std::span<const Box> boxes, Budget& budget);

}  // namespace rectcover
