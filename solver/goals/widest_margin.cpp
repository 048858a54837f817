// The widest margin, the paper's χ. Its value is the margin with a minus sign.
#include <cmath>

#include "solver/base/format.h"
#include "solver/goals/parametric_goal.h"
#include "solver/search/clearance.h"

namespace rectcover::goals {
namespace {

class WidestMargin : public ParametricGoal {
 public:
  explicit WidestMargin(Pipeline& run) : ParametricGoal(run) {
    // The disc around any point of the target must fit into the stock's area, with its tolerance.
    const double tolerance = run.normalised.tolerance();
    double area = 0;
    for (const Size& size : run.problem.sizes)
      area += countOf(size) * (size.width + tolerance) * (size.height + tolerance);
    // Within a strict extent, a margin as wide as its diagonal demands all of it.
    const Box full = grown(run.normalised.window(), run.problem.overlap / 2);
    lowest = plainBound =
        full == kPlane ? -std::sqrt(area / 3) : -std::hypot(full.width(), full.height());
  }

  [[nodiscard]] double marginAt(double value) const override { return -value; }
  [[nodiscard]] double factorAt(double /*value*/) const override { return 1; }
  [[nodiscard]] Stock stockAt(double /*value*/) const override { return pipeline.subproblem.stock; }
  [[nodiscard]] Placements resized(Placements layout, double /*value*/) const override {
    return layout;
  }
  [[nodiscard]] double span(double /*value*/) const override {
    const Point longest = pipeline.subproblem.stock.longest();
    return std::min(longest.x, longest.y) / 2;
  }
  [[nodiscard]] double closeEnough(double /*value*/) const override {
    return 100 * pipeline.subproblem.residual.slack();
  }

  [[nodiscard]] Arrangement measured(Arrangement cover, Budget& budget) const override {
    const double inner = search::clearanceOf(pipeline.subproblem.residual, boxesOf(cover.layout),
                                             -plainBound, budget);
    cover.value = std::min(cover.value, -inner - pipeline.problem.overlap / 2);
    return cover;
  }

  std::optional<Arrangement> polished(const Arrangement& start, Random& random,
                                      Budget& budget) const override {
    auto slid = slide(start, Objective::WidestMargin, random, budget);
    if (!slid) return std::nullopt;
    return measured({std::move(slid->layout), start.value}, budget);
  }
};

void widenMargin(Pipeline& pipeline) {
  const Decision* first = pipeline.firstCover(StartUse::Keep);
  if (first == nullptr) return;
  const WidestMargin goal(pipeline);
  Budget budget = pipeline.scheduler.optional();
  goal.minimise(goal.measured({first->layout, -pipeline.problem.margin}, budget));
}

}  // namespace

constexpr GoalRules kWidestMargin{
    .pursue = widenMargin,
    .valueOf = [](const Result& cover) { return -cover.clearance.value_or(0); },
    .describe =
        [](const Standing& cover, const std::string& unit) {
          return " with a margin of " + lengthText(cover.figure, unit) +
                 cover.boundText("no cover has a wider one",
                                 "no margin exceeds " + lengthText(cover.bound.value_or(0), unit));
        },
    .bound = &Result::upperBound,
    .needsLimitedStock = true};

}  // namespace rectcover::goals
