#include "solver/goals/wider_margin.h"

#include <algorithm>
#include <set>
#include <utility>

#include "rectcover/margin.h"
#include "rectcover/target.h"
#include "solver/base/tuning.h"
#include "solver/search/clearance.h"
#include "solver/search/widening.h"

namespace rectcover {
namespace goals {
namespace {

std::size_t distinctSides(const Placements& cover, double Box::*side) {
  std::set<double> places;
  for (const Placement& placement : cover) places.insert(placement.box.*side);
  return places.size();
}

/// How regular a cover is, where only its looks can tell.
search::Freedom freedomSeenIn(const Placements& cover) {
  const std::size_t rows = distinctSides(cover, &Box::y0);
  const std::size_t columns = distinctSides(cover, &Box::x0);
  if (rows * columns < 2 * cover.size()) return search::Freedom::KeepGrid;
  return 2 * std::min(rows, columns) <= cover.size() ? linesOf(cover) : search::Freedom::Any;
}

/// The margin of the full rectangles. With an overlap, that of the inner ones understates it.
double fullClearance(const Pipeline& pipeline, const Placements& cover) {
  const search::Residual& inner = pipeline.subproblem.residual;
  const double half = pipeline.problem.overlap / 2;
  std::vector<Box> boxes = boxesOf(cover);
  boxes.insert(boxes.end(), inner.fixed().begin(), inner.fixed().end());
  double longest = 0;
  for (Box& box : boxes) {
    box = grown(box, half);
    longest = std::max({longest, box.width(), box.height()});
  }
  const auto full =
      search::Residual(inner.region(), inner.slack()).within(grown(inner.window(), half));
  Budget budget = pipeline.scheduler.essential();
  return clearanceOf(full, std::move(boxes), pipeline.problem.margin + longest, budget);
}

}  // namespace

search::Freedom linesOf(const Placements& cover) {
  return distinctSides(cover, &Box::y0) <= distinctSides(cover, &Box::x0)
             ? search::Freedom::KeepRows
             : search::Freedom::KeepColumns;
}

std::optional<Placements> widerCover(const Pipeline& pipeline, const Placements& cover,
                                     search::Freedom freedom, double share) {
  const Subproblem& subproblem = pipeline.subproblem;
  const Problem& problem = pipeline.problem;
  if (cover.size() < 2 || cover.size() + subproblem.locked.size() > tuning::kMostToWiden)
    return std::nullopt;
  Scheduler& scheduler = pipeline.scheduler;
  scheduler.reserve(pipeline.secondsToFinish(cover.size()));
  Budget budget = scheduler.lastStep(tuning::kWideningUse * share,
                                     tuning::kWideningUse * tuning::kWideningSeconds);
  if (budget.exhausted()) return std::nullopt;
  Random random(scheduler.newSeed());
  Placements wider = search::widen(subproblem.residual, subproblem.stock, *subproblem.polisher,
                                   cover, problem.tidyRows ? search::Freedom::KeepRows : freedom,
                                   problem.tidyRows, random, budget);
  budget.tally("widening", {.runs = 1, .work = budget.spent()});
  const bool loses =
      problem.overlap > 0 &&
      fullClearance(pipeline, wider) < fullClearance(pipeline, cover) - subproblem.residual.slack();
  return loses ? std::nullopt : std::optional(std::move(wider));
}

Result widerResult(Scheduler& scheduler, Problem problem, Target target, Result cover,
                   double share) {
  problem.start = cover.rectangles;
  const NormalisedProblem normalised(problem, std::move(target), cover.angle);
  const Pipeline pipeline(scheduler, normalised);
  Placements layout = normalised.start();
  std::erase_if(layout, [](const Placement& placement) { return placement.locked; });
  for (Placement& placement : layout) {
    // A lattice may cut the sides down.
    const OrientedSize& shape = pipeline.subproblem.stock.shapeOf(placement);
    placement.box = pipeline.subproblem.residual.boxAt(placement.box.x0, placement.box.y0,
                                                       shape.width, shape.height);
  }
  const auto wider = widerCover(pipeline, layout, freedomSeenIn(layout), share);
  // The reason names the count, so that must stay.
  if (wider && wider->size() == layout.size())
    pipeline.accept(*wider, pipeline.subproblem.residual, cover);
  return cover;
}

}  // namespace goals

Result widened(const Problem& problem, Result cover, const Limits& limits, Observer& observer) {
  if (cover.status != Status::Covered || !problem.wholeFeatures.empty()) return cover;
  Scheduler scheduler(limits);
  scheduler.supervise(
      [&] {
        cover = goals::widerResult(
            scheduler, problem,
            problem.dissolvedTarget ? *problem.dissolvedTarget : dissolved(problem.target),
            std::move(cover), 1);
      },
      observer);
  if (!scheduler.cancelled()) return cover;
  Result none;
  none.cancelled = true;
  none.reason = "The run was cancelled.";
  return none;
}

}  // namespace rectcover
