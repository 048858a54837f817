#include "solver/goals/keep_whole_rest.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "rectcover/target.h"
#include "solver/base/tuning.h"
#include "solver/geometry/region.h"
#include "solver/goals/pipeline.h"

namespace rectcover::goals {
namespace {

/// What the rectangle covers of the extent with each side moved in, except those on its edge.
Box innerBoxOf(const Box& box, double inset, const WholeFrame& frame) {
  const Box core = grown(frame.extent, -frame.tolerance);
  return intersection(
      frame.extent,
      {box.x0 + (box.x0 > core.x0 ? inset : 0), box.y0 + (box.y0 > core.y0 ? inset : 0),
       box.x1 - (box.x1 < core.x1 ? inset : 0), box.y1 - (box.y1 < core.y1 ? inset : 0)});
}

/// Cuts each rectangle's share of the region by a grid. The rectangle holds each piece with `inset`
/// to spare, and any cover must hold each point of the region so.
void demandPieces(const WholeFrame& frame, const Region& region, double inset,
                  const Placements& cover, WholeDemands& demands) {
  const int cuts = std::clamp(
      static_cast<int>(std::sqrt(tuning::kMostPieces / static_cast<double>(cover.size()))), 1,
      tuning::kPiecesPerSide);
  Budget budget = frame.scheduler.essential();
  for (const Placement& placement : cover) {
    const Box inner = innerBoxOf(placement.box, inset, frame);
    const auto cornerAt = [&](int column, int row) {
      return boxOf({std::lerp(inner.x0, inner.x1, static_cast<double>(column) / cuts),
                    std::lerp(inner.y0, inner.y1, static_cast<double>(row) / cuts)});
    };
    for (int cell = 0; cell < cuts * cuts && !isEmpty(inner) && !budget.stopped(); ++cell) {
      const int column = cell % cuts;
      const int row = cell / cuts;
      const Box piece =
          region.boundsWithin(hull(cornerAt(column, row), cornerAt(column + 1, row + 1)));
      if (isEmpty(piece)) continue;
      frame.demand(piece, inset, demands.sufficient);
      // A point near each side of the piece.
      const double dx = 1e-3 * piece.width();
      const double dy = 1e-3 * piece.height();
      for (const Box& rim : {Box{piece.x0, piece.y0, piece.x0 + dx, piece.y1},
                             Box{piece.x0, piece.y0, piece.x1, piece.y0 + dy},
                             Box{piece.x1 - dx, piece.y0, piece.x1, piece.y1},
                             Box{piece.x0, piece.y1 - dy, piece.x1, piece.y1}}) {
        if (const auto point = region.pointIn(rim, budget))
          frame.demand(boxOf(*point), inset, demands.necessary);
      }
    }
  }
}

}  // namespace

Result coverRest(const WholeFrame& frame, WholeDemands& demands) {
  const Problem& problem = frame.problem;
  const auto isLimited = [](const Size& size) { return size.count.has_value(); };
  // A limited stock must leave as much as it can for the whole features.
  const bool saves =
      problem.goal == Goal::AnyCover && std::ranges::any_of(problem.sizes, isLimited);
  const Problem ordinary{.target = std::move(demands.rest),
                         .sizes = problem.sizes,
                         .goal = saves ? Goal::Fewest : problem.goal,
                         .margin = problem.margin,
                         .overlap = problem.overlap,
                         .quarterTurns = problem.quarterTurns,
                         .angle = problem.angle,
                         .snap = problem.snap,
                         .start = frame.locked,
                         .wantPartial = problem.wantPartial,
                         .unit = problem.unit,
                         .within = problem.within};
  Target target = dissolved(ordinary.target);
  frame.scheduler.say("The features that cannot be kept whole are covered first, by themselves.");
  frame.scheduler.beginStage(tuning::kRestShare);
  Result result = solveAt(frame.scheduler, ordinary, target, problem.angle);
  if (result.status != Status::Covered) return result;

  const Region region(rotated(std::move(target), -problem.angle), 0);
  if (problem.overlap == 0 || problem.margin > problem.overlap / 2)
    demandPieces(frame, region.withMargin(problem.margin), 0, result.rectangles, demands);
  if (problem.overlap > 0)
    demandPieces(frame, region, problem.overlap / 2, result.rectangles, demands);
  frame.scheduler.say("Now they are joined with the whole features.");
  return result;
}

}  // namespace rectcover::goals
