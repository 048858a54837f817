#include "solver/engines/free/subproblem.h"

#include <algorithm>
#include <utility>

#include "solver/methods/search/widening.h"

namespace rectcover::engines {
namespace {

/// Half the tolerance, or the rounding of the rectangles' sides where they are far larger than the
/// target.
double slackOf(const Instance& instance) {
  double smallest = kInfinity;
  for (const Size& size : instance.sizes) {
    if (size.count != 0) smallest = std::min(smallest, std::max(size.width, size.height));
  }
  const double reach = instance.margin + (smallest < kInfinity ? smallest : 0);
  return std::max(instance.tolerance / 2, 1e-15 * reach);
}

Subproblem subproblemOf(const NormalisedProblem& problem, const InnerProblem& inner,
                        bool polishes) {
  const double margin = problem.demands.margin;
  auto instance = std::make_shared<const Instance>(
      inner.instanceOf(inner.innerSizes(1), inner.innerMargin(margin)));
  search::Residual residual = inner.residualOf(inner.target(), slackOf(*instance));
  // The polisher keeps only a small target, so a large one is not held twice.
  auto polisher = std::make_shared<search::LpPolisher>(polishes ? std::move(instance) : nullptr);
  instance.reset();
  Subproblem subproblem{std::move(residual),
                        inner.stock(),
                        std::move(polisher),
                        inner.necessary(margin, 1),
                        inner.innerBoxesOf(problem.locked),
                        problem.tidyRows,
                        inner.necessarySuffices(margin)};
  if (!subproblem.necessarySuffices) subproblem.missingOverlap = inner.plainOverlap();
  for (Instance& relaxed : subproblem.necessary) {
    for (std::size_t row = 0; row < relaxed.sizes.size(); ++row)
      relaxed.sizes[row].cost = problem.prices.ofRow[row % problem.sizes.size()];
  }
  return subproblem;
}

}  // namespace

std::optional<Placements> Subproblem::solutionOf(Placements layout, double overlap) const {
  if (tidyRows || residual.snap() || !locked.empty() || (!necessarySuffices && overlap == 0) ||
      !stock.holds(layout)) {
    return std::nullopt;
  }
  for (Placement& placement : layout) {
    placement.box = grown(placement.box, -overlap / 2);
    if (!residual.admits(placement) || stock.shapeOf(placement).turned != placement.turned)
      return std::nullopt;
  }
  return layout;
}

Workspace::Workspace(const Job& given, Target target)
    : job(given),
      scheduler(job.scheduler),
      problem(job.problem),
      inner(problem, std::move(target), scheduler.essential()),
      subproblem(
          subproblemOf(problem, inner, scheduler.parameters<search::PolishParameters>().enabled)) {}

void Workspace::reserveTimeFor(std::size_t rectangles, bool widens) const {
  const auto count = static_cast<double>(rectangles);
  const double toFinish = 0.01 + std::min(0.06, 4e-4 * count) + 8e-6 * count +
                          5e-7 * static_cast<double>(vertexCount(inner.target()));
  const auto& widening = scheduler.parameters<search::WideningParameters>();
  const double kept = widening.secondsKept(scheduler.timeLimit());
  const bool isOfUse =
      widens && rectangles <= widening.mostRectangles && kept >= widening.leastSecondsEach * count;
  scheduler.reserve(toFinish + (isOfUse ? kept : 0));
}

}  // namespace rectcover::engines
