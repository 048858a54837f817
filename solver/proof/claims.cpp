#include "solver/proof/claims.h"

#include <utility>

#include "solver/proof/checker/checker.h"
#include "solver/proof/proof_text.h"

namespace rectcover::proof {

std::optional<Refutation> checked(Claim claim, const Instance& instance, const Grid& grid,
                                  Budget& budget) {
  std::string text = proofText(instance, grid, claim.argument);
  if (!checkProofText(instance, text, budget).valid) return std::nullopt;
  return Refutation{std::move(claim.reason), std::move(text), std::move(claim.witnesses)};
}

}  // namespace rectcover::proof
