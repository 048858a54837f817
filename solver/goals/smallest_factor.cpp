// The smallest common factor on all sizes at which they still cover.
#include "rectcover/target.h"
#include "solver/base/format.h"
#include "solver/goals/parametric_goal.h"

namespace rectcover::goals {
namespace {

class SmallestFactor : public ParametricGoal {
 public:
  explicit SmallestFactor(Pipeline& run) : ParametricGoal(run) {
    lowest = kInfinity;
    for (const Size& size : run.problem.sizes) {
      if (size.count != 0) lowest = std::min(lowest, vanishingFactor(size));
    }
    exactFit = factorByArea();
  }

  [[nodiscard]] double marginAt(double /*value*/) const override { return pipeline.problem.margin; }
  [[nodiscard]] double factorAt(double value) const override { return value; }
  [[nodiscard]] Stock stockAt(double value) const override {
    std::vector<Size> sizes = pipeline.normalised.innerSizes(value);
    for (std::size_t row = 0; row < sizes.size(); ++row) {
      if (value < vanishingFactor(pipeline.problem.sizes[row])) sizes[row].count = 0;
    }
    return stockOf(sizes);
  }
  [[nodiscard]] double span(double value) const override { return value; }
  [[nodiscard]] double closeEnough(double value) const override { return 1e-7 * value; }
  [[nodiscard]] Arrangement measured(Arrangement cover, Budget& /*budget*/) const override {
    return cover;
  }

  [[nodiscard]] Placements resized(Placements layout, double value) const override {
    const Stock stock = stockAt(value);
    std::erase_if(layout,
                  [&](const Placement& placement) { return stock.left(placement.size) == 0; });
    for (Placement& placement : layout) {
      const OrientedSize& shape = stock.shapeOf(placement);
      placement.box = boxAround(centreOf(placement.box), shape.width, shape.height);
    }
    return layout;
  }

  std::optional<Arrangement> polished(const Arrangement& start, Random& random,
                                      Budget& budget) const override {
    auto slid = slide(start, Objective::SmallestFactor, random, budget);
    if (!slid) return std::nullopt;
    // A little more than the LP's factor, so that the cover does not need the tolerance.
    double factor = start.value * slid->value * (1 + 1e-12);
    for (const Placement& placement : slid->layout)
      factor = std::max(factor, vanishingFactor(pipeline.problem.sizes[placement.size]));
    return Arrangement{resized(std::move(slid->layout), factor), factor};
  }

  /// The factor at which one rectangle holds everything.
  [[nodiscard]] Arrangement singleRectangle() const {
    const Box bounds = pipeline.subproblem.residual.bounds();
    const double overlap = pipeline.problem.overlap;
    const Stock full = stockOf(pipeline.problem.sizes);
    Arrangement best;
    for (const OrientedSize& shape : full.shapes()) {
      const double factor = std::max({(bounds.width() + overlap) / shape.width,
                                      (bounds.height() + overlap) / shape.height,
                                      vanishingFactor(pipeline.problem.sizes[shape.row])});
      if (full.left(shape.row) > 0 && factor < best.value) best = {{placed(shape, bounds)}, factor};
    }
    return {resized(best.layout, best.value), best.value};
  }

 private:
  /// At a lower factor, the overlap would leave nothing of this size.
  [[nodiscard]] double vanishingFactor(const Size& size) const {
    return (pipeline.problem.overlap + 64 * pipeline.subproblem.residual.slack()) /
           std::min(size.width, size.height) * (1 + 1e-9);
  }

  /// The factor at which the stock, less the overlap, has just the target's area.
  [[nodiscard]] double factorByArea() const {
    const double needed = areaOf(pipeline.normalised.target());
    double low = lowest;
    double high = singleRectangle().value;
    while (high - low > 1e-13 * high) {
      const double middle = (low + high) / 2;
      double area = 0;
      for (const Size& size : pipeline.normalised.innerSizes(middle))
        area += countOf(size) * size.width * size.height;
      (area < needed ? low : high) = middle;
    }
    return high;
  }

  [[nodiscard]] Stock stockOf(const std::vector<Size>& sizes) const {
    return {sizes, std::vector<double>(sizes.size(), 1), pipeline.problem.quarterTurns};
  }
};

/// The start rectangles are scaled until they cover. Without them, a single rectangle is.
void shrinkSizes(Pipeline& pipeline) {
  const SmallestFactor goal(pipeline);
  pipeline.reserveTimeFor(pipeline.subproblem.stock.total());
  Arrangement first = goal.singleRectangle();
  if (const Placements start = pipeline.normalised.start(); !start.empty()) {
    Budget budget = pipeline.scheduler.optional();
    Random random(pipeline.scheduler.newSeed());
    auto scaled = pipeline.subproblem.stock.holds(start) ? goal.polished({start, 1}, random, budget)
                                                         : std::nullopt;
    if (scaled && scaled->value <= first.value) {
      first = std::move(*scaled);
    } else {
      pipeline.scheduler.say(
          "The start rectangles could not be scaled to a good cover, so the search begins afresh.");
    }
  }
  goal.minimise(std::move(first));
}

}  // namespace

constexpr GoalRules kSmallestFactor{
    .pursue = shrinkSizes,
    .valueOf = [](const Result& cover) { return cover.factor; },
    .describe =
        [](const Standing& cover, const std::string& /*unit*/) {
          return " at " + numberText(cover.figure) + " times their size" +
                 cover.boundText(
                     "no smaller factor will do",
                     "the factor must be at least " + numberText(cover.bound.value_or(0)));
        },
    .bound = &Result::lowerBound,
    .needsLimitedStock = true,
    .resizes = true};

}  // namespace rectcover::goals
