#pragma once

#include <span>
#include <vector>

#include "solver/engines/select/shape.h"
#include "solver/methods/setcover/matrix.h"
#include "solver/model/normalised_problem.h"

namespace rectcover::select {

using setcover::Flags;
using setcover::Index;
/// Footprints, by their places in the Catalogue.
using Indices = std::vector<Index>;

/// Scatters an index, so that the sum of the keys of a set can stand for the set.
inline std::uint64_t keyOf(Index index) {
  std::uint64_t key = index + std::uint64_t{1};
  for (int round = 0; round < 3; ++round) {
    key *= 0x9e3779b97f4a7c15U;
    key ^= key >> 29U;
  }
  return key;
}

/// A point of the target that must be covered, and the footprints that hold it, in rising order.
struct Witness {
  Point point;
  Indices holders;
};

/// The footprints and the target in the frame, indexed for probing.
///
/// Three distances below the tolerance keep rounding from ever deciding anything. A point is asked
/// for if it is within `reach` of a footprint. Each footprint within `hold` counts as holding it,
/// which is more than a bound must allow for. Gaps are sought at `standOff` from the chosen ones,
/// so what is left unseen passes the final check.
struct Catalogue {
  /// A stretch of the target's outline or lines, or a few of its points.
  struct Patch {
    std::span<const Point> vertices;
    bool isPath = true;
  };

  /// `dissolvedTarget` is in the frame.
  Catalogue(const NormalisedProblem& problem, Target dissolvedTarget);
  Catalogue(const Catalogue&) = delete;
  Catalogue& operator=(const Catalogue&) = delete;

  [[nodiscard]] Index size() const { return static_cast<Index>(shapes.size()); }
  /// Visits the footprints whose bounds come within the tolerance of the box.
  template <typename Visit>
  void forEachNear(const Box& box, WorkMeter& meter, Visit visit) const {
    const Box around = grown(box, tolerance);
    tree.forEach(
        [&](const Box& bounds) {
          meter.add(6);
          return meets(bounds, around);
        },
        [&](std::size_t index) { visit(static_cast<Index>(index)); });
  }
  [[nodiscard]] Placements layoutOf(const Indices& choice) const;
  /// It has no holders if the point is out of reach.
  [[nodiscard]] Witness witnessAt(Point point, Prober& prober) const;

  double tolerance;
  double reach = 0.5 * tolerance;
  double hold = 0.72 * tolerance;
  double standOff = 0.86 * tolerance;
  Target target;
  Shape area;    ///< The target's polygons.
  Indices rows;  ///< Each footprint's in the problem. Neighbours follow each other, for the caches.
  std::vector<Shape> shapes;
  BoxTree tree;
  std::vector<Patch> patches;
  BoxTree patchTree;
  std::vector<double> prices;
  Flags isLocked;
  Indices locked;
  Indices start;  ///< The problem's, which has no locked ones.
  double lockedPrice = 0;
};

}  // namespace rectcover::select
