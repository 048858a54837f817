#include "solver/proof/quick_tests.h"

#include <algorithm>
#include <utility>

#include "solver/geometry/target.h"
#include "solver/proof/claims.h"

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
    if (std::optional<proof::Claim> claim = test(instance, grid, budget)) {
      if (auto refutation = proof::checked(std::move(*claim), instance, grid, budget))
        return refutation;
    }
  }
  return std::nullopt;
}

}  // namespace rectcover
