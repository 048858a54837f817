#include "solver/proof/weights.h"

#include <string>
#include <utility>

#include "solver/proof/checker/arguments.h"
#include "solver/proof/claims.h"
#include "solver/proof/outline.h"
#include "solver/proof/reasons.h"

namespace rectcover {

std::optional<Refutation> refuteByWeights(const Instance& instance,
                                          std::span<const WeightedPoint> points, Budget& budget) {
  const proof::Grid grid(instance);
  if (!grid.usable()) return std::nullopt;
  const proof::Outline outline(instance);
  proof::Claim claim;
  std::string lines;
  for (const auto& [point, weight] : points) {
    if (budget.stopped()) return std::nullopt;
    const std::optional<Point> moved = outline.pointCloseTo(point, budget);
    if (!moved || weight < 1 || weight > checker::kMaxWeight) continue;
    const proof::GridPoint witness = grid.nearest(*moved);
    lines += std::to_string(witness.x) + ' ' + std::to_string(witness.y) + ' ' +
             std::to_string(weight) + '\n';
    claim.witnesses.push_back(grid.pointAt(witness));
  }
  claim.reason = proof::weightsReason(claim.witnesses.size());
  claim.argument = "weights " + std::to_string(claim.witnesses.size()) + '\n' + lines;
  return proof::checked(std::move(claim), instance, grid, budget);
}

}  // namespace rectcover
