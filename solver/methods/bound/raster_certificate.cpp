#include "solver/methods/bound/raster_certificate.h"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "solver/methods/bound/certificate.h"
#include "solver/methods/raster/window_sums.h"

namespace rectcover::bound {
namespace {

using raster::CellRun;
using raster::Raster;

std::uint64_t heaviestWindow(const Raster& nodes, std::span<const std::uint32_t> weights,
                             Span window) {
  const auto width = static_cast<std::size_t>(window.x);
  std::uint64_t heaviest = 0;
  raster::WindowSums<std::uint64_t>().slide(
      nodes, [&](std::size_t place) { return weights[place]; }, nodes.dilated(window), window, true,
      [&](std::int32_t, CellRun run, const std::uint64_t* totals) {
        for (std::size_t i = 0; i < run.length(); ++i)
          heaviest = std::max(heaviest, totals[i + width] - totals[i]);
      });
  return heaviest;
}

}  // namespace

double certifiedCost(const Raster& nodes, std::span<const float> weights, Span step,
                     std::span<const Kind> kinds, Budget& budget) {
  double heaviest = 0;
  for (const float weight : weights) heaviest = std::max<double>(heaviest, weight);
  if (heaviest <= 0) return 0;
  std::vector<GroupLoads> groups;
  for (const auto& [origin, part] : nodes.partsApart(nodesHeld(longestReach(kinds), step))) {
    GroupLoads& group = groups.emplace_back();
    std::vector<std::uint32_t> whole;
    whole.reserve(part.cells());
    for (std::int32_t row = 0; row < part.rows(); ++row) {
      for (const CellRun run : part.runsOf(row)) {
        const std::size_t first = nodes.placeOf({origin.x + run.first, origin.y + row}).value_or(0);
        for (const float weight : weights.subspan(first, run.length())) {
          whole.push_back(weight > 0 ? static_cast<std::uint32_t>(weight / heaviest * kWeightSteps)
                                     : 0);
          group.weight += whole.back();
        }
      }
    }
    group.ofKind = loadsOfKinds(kinds, budget, [&, &part = part](Span reach) {
      budget.spend(5 + static_cast<std::int64_t>(part.cells() / 250));
      return static_cast<std::int64_t>(heaviestWindow(part, whole, nodesHeld(reach, step)));
    });
    if (budget.stopped()) return 0;
  }
  return leastCostOf(groups, kinds);
}

}  // namespace rectcover::bound
