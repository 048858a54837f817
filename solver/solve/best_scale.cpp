#include "solver/solve/best_scale.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/base/format.h"
#include "solver/geometry/plane.h"
#include "solver/model/validation.h"
#include "solver/solve/driver.h"
#include "solver/solve/goals.h"

namespace rectcover {
namespace {

void validateBook(const Problem& problem, const PageBudget& budget) {
  require(problem.sizes.size() == 1, "Finding a scale takes one map frame.");
  validatePages(budget.pages);
  Options options = optionsOf(problem);
  options.insert(Option::Pages);
  options.erase(Option::Proof);
  requireCompatible(options);
  const Size& frame = problem.sizes.front();
  require(budget.overlapOnPaper >= 0 && budget.overlapOnPaper < std::min(frame.width, frame.height),
          "The overlap on paper must be less than the map frame's shorter side.");
  require(budget.overlapOnPaper == 0 || !problem.laps.areShares,
          "Give the overlap on paper or in per cent, not both.");
  const Target& target = problem.target;
  validateCoordinates(target);
  validateDemands(demandsOf(problem));
  require(!target.polygons.empty() || !target.lines.empty() ||
              target.points.size() > budget.pages || problem.margin > 0,
          "Each point can have a page to itself, at any scale. Give a margin to show around the "
          "points, or give the scale.");
}

class ScaleSearch {
 public:
  ScaleSearch(Run& run, const Problem& problem, const PageBudget& budget)
      : run_(run),
        parameters_(run.scheduler.parameters<ScaleParameters>()),
        given_(problem),
        budget_(budget),
        frame_(problem.sizes.front()),
        onGround_(budget.overlapOnPaper > 0 ? 0 : problem.overlap),
        shorter_(std::min(frame_.width, frame_.height) - budget.overlapOnPaper),
        search_(run, problem, scaleOf(), {.mostTooLarge = 0}) {
    search_.variable.apply(search_.problem, onePage_);
    search_.problem.goal = Goal::Fewest;
    search_.problem.wantProof = false;
    validate(search_.problem);
    reserveForWidening(run.scheduler, search_.problem);
    // Rows are laid at once if the stock is unlimited.
    if (problem.tidyRows) search_.mostRectangles = budget.pages;
  }

  Outcome solve(double& scale) {
    Problem& version = search_.problem;
    version.goal = Goal::SmallestFactor;
    const bool descends = !given_.tidyRows && engineDescends(version, run_.scheduler);
    if (descends) shrink(shortStep());
    if (search_.begin(shortStep(), run_.scheduler.parameters<ValueParameters>().lowerStarts)) {
      rescue();
      if (descends) descend();
      if (!descends || !isDescentExact()) search_.narrow();
    }
    const double round =
        search_.reach() < kInfinity ? roundScale(search_.reach(), budget_.rounding) : kInfinity;
    if (round == kInfinity && search_.variable.highest < onePage_ && !run_.scheduler.over()) {
      refuse(
          "So few pages take a scale at which a sheet does not fit in the extent to stay within. "
          "Allow more pages.");
    }
    search_.finish(round, shortStep(), given_.tidyRows ? Goal::AnyCover : Goal::Fewest);
    scale = search_.best.covered() ? search_.bestValue : search_.variable.highest;
    Outcome outcome = concluded(scale);
    measureShares(run_, version, outcome.result);
    return outcome;
  }

 private:
  /// The scale at which the overlap leaves this length of each side of a sheet.
  [[nodiscard]] double scaleThatLeaves(double length) const {
    Demands onGround = demandsOf(given_);
    onGround.overlap = onGround_;
    const auto atScale = [&](double width, double height) {
      const double paper = budget_.overlapOnPaper;
      const Size frame{width - (given_.laps.x ? 0 : paper), height - (given_.laps.y ? 0 : paper)};
      return Overlaps(onGround, {}, false).vanishingFactor(frame, length);
    };
    const double upright = atScale(frame_.width, frame_.height);
    return given_.quarterTurns ? std::min(upright, atScale(frame_.height, frame_.width)) : upright;
  }

  Variable scaleOf() {
    const auto pages = static_cast<double>(budget_.pages);
    // A side on the edge of a strict extent loses nothing to the overlap.
    const bool isPlain = Overlaps(given_).isPlain();
    const double lost = demandsOf(given_).extent || !isPlain ? 0 : budget_.overlapOnPaper;
    const double byArea =
        std::sqrt(areaOf(run_.target()) / (frame_.width - lost) / (frame_.height - lost) / pages);
    // At this scale the overlap leaves nothing of a sheet, and just above it only rounding.
    const double byOverlap = scaleThatLeaves(0);
    const double lowest = std::max(1.0, scaleThatLeaves(16 * toleranceOf(given_.target))) *
                          (byOverlap > 0 ? 1 + 1e-9 : 1);
    const double side = diagonalOf(boundsOf(given_.target)) + 2 * given_.margin;
    onePage_ = roundScale(std::max(lowest, 1.01 * scaleThatLeaves(side)), budget_.rounding);
    const Ladder ladder = ladderOfScales(budget_.rounding);
    const double room = roomInExtent(given_) * (1 + 1e-12);
    return {ladder,
            [this](Problem& version, double scale) {
              version.sizes = {{frame_.width * scale, frame_.height * scale, budget_.pages}};
              version.overlap = onGround_ + budget_.overlapOnPaper * scale;
              version.margin = given_.margin;
            },
            // With an overlap on paper, the boxes that a sheet holds shrink too, so this errs on
            // the safe side.
            [](double scale, const engines::Leeway& leeway) { return scale * leeway.factor; },
            lowest, room < onePage_ ? std::max(1.0, ladder.below(std::floor(room) + 1)) : onePage_,
            std::max((1 - 1e-6) * byArea, std::nextafter(byOverlap, kInfinity)),
            !given_.laps.seamsOnly || (!given_.laps.areShares && budget_.overlapOnPaper == 0)};
  }

