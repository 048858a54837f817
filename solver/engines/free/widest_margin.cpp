// The widest margin, the paper's χ. Its value is the margin with a minus sign.
#include "solver/engines/free/parametric_goal.h"
#include "solver/methods/search/clearance.h"

namespace rectcover::engines {
namespace {

class WidestMargin : public ParametricGoal {
 public:
  explicit WidestMargin(const Workspace& run) : ParametricGoal(run) {
    const NormalisedProblem& problem = run.problem;
    lowest = plainBound =
        -widestConceivableMargin(problem.sizes, problem.demands.extent, problem.tolerance);
  }

  [[nodiscard]] Arrangement first(const Placements& cover) const override {
    Budget budget = space.scheduler.optional();
    return measured({cover, -space.problem.demands.margin}, budget);
  }
  [[nodiscard]] double marginAt(double value) const override { return -value; }
  [[nodiscard]] double factorAt(double /*value*/) const override { return 1; }
  [[nodiscard]] Stock stockAt(double /*value*/) const override { return space.subproblem.stock; }
  [[nodiscard]] Placements resized(Placements layout, double /*value*/) const override {
    return layout;
  }
  [[nodiscard]] double span(double /*value*/) const override {
    const Point longest = space.subproblem.stock.longest();
    return std::min(longest.x, longest.y) / 2;
  }
  [[nodiscard]] double closeEnough(double /*value*/) const override {
    return 100 * space.subproblem.residual.slack();
  }

  [[nodiscard]] Arrangement measured(Arrangement cover, Budget& budget) const override {
    const double inner =
        search::clearanceOf(space.subproblem.residual, boxesOf(cover.layout), -plainBound, budget);
    cover.value = std::min(cover.value, -inner - space.inner.inset());
    return cover;
  }

  std::optional<Arrangement> polished(const Arrangement& start, Random& random,
                                      Budget& budget) const override {
    auto slid = slide(start, Objective::WidestMargin, random, budget);
    if (!slid) return std::nullopt;
    return measured({std::move(slid->layout), start.value}, budget);
  }
};

}  // namespace

std::unique_ptr<ParametricGoal> widestMarginIn(const Workspace& space) {
  return std::make_unique<WidestMargin>(space);
}

}  // namespace rectcover::engines
