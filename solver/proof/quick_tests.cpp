#include "solver/proof/quick_tests.h"

#include <algorithm>
#include <utility>

#include "solver/geometry/target.h"
#include "solver/proof/checker/checker.h"
#include "solver/proof/claims.h"
#include "solver/proof/proof_text.h"

namespace rectcover {

std::optional<Refutation> refuteQuickly(const Instance& instance, Budget& budget) {
  const auto unlimited = [](const Size& size) { return !size.count; };
  if (std::any_of(instance.sizes.begin(), instance.sizes.end(), unlimited)) return std::nullopt;
  const proof::Grid grid(instance);
  if (!grid.usable()) return std::nullopt;
  const auto perTest = static_cast<std::int64_t>(1 + vertexCount(instance.target) / 64);
  for (const auto test :
       {proof::claimByArea, proof::claimByShadow, proof::claimByFarPoints, proof::claimByBars}) {
    if (budget.stopped()) break;
    budget.spend(perTest);
    std::optional<proof::Claim> claim = test(instance, grid, budget);
    if (!claim) continue;
    std::string text = proof::proofText(instance, grid, claim->argument);
    if (checkProofText(instance, text, budget).valid) {
      return Refutation{std::move(claim->reason), std::move(text), std::move(claim->witnesses)};
    }
  }
  return std::nullopt;
}

}  // namespace rectcover
