#include "solver/exact/quick_tests.h"

#include <algorithm>
#include <utility>

#include "rectcover/target.h"
#include "solver/exact/claims.h"

namespace rectcover {

std::optional<Refutation> refuteQuickly(const Instance& instance, Budget& budget) {
  const auto unlimited = [](const Size& size) { return !size.count; };
  if (std::any_of(instance.sizes.begin(), instance.sizes.end(), unlimited)) return std::nullopt;
  const exact::Grid grid(instance);
  if (!grid.usable()) return std::nullopt;
  const auto perTest = static_cast<std::int64_t>(1 + vertexCount(instance.target) / 64);
  for (const auto test :
       {exact::claimByArea, exact::claimByShadow, exact::claimByFarPoints, exact::claimByBars}) {
    if (budget.stopped()) break;
    budget.spend(perTest);
    if (std::optional<exact::Claim> claim = test(instance, grid, budget)) {
      if (auto refutation = exact::checked(std::move(*claim), instance, grid, budget))
        return refutation;
    }
  }
  return std::nullopt;
}

}  // namespace rectcover