  /// As a share of what is left.
  [[nodiscard]] double shortStep() const {
    const Scheduler& scheduler = run_.scheduler;
    const auto left = static_cast<double>(std::max<std::int64_t>(1, scheduler.allowanceLeft()));
    return std::min(1.0, parameters_.shortStep * static_cast<double>(scheduler.allowance()) / left);
  }

  /// The factor knows of no overlap that grows with it. That is taken off the frame instead, which
  /// asks for too much where the margin or the extent comes in.
  [[nodiscard]] bool isDescentExact() const {
    return budget_.overlapOnPaper == 0 || (innerMargin() == 0 && !demandsOf(given_).extent);
  }
  [[nodiscard]] double innerMargin() const {
    return std::max(0.0, given_.margin - budget_.overlapOnPaper * search_.variable.bound / 2);
  }

  /// Lets the engine seek the smallest factor, at the best angle so far.
  void shrink(double share) {
    const double guess =
        onePage_ / std::sqrt(static_cast<double>(budget_.pages)) + 2 * onGround_ / shorter_;
    const double paper = budget_.overlapOnPaper;
    Problem& version = search_.problem;
    version.goal = Goal::SmallestFactor;
    version.sizes = {
        {(frame_.width - paper) * guess, (frame_.height - paper) * guess, budget_.pages}};
    version.overlap = onGround_;
    version.margin = innerMargin();
    version.start = version.angle == given_.angle ? given_.start : Placements();
    version.searchAngle = false;
    const Outcome fit = attempt(run_, version, {}, share, Scheduler::Stage::Log::Quiet);
    version.searchAngle = given_.searchAngle;
    Variable& variable = search_.variable;
    if (!given_.searchAngle && isDescentExact())
      variable.bound = std::max(variable.bound, guess * fit.result.lowerBound.value_or(0));
    if (fit.covered())
      search_.expect(std::max(variable.lowest, guess * fit.result.factor), fit.result);
  }

  /// A quick fit, and a verdict on the next round scale, often settle it. The verdict also finds
  /// an exact fit, which the search for a factor only comes near.
  void descend() {
    const auto tryNextScale = [&] {
      return search_.isOpen() &&
             search_.tryAt(search_.variable.ladder.below(search_.reach()), shortStep());
    };
    // Which angle is better shows only at a scale that is tight.
    for (int tries = 0; tries < parameters_.quickTries && tryNextScale(); ++tries) {
      if (given_.searchAngle) shrink(shortStep());
    }
    if (search_.isOpen()) shrink(isDescentExact() ? std::max(0.0, 1 - 2 * shortStep()) : 0.6);
    tryNextScale();
  }

  /// A first cover from an unlimited stock needs no time of its own. Its count tells the next scale
  /// to try, as if the target were an area.
  void rescue() {
    const auto used = [&](std::size_t count) {
      return static_cast<double>(count) / static_cast<double>(budget_.pages);
    };
    const std::optional<std::size_t> most = std::exchange(search_.mostRectangles, budget_.pages);
    double low = search_.floor();
    double scale = search_.reach() * std::sqrt(used(search_.count()));
    for (int step = 0; step < parameters_.rescueSteps &&
                       used(search_.count()) < parameters_.wellUsed && search_.isOpen();
         ++step) {
      scale = roundScale(std::max(scale, low), budget_.rounding);
      if (scale >= search_.reach()) break;
      if (!search_.tryAt(scale, 0)) low = scale + 1;
      scale *= 1.02 * std::sqrt(used(search_.lastCount));
    }
    search_.mostRectangles = most;
  }

  Outcome concluded(double scale) {
    Outcome outcome = std::move(search_.best);
    Result& result = outcome.result;
    if (!outcome.covered()) {
      // A failure at one scale says nothing about the others.
      result = {};
      result.summary =
          "No scale was found at which the pages are enough. Give more pages, or more time.";
      return outcome;
    }
    search_.problem.goal = Goal::Fewest;
    widen(run_, search_.problem, result);
    const double bound = search_.variable.bound;
    const double larger = roundScaleBelow(scale, budget_.rounding);
    result.lowerBound = std::min(bound, scale);
    result.optimal = larger == 0 || larger < bound;
    result.summary = describeScale(result.rectangles.size(), scale, bound, result.optimal);
    return outcome;
  }

  Run& run_;
  const ScaleParameters& parameters_;
  const Problem& given_;
  PageBudget budget_;
  Size frame_;
  double onGround_;     ///< The overlap that does not grow with the scale.
  double shorter_;      ///< The frame's shorter side, less the overlap on paper.
  double onePage_ = 0;  ///< At this scale, one page is enough at any angle.
  ValueSearch search_;
};

}  // namespace

Outcome solveAtBestScale(Run& run, const Problem& problem, const PageBudget& budget,
                         double& scale) {
  validateBook(problem, budget);
  return ScaleSearch(run, problem, budget).solve(scale);
}

}  // namespace rectcover
