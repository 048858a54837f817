#include "solver/solve/plain_cover.h"

#include <algorithm>
#include <utility>

#include "solver/engines/free/free_engine.h"
#include "solver/engines/setcover/whole_boxes.h"
#include "solver/geometry/paths.h"

namespace rectcover {

std::optional<Placements> plainCover(Scheduler& scheduler, NormalisedProblem problem,
                                     const Target& given, const Target& dissolved) {
  if (!problem.footprints.empty() || problem.freeStock().total() < Stock::kPlenty / 2)
    return std::nullopt;
  Target target{dissolved.polygons};
  forEachPath(given, [&](std::span<const Point> path, bool isRing) {
    Line& line = target.lines.emplace_back(path.begin(), path.end());
    if (isRing && !line.empty()) line.push_back(path.front());
  });
  problem.goal = Goal::AnyCover;
  problem.start.clear();
  const engines::WholeBoxes whole(problem, scheduler.essential());
  NormalisedProblem roomy = problem;
  Laps& laps = roomy.demands.laps;
  laps.seamsOnly = false;
  if (!roomy.demands.pixels) {
    const Point sides = problem.freeStock().longest();
    const double room = 4 * problem.tolerance / (laps.areShares ? std::min(sides.x, sides.y) : 1);
    roomy.demands.overlap += room;
    for (auto* lap : {&laps.x, &laps.y}) {
      if (*lap) **lap += room;
    }
  }
  if (roomy.demands.margin > 0) roomy.demands.margin += 2 * problem.tolerance;
  const Scheduler::Stage noSearch(scheduler, 0, Scheduler::Stage::Log::Quiet);
  engines::Solution rows =
      engines::FreeEngine({scheduler, roomy}, problem.frame.toFrame(std::move(target))).run();
  if (!rows.covers) return std::nullopt;
  return whole.completed(std::move(rows.layout), whole.features(), scheduler.essential());
}

}  // namespace rectcover
