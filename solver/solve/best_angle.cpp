#include "solver/solve/best_angle.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "solver/geometry/plane.h"
#include "solver/methods/bound/point_bound.h"
#include "solver/methods/search/row_start.h"
#include "solver/model/goal_traits.h"
#include "solver/solve/driver.h"
#include "solver/solve/goals.h"

namespace rectcover {
namespace {

std::vector<double> longestEdgeAngles(const Target& target, std::size_t edges) {
  std::vector<std::pair<double, Point>> longest;
  const auto visit = [&](Point p, Point q) {
    const Point along{q.x - p.x, q.y - p.y};
    const double length = along.x * along.x + along.y * along.y;
    const auto shorter =
        std::ranges::find_if(longest, [&](const auto& edge) { return edge.first < length; });
    longest.insert(shorter, {length, along});
    if (longest.size() > edges) longest.pop_back();
  };
  for (const Polygon& polygon : target.polygons) {
    const Ring& ring = polygon.shell;
    for (std::size_t i = 0; i < ring.size(); ++i) visit(ring[i], ring[(i + 1) % ring.size()]);
  }
  for (const Line& line : target.lines) {
    for (std::size_t i = 1; i < line.size(); ++i) visit(line[i - 1], line[i]);
  }
  std::vector<double> angles;
  for (const auto& [length, along] : longest) {
    const double degrees = headingOf(along);
    angles.insert(angles.end(), {degrees, degrees + 90});
  }
  return angles;
}

/// The size that stands for the stock: the mean of a limited one, or the largest unlimited one.
Size typicalSize(const std::vector<Size>& sizes) {
  Size mean{0, 0, kUnlimited};
  Size largest{0, 0, kUnlimited};
  double total = 0;
  for (const Size& size : sizes) {
    const auto count = static_cast<double>(size.count.value_or(0));
    mean.width += count * size.width;
    mean.height += count * size.height;
    total += count;
    if (!size.count && size.width * size.height > largest.width * largest.height) largest = size;
  }
  return largest.width > 0 ? largest : Size{mean.width / total, mean.height / total, kUnlimited};
}

/// A factor at which the stock has about the area that a cover takes.
double likelyFactor(const Problem& problem, const Target& target) {
  if (!resizes(problem.goal)) return 1;
  double stock = 0;
  for (const Size& size : problem.sizes)
    stock += static_cast<double>(size.count.value_or(0)) * size.width * size.height;
  const Box bounds = grown(boundsOf(target), problem.margin);
  const double longer = std::max(bounds.width(), bounds.height());
  const Size typical = typicalSize(problem.sizes);
  return std::max(std::sqrt((areaOf(target) + 0.25 * longer * longer) / stock), 1e-9) +
         Overlaps(problem).vanishingFactor(typical, 0);
}

/// The name of a direction that turns the rectangles least.
double reduced(const Problem& problem, double angle) {
  return std::remainder(angle, problem.quarterTurns ? 90 : 180) + 0.0;
}

/// The problem's own angle, those of the longest edges, a fan of others and some near the best, in
/// the order of how few rectangles of a typical size cover the target in rows.
std::vector<double> rankedAngles(Scheduler& scheduler, const Problem& problem,
                                 const Target& target) {
  const auto& parameters = scheduler.parameters<AngleParameters>();
  const std::int64_t work = std::min(parameters.mostWork, scheduler.allowance() / 8);
  const double factor = likelyFactor(problem, target);
  const Size typical = typicalSize(problem.sizes);
  const Overlaps overlaps(problem);
  const std::array sizes{
      overlaps.widestInner({typical.width * factor, typical.height * factor, kUnlimited})};
  const double inset = std::min(overlaps.least().x, overlaps.least().y) / 2;
  const Stock stock(sizes, {1}, problem.quarterTurns);
  Budget budget = scheduler.optional();
  std::multimap<std::pair<std::size_t, float>, double> ranking;
  std::set<double> tried;
  const double tolerance = toleranceOf(problem.target);
  const auto consider = [&](double given) {
    const double angle = reduced(problem, given);
    if (budget.stopped() || budget.spent() > 2 * work || !tried.insert(angle).second) return;
    Target upright = rotated(target, -angle);
    const Box box = boundsOf(upright);
    upright = shifted(std::move(upright), -box.x0, -box.y0);
    const search::Residual residual(Region(upright, std::max(0.0, problem.margin - inset)),
                                    tolerance / 2);
    budget.spend(static_cast<std::int64_t>(vertexCount(target) / 10));
    const auto rows = search::RowStart(residual, stock, areaOf(target), problem.tidyRows, budget)
                          .best(work / parameters.expectedAngles, budget);
    if (!rows) return;
    // Among equals, the angle at which the target takes the least of a sheet's sides is best.
    const Box bounds = residual.bounds();
    const double across = bounds.width() / sizes[0].width;
    const double up = bounds.height() / sizes[0].height;
    const double extent = rows->size() == 1 ? std::max(across, up) : across * up;
    ranking.emplace(std::pair(rows->size(), static_cast<float>(extent)), angle);
  };
  consider(problem.angle);
  // Too many rectangles at one angle are too many at any.
  if (ranking.empty()) return {};
  for (const double angle : longestEdgeAngles(target, parameters.edgesTried)) consider(angle);
  const double fanStep = 180.0 / parameters.fanAngles;
  // A stride that is prime to the fan spreads the early trials, in case the work runs out.
  for (int i = 0; i < parameters.fanAngles; ++i) consider(i * 13 % parameters.fanAngles * fanStep);
  for (int halving = 1; halving <= 5; ++halving) {
    const double middle = ranking.begin()->second;
    for (const double side : {-fanStep, fanStep}) consider(middle + std::ldexp(side, -halving));
  }
  std::vector<double> angles;
  for (const auto& [score, angle] : ranking) angles.push_back(angle);
  return angles;
}

/// A cover that keeps more features whole wins, whatever its value.
bool isBetter(const Outcome& one, const Outcome& other, const Problem& problem) {
  if (!one.covered() || !other.covered()) return one.covered() || (other.refusal && !one.refusal);
  const auto rank = [&](const Result& cover) {
    return std::pair(cover.tooLarge.size(), valueOf(cover, problem));
  };
  return rank(one.result) < rank(other.result);
}

}  // namespace

double boundAtAnyAngle(const Problem& problem, const Target& target) {
  const std::optional<Box> extent = demandsOf(problem).extent;
  const double tolerance = toleranceOf(problem.target);
  if (problem.goal == Goal::WidestMargin)
    return -widestConceivableMargin(problem.sizes, extent, tolerance);
  if (problem.portion.budget) return -1;
  if (!isPriced(problem.goal) || isInPart(problem.portion)) return 0;
  Instance instance{target, problem.sizes, 0, false, tolerance};
  // In these two cases, a side on the edge loses nothing to the overlap.
  if (const Overlaps overlaps(problem); !extent && !overlaps.isSeamsOnly()) {
    for (Size& size : instance.sizes)
      size = overlaps.widestInner({size.width, size.height, size.count});
  }
  const Prices prices = pricesOf(problem);
  return prices.unit * bound::areaBound(instance, prices.ofRow);
}

Outcome solveAtBestAngle(Run& run, const Problem& problem, Trial trial) {
  Scheduler& scheduler = run.scheduler;
  const auto& parameters = scheduler.parameters<AngleParameters>();
  const Goal goal = problem.goal;
  if (trial.isOnly) reserveForWidening(scheduler, problem);
  trial.bound = boundAtAnyAngle(problem, run.target());
  const std::vector<double> ranked = rankedAngles(scheduler, problem, run.target());
  std::vector<double> angles{problem.start.empty() ? reduced(problem, problem.angle)
                                                   : problem.angle};
  const auto add = [&](double angle) {
    if (std::ranges::count(angles, angle) == 0) angles.push_back(angle);
  };
  if (!ranked.empty()) add(ranked[0]);
  // One typical size says little about which way up a mixed stock does best.
  if (!ranked.empty() && problem.sizes.size() > 1) add(reduced(problem, ranked[0] + 90));
  const std::size_t finalists = angles.size();
  // Upright rectangles reach every corner of an extent.
  if (problem.within) std::ranges::for_each(std::array{0.0, reduced(problem, 90)}, add);
  std::ranges::for_each(ranked, add);

  Problem version = problem;
  Outcome best;
  bool wasCutShort = false;
  const bool isLimited =
      std::ranges::all_of(problem.sizes, [](const Size& size) { return size.count.has_value(); });
  for (std::size_t i = 0; i < angles.size() && (i == 0 || !scheduler.over()); ++i) {
    // Rows cut features, so their ranking says little of whole ones, which are often quick to
    // settle.
    const bool goesOn = i < finalists || (!problem.wholeFeatures.empty() && !wasCutShort);
    const bool isEnough = !goesOn || best.result.optimal || (isLimited && goal == Goal::AnyCover);
    if (best.covered() && isEnough && (best.result.tooLarge.empty() || !goesOn)) break;
    // A resized cover cannot be taken up again, so there the finalists share all the time.
    const double share = resizes(goal) && i < finalists ? 1.0 / static_cast<double>(finalists - i)
                         : i == 0                       ? parameters.givenShare
                                                        : parameters.otherShare;
    version.angle = angles[i];
    const std::int64_t left = scheduler.allowanceLeft();
    Outcome outcome = attempt(run, version, trial, share, Scheduler::Stage::Log::Shown);
    version.wantPartial = false;
    version.start.clear();
    if (i > 0 && !isBetter(outcome, best, problem)) continue;
    best = std::move(outcome);
    wasCutShort = static_cast<double>(left - scheduler.allowanceLeft()) >=
                  share * static_cast<double>(left) / 2;
  }
  if (best.refusal) throw InvalidProblem(*best.refusal);
  if (!best.covered()) {
    // A proof holds for one angle only.
    Outcome none;
    none.result.summary =
        "No cover was found at any of the angles that were tried, and none can be proved "
        "impossible while the angle is searched. Add {rectangles}, raise the time limit, or give "
        "an angle.";
    none.result.partial = std::move(best.result.partial);
    none.result.angle = best.result.angle;
    none.result.factor = best.result.factor;
    return none;
  }
  if (wasCutShort && !best.result.optimal && goal != Goal::AnyCover && !resizes(goal) &&
      !problem.tidyRows && !scheduler.over()) {
    version.angle = best.result.angle;
    version.start = best.result.rectangles;
    Outcome again = attempt(run, version, trial, 1, Scheduler::Stage::Log::Shown);
    if (isBetter(again, best, problem)) best = std::move(again);
  }
  if (trial.isOnly) widen(run, std::move(version), best.result);
  return best;
}

}  // namespace rectcover
