#include "solver/engines/free/wider_margin.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "solver/methods/search/clearance.h"
#include "solver/methods/search/widening.h"

namespace rectcover::engines {
namespace {

std::size_t distinctSides(const Placements& cover, double Box::*side) {
  std::vector<double> places;
  places.reserve(cover.size());
  for (const Placement& placement : cover) places.push_back(placement.box.*side);
  std::ranges::sort(places);
  return static_cast<std::size_t>(std::unique(places.begin(), places.end()) - places.begin());
}

search::Freedom fewerLinesOf(std::size_t rows, std::size_t columns) {
  return rows <= columns ? search::Freedom::KeepRows : search::Freedom::KeepColumns;
}

/// The margin of the full rectangles. With an overlap, that of the inner ones understates it.
double fullClearance(const Workspace& space, const Placements& cover) {
  const search::Residual& inner = space.subproblem.residual;
  const Point half{space.inner.overlap().x / 2, space.inner.overlap().y / 2};
  std::vector<Box> boxes = boxesOf(cover);
  boxes.insert(boxes.end(), inner.fixed().begin(), inner.fixed().end());
  double longest = 0;
  for (Box& box : boxes) {
    box = grown(box, half.x, half.y);
    longest = std::max({longest, box.width(), box.height()});
  }
  const auto full =
      search::Residual(inner.region(), inner.slack()).within(grown(inner.window(), half.x, half.y));
  Budget budget = space.scheduler.essential();
  return clearanceOf(full, std::move(boxes), space.problem.demands.margin + longest, budget);
}

}  // namespace

search::Freedom linesOf(const Placements& cover) {
  return fewerLinesOf(distinctSides(cover, &Box::y0), distinctSides(cover, &Box::x0));
}

search::Freedom freedomSeenIn(const Placements& cover) {
  const std::size_t rows = distinctSides(cover, &Box::y0);
  const std::size_t columns = distinctSides(cover, &Box::x0);
  if (rows * columns < 2 * cover.size()) return search::Freedom::KeepGrid;
  if (2 * std::min(rows, columns) > cover.size()) return search::Freedom::Any;
  return fewerLinesOf(rows, columns);
}

std::optional<Placements> widerCover(const Workspace& space, const Placements& cover,
                                     search::Freedom freedom) {
  const Subproblem& subproblem = space.subproblem;
  const NormalisedProblem& problem = space.problem;
  Scheduler& scheduler = space.scheduler;
  const auto& parameters = scheduler.parameters<search::WideningParameters>();
  if (!parameters.enabled || cover.size() < 2 ||
      cover.size() + subproblem.locked.size() > parameters.mostRectangles)
    return std::nullopt;
  space.reserveTimeFor(cover.size(), false);
  Budget budget =
      scheduler.lastStep(parameters.used * parameters.share, parameters.used * parameters.seconds);
  if (budget.exhausted()) return std::nullopt;
  Random random(scheduler.newSeed());
  Placements wider = search::widen(subproblem.residual, subproblem.stock, *subproblem.polisher,
                                   cover, problem.tidyRows ? search::Freedom::KeepRows : freedom,
                                   problem.tidyRows, random, budget);
  budget.tally("widening", {.runs = 1, .work = budget.spent()});
  const bool loses =
      problem.demands.hasOverlap() &&
      fullClearance(space, wider) < fullClearance(space, cover) - subproblem.residual.slack();
  return loses ? std::nullopt : std::optional(std::move(wider));
}

}  // namespace rectcover::engines
