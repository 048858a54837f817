// The proof checker shares no code with the provers or with solver/geometry, on purpose: it has its
// own edges, stock and grid, so that one fault cannot both make a false proof and accept it.
#pragma once

#include <string_view>

#include "solver/base/budget.h"
#include "solver/base/instance.h"

namespace rectcover {

/// Checks in exact arithmetic that `proof` (docs/proofs.md) rules out every cover of the instance.
/// Runs to the end unless the budget is stopped. Any text is safe to pass.
ProofVerdict checkProofText(const Instance& instance, std::string_view proof, Budget& budget);

}  // namespace rectcover
