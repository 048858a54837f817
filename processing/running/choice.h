// One target's choice among footprints, and the chosen features as a layer.
#pragma once

#include <vector>

#include "processing/reading/candidates.h"
#include "processing/running/request.h"

namespace rectcover::host {

/// Fills in the outcome's solution, its chosen footprints and, if they are wanted, its gaps.
/// `offer` is what the problem's footprints were taken from, and `slack` is the target's.
void choose(const Candidates& candidates, const Offer& offer, const Problem& problem, double slack,
            const Limits& limits, Outcome& outcome, Reporter& reporter);

/// The candidates' own fields, and then the key and `gain` under free names.
QgsFields chosenFields(const Candidates& candidates, const QgsFields& keyFields,
                       Reporter& reporter);
std::vector<Row> chosenRows(const Candidates& candidates, const Outcome& outcome,
                            const QgsAttributes& key);

}  // namespace rectcover::host
