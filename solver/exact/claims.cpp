#include "solver/exact/claims.h"

#include <utility>

#include "solver/exact/proof_text.h"
#include "solver/verify/proof/checker.h"

namespace rectcover::exact {

std::optional<Refutation> checked(Claim claim, const Instance& instance, const Grid& grid,
                                  Budget& budget) {
  std::string text = proofText(instance, grid, claim.argument);
  if (!checkProofText(instance, text, budget).valid) return std::nullopt;
  return Refutation{std::move(claim.reason), std::move(text), std::move(claim.witnesses)};
}

}  // namespace rectcover::exact
