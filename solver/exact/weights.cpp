#include "solver/exact/weights.h"

#include <string>
#include <utility>

#include "solver/exact/claims.h"
#include "solver/exact/outline.h"
#include "solver/exact/reasons.h"
#include "solver/verify/proof/arguments.h"

namespace rectcover {

std::optional<Refutation> refuteByWeights(const Instance& instance,
                                          std::span<const WeightedPoint> points, Budget& budget) {
  const exact::Grid grid(instance);
  if (!grid.usable()) return std::nullopt;
  const exact::Outline outline(instance);
  exact::Claim claim;
  std::string lines;
  for (const auto& [point, weight] : points) {
    if (budget.stopped()) return std::nullopt;
    const std::optional<Point> moved = outline.pointCloseTo(point, budget);
    if (!moved || weight < 1 || weight > checker::kMaxWeight) continue;
    const exact::GridPoint witness = grid.nearest(*moved);
    lines += std::to_string(witness.x) + ' ' + std::to_string(witness.y) + ' ' +
             std::to_string(weight) + '\n';
    claim.witnesses.push_back(grid.pointAt(witness));
  }
  claim.reason = exact::weightsReason(claim.witnesses.size());
  claim.argument = "weights " + std::to_string(claim.witnesses.size()) + '\n' + lines;
  return exact::checked(std::move(claim), instance, grid, budget);
}

}  // namespace rectcover
