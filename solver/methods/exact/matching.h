// Bipartite matching by augmenting paths, and Régin's filter for the all-different constraint
// (AAAI 1994), as OR-Tools describes it in ortools/sat/all_different.h.
#pragma once

#include <span>

#include "solver/methods/exact/grouping.h"
#include "solver/methods/exact/selection.h"

namespace rectcover::exact {

/// Gives each group a rectangle of one of its kinds. Returns false if the stock does not allow it.
bool matchKinds(std::span<Group> groups, const Selection& selection);

/// Takes from each matched group the kinds that it has in no matching. Returns the groups that lost
/// any.
GroupSet narrowKinds(std::span<Group> groups, const Selection& selection);

}  // namespace rectcover::exact
