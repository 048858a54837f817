// Rectangles that must stay in an upright extent. Moving one into the extent never bares a point of
// it, so the searches place them freely, and only what they must cover changes.
#pragma once

#include <span>

#include "rectcover/solver.h"
#include "solver/search/residual.h"

namespace rectcover::goals {

/// Throws InvalidProblem if the problem has a strict extent that it cannot keep to.
void validateExtent(const Problem& problem);

/// The part of the target in the box. Polygons' interiors must be disjoint, and stay so.
Target clippedTo(const Target& target, const Box& box);
/// The target with each point moved to the nearest point of the box.
Target projectedInto(const Target& target, const Box& box);

/// Moves each inner box into the inner extent, as far as it still covers what it did of the
/// residual. With a lattice, the steps are whole.
void moveInto(const Box& extent, const Problem& problem, const search::Residual& residual,
              std::span<Placement> cover);
/// Whether a rectangle is too large for the problem's extent, and that is strict.
bool outgrowExtent(const Problem& problem, std::span<const Placement> cover);

}  // namespace rectcover::goals
