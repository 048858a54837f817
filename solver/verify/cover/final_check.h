#pragma once

#include <functional>
#include <span>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"

namespace rectcover {

/// Makes the result Covered if the layout, as it will be written, passes the final check against
/// the problem's own target, sizes and stock. The result's angle and factor must be set. A stopped
/// budget fails the check.
bool acceptCover(const Problem& problem, std::vector<Placement> layout, Result& result,
                 const Budget& budget);

/// The share of the target that the layout covers at this angle, in the sense of Portion.
/// `dissolved` is the problem's target after dissolved().
double shareOf(const Problem& problem, const Target& dissolved, std::span<const Placement> layout,
               double angle, const Budget& budget);
/// As acceptCover(), for a problem with a Portion. With a budget, the layout must keep to that, and
/// else reach the coverage. The result is Covered if it happens to cover all, and else Partial.
bool acceptPart(const Problem& problem, const Target& dissolved, std::vector<Placement> layout,
                Result& result, const Budget& budget);
bool isWithinBudget(const Problem& problem, const Result& result);
/// Gives a checked result its share, and the gains if it is Partial or they are wanted.
void addShares(const Problem& problem, const std::function<const Target&()>& dissolved,
               Result& result, const Budget& budget);

}  // namespace rectcover
