#include "solver/methods/exact/refutation.h"

#include <algorithm>
#include <utility>

#include "rectcover/target.h"
#include "solver/methods/exact/claims.h"
#include "solver/methods/exact/gaps.h"
#include "solver/methods/exact/proof_text.h"
#include "solver/verify/proof/arguments.h"
#include "solver/verify/proof/checker.h"

namespace rectcover {
namespace {

/// The claim with its proof, if the checker accepts that.
std::optional<Refutation> checked(exact::Claim claim, const Instance& instance,
                                  const exact::ProofGrid& grid, Budget& budget) {
  std::string text = exact::proofText(instance, grid, claim.argument);
  if (!checkProofText(instance, text, budget).valid) return std::nullopt;
  return Refutation{std::move(claim.reason), std::move(text), std::move(claim.witnesses)};
}

}  // namespace

std::optional<Refutation> refuteQuickly(const Instance& instance, Budget& budget) {
  const auto unlimited = [](const Size& size) { return !size.count; };
  if (std::any_of(instance.sizes.begin(), instance.sizes.end(), unlimited)) return std::nullopt;
  const exact::ProofGrid grid(instance);
  if (!grid.usable()) return std::nullopt;
  const auto perTest = static_cast<std::int64_t>(1 + vertexCount(instance.target) / 64);
  for (const auto test :
       {exact::claimByArea, exact::claimByShadow, exact::claimByFarPoints, exact::claimByBars}) {
    if (budget.stopped()) break;
    budget.spend(perTest);
    if (std::optional<exact::Claim> claim = test(instance, grid, budget)) {
      if (auto refutation = checked(std::move(*claim), instance, grid, budget)) return refutation;
    }
  }
  return std::nullopt;
}

std::optional<Refutation> refuteByWeights(const Instance& instance,
                                          std::span<const WeightedPoint> points, Budget& budget) {
  const exact::ProofGrid grid(instance);
  if (!grid.usable()) return std::nullopt;
  const Region region(instance.target, instance.margin);
  exact::Claim claim;
  std::string lines;
  for (const auto& [point, weight] : points) {
    if (budget.stopped()) return std::nullopt;
    const std::optional<Point> moved = exact::pointCloseTo(region, point, budget);
    if (!moved || weight < 1 || weight > proof_check::kMaxWeight) continue;
    const GridPoint witness = grid.nearest(*moved);
    lines += std::to_string(witness.x) + ' ' + std::to_string(witness.y) + ' ' +
             std::to_string(weight) + '\n';
    claim.witnesses.push_back(grid.pointAt(witness));
  }
  claim.reason =
      exact::withCure({"even in their best places, the {rectangles} cannot hold all of %1 weighted "
                       "points of the target",
                       {claim.witnesses.size()}});
  claim.argument = "weights " + std::to_string(claim.witnesses.size()) + '\n' + lines;
  return checked(std::move(claim), instance, grid, budget);
}

}  // namespace rectcover
