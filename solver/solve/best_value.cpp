#include "solver/solve/best_value.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "rectcover/rectangle.h"
#include "solver/model/goal_traits.h"
#include "solver/solve/driver.h"

namespace rectcover {
namespace {

/// Factors, and margins, that differ by no more than this share or so many tolerances count as one.
constexpr double kFactorResolution = 1e-7;
constexpr double kMarginResolution = 50;

Variable factorOf(const Problem& problem, double tolerance) {
  const Overlaps overlaps(problem);
  const Box bounds = boxInFrame(problem.target, problem.angle);
  const Box all = grown(bounds, problem.margin);
  double lowest = std::numeric_limits<double>::min();  // Below it, nothing is left of some size.
  double single = kInfinity;  // At this factor, one rectangle holds everything.
  for (const Size& size : problem.sizes) {
    if (size.count == 0) continue;
    lowest = std::max(lowest, overlaps.vanishingFactor(size, 32 * tolerance) * (1 + 1e-9));
    const auto [x, y] = overlaps.factorsToHold(size, {bounds.width(), bounds.height()});
    single =
        std::min(single, std::max({x, y, all.width() / size.width, all.height() / size.height}));
  }
  return {{[](double factor) { return factor * (1 - kFactorResolution); },
           [](double low, double high) {
             return std::sqrt(std::max(low, high / 16)) * std::sqrt(high);
           }},
          [sizes = problem.sizes](Problem& version, double factor) {
            for (std::size_t row = 0; row < sizes.size(); ++row) {
              version.sizes[row].width = sizes[row].width * factor;
              version.sizes[row].height = sizes[row].height * factor;
            }
          },
          [](double factor, const engines::Leeway& leeway) { return factor * leeway.factor; },
          lowest,
          std::max(lowest, std::min(single, roomInExtent(problem))),
          0,
          !(overlaps.isSeamsOnly() && problem.laps.areShares)};
}

/// Its value is the margin with a minus sign.
Variable marginOf(const Problem& problem, double tolerance) {
  const double widest =
      widestConceivableMargin(problem.sizes, demandsOf(problem).extent, tolerance);
  const double lowest = -std::max(widest, problem.margin);
  return {{[=](double value) {
             return value - std::max(kMarginResolution * tolerance, -1e-13 * lowest);
           },
           [](double low, double high) { return (low + high) / 2; }},
          [](Problem& version, double value) { version.margin = 0 - value; },
          [](double value, const engines::Leeway& leeway) { return value - leeway.margin; },
          lowest,
          -problem.margin,
          lowest};
}

}  // namespace

Outcome solveAtBestValue(Run& run, const Problem& problem, const Trial& trial) {
  const bool isFactor = resizes(problem.goal);
  const double tolerance = toleranceOf(problem.target);
  Problem atItsAngle = problem;
  atItsAngle.searchAngle = false;
  Variable variable = isFactor ? factorOf(atItsAngle, tolerance) : marginOf(problem, tolerance);
  ValueSearch search(run, std::move(atItsAngle), std::move(variable), trial);
  const auto bound = [&](double value) {
    return engines::ProvedBound{trial.bound.value_or(search.variable.bound),
                                2 * (value - search.variable.ladder.below(value))};
  };
  // At some factor every feature is whole. A wider margin must keep whole all that the given one
  // does.
  if (isFactor) search.trial.mostTooLarge = 0;
  const auto& parameters = run.scheduler.parameters<ValueParameters>();
  if (isFactor ? search.begin(parameters.trialShare, parameters.lowerStarts) : search.begin(1, 0)) {
    search.trial.mostTooLarge = search.best.result.tooLarge.size();
    search.narrow([&] {
      announce(run.scheduler, problem, search.count(), search.reach(), bound(search.reach()));
    });
  }
  search.finish(search.reach(), 1, Goal::AnyCover);

  Outcome& outcome = search.best;
  Result& result = outcome.result;
  result.gridCount.reset();
  if (isFactor) result.factor = outcome.covered() ? search.bestValue : search.variable.highest;
  if (outcome.covered()) {
    // The union of the rectangles may reach further than the margin that whole features have.
    if (!isFactor && !problem.wholeFeatures.empty()) result.clearance = 0 - search.bestValue;
    concludeOutcome(outcome, problem, bound(search.bestValue));
  } else if (isFactor) {
    result.proof.clear();
    if (search.variable.bound <= search.variable.highest) result.status = Status::Undecided;
    result.summary = result.status == Status::Impossible
                         ? "{rectangles} that are large enough do not fit in the extent; add a "
                           "{rectangle}, or enlarge the extent"
                         : "No {rectangles} were found that are large enough and fit in the "
                           "extent. Add {rectangles}, or enlarge the extent.";
  }
  return std::move(outcome);
}

}  // namespace rectcover
