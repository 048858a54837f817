// The smallest common factor on all sizes at which they still cover.
#include "rectcover/target.h"
#include "solver/engines/free/parametric_goal.h"

namespace rectcover::engines {
namespace {

class SmallestFactor : public ParametricGoal {
 public:
  explicit SmallestFactor(const Workspace& run) : ParametricGoal(run) {
    lowest = kInfinity;
    for (const Size& size : run.problem.sizes) {
      if (size.count != 0) lowest = std::min(lowest, vanishingFactor(size));
    }
    exactFit = factorByArea();
  }

  [[nodiscard]] double marginAt(double /*value*/) const override {
    return space.problem.demands.margin;
  }
  [[nodiscard]] double factorAt(double value) const override { return value; }
  [[nodiscard]] Stock stockAt(double value) const override {
    std::vector<Size> sizes = space.inner.innerSizes(value);
    for (std::size_t row = 0; row < sizes.size(); ++row) {
      if (value < vanishingFactor(space.problem.sizes[row])) sizes[row].count = 0;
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
      factor = std::max(factor, vanishingFactor(space.problem.sizes[placement.size]));
    return Arrangement{resized(std::move(slid->layout), factor), factor};
  }

  /// The start rectangles are scaled until they cover. Without them, a single rectangle is.
  [[nodiscard]] Arrangement first(const Placements& /*cover*/) const override {
    Arrangement single = singleRectangle();
    const Placements start = space.inner.innerBoxesOf(space.problem.start);
    if (start.empty()) return single;
    Budget budget = space.scheduler.optional();
    Random random(space.scheduler.newSeed());
    auto scaled =
        space.subproblem.stock.holds(start) ? polished({start, 1}, random, budget) : std::nullopt;
    if (scaled && scaled->value <= single.value) return std::move(*scaled);
    space.scheduler.say(
        "The start {rectangles} could not be scaled to a good cover, so the search begins afresh.");
    return single;
  }

 private:
  /// The factor at which one rectangle holds everything.
  [[nodiscard]] Arrangement singleRectangle() const {
    const Box bounds = space.subproblem.residual.bounds();
    const double overlap = space.problem.demands.overlap;
    const Stock full = stockOf(space.problem.sizes);
    Arrangement best;
    for (const OrientedSize& shape : full.shapes()) {
      const double factor = std::max({(bounds.width() + overlap) / shape.width,
                                      (bounds.height() + overlap) / shape.height,
                                      vanishingFactor(space.problem.sizes[shape.row])});
      if (full.left(shape.row) > 0 && factor < best.value) best = {{placed(shape, bounds)}, factor};
    }
    return {resized(best.layout, best.value), best.value};
  }

  /// At a lower factor, the overlap would leave nothing of this size.
  [[nodiscard]] double vanishingFactor(const Size& size) const {
    return (space.problem.demands.overlap + 64 * space.subproblem.residual.slack()) /
           std::min(size.width, size.height) * (1 + 1e-9);
  }

  /// The factor at which the stock, less the overlap, has just the target's area.
  [[nodiscard]] double factorByArea() const {
    const double needed = areaOf(space.inner.target());
    double low = lowest;
    double high = singleRectangle().value;
    while (high - low > 1e-13 * high) {
      const double middle = (low + high) / 2;
      double area = 0;
      for (const Size& size : space.inner.innerSizes(middle))
        area += countOf(size) * size.width * size.height;
      (area < needed ? low : high) = middle;
    }
    return high;
  }

  [[nodiscard]] Stock stockOf(const std::vector<Size>& sizes) const {
    return {sizes, std::vector<double>(sizes.size(), 1), space.problem.quarterTurns};
  }
};

}  // namespace

std::unique_ptr<ParametricGoal> smallestFactorIn(const Workspace& space) {
  return std::make_unique<SmallestFactor>(space);
}

}  // namespace rectcover::engines
