// Halves the target's worth again and again, with the footprints' outlines that run through it.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "solver/engines/select/catalogue.h"
#include "solver/geometry/worth.h"

namespace rectcover::select {

struct Cell {
  /// What is left of a footprint's ring within the tolerance of the box. The inside is on its left.
  struct Outline {
    Index footprint = 0;
    Ring ring;
  };

  [[nodiscard]] bool hasArea() const { return density != 0 || !worth.patches.empty(); }
  [[nodiscard]] double total() const;
  /// The footprints that have outlines in it.
  [[nodiscard]] Indices crossers() const;

  Box box;
  Worth worth;
  double density = 0;    ///< Of the patches that fill the box, and are not in `worth`.
  Indices holders = {};  ///< The footprints that hold all of it.
  std::vector<Outline> outlines = {};  ///< Those of one footprint follow each other.
  std::size_t edges = 0;       ///< Of outlines and patches, without those that clipping made.
  bool isIndivisible = false;  ///< Halving parts its edges no further.
};

/// The plane in which the cells lie. It is the frame, but for a latitude, which stays what it is.
struct Ground {
  Ground(const NormalisedProblem& normalised, const Catalogue& all);

  /// Calls `takes` with cells of some worth, and halves those for which it returns false. It must
  /// take a cell that is indivisible or has no outlines.
  void forEachCell(std::span<const Index> footprints, const std::function<bool(const Cell&)>& takes,
                   Budget& budget) const;
  [[nodiscard]] Point toFrame(Point point) const { return {point.x, point.y - lift}; }

  const NormalisedProblem& problem;
  const Catalogue& catalogue;
  double lift;
  Worth worth;
};

}  // namespace rectcover::select
