#include "solver/goals/best_angle.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <set>

#include "rectcover/target.h"
#include "solver/base/tuning.h"
#include "solver/goals/pipeline.h"
#include "solver/goals/wider_margin.h"
#include "solver/search/row_start.h"

namespace rectcover::goals {
namespace {

std::vector<double> longestEdgeAngles(const Target& target) {
  std::vector<std::pair<double, Point>> longest;
  const auto visit = [&](Point p, Point q) {
    const Point along{q.x - p.x, q.y - p.y};
    const double length = along.x * along.x + along.y * along.y;
    const auto shorter =
        std::ranges::find_if(longest, [&](const auto& edge) { return edge.first < length; });
    longest.insert(shorter, {length, along});
    if (longest.size() > tuning::kEdgesTried) longest.pop_back();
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
    const double degrees = std::atan2(along.y, along.x) * 180 / std::numbers::pi;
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
  if (!rulesOf(problem.goal).resizes) return 1;
  double stock = 0;
  for (const Size& size : problem.sizes)
    stock += static_cast<double>(size.count.value_or(0)) * size.width * size.height;
  const Box bounds = grown(boundsOf(target), problem.margin);
  const double longer = std::max(bounds.width(), bounds.height());
  const Size typical = typicalSize(problem.sizes);
  return std::max(std::sqrt((areaOf(target) + 0.25 * longer * longer) / stock), 1e-9) +
         problem.overlap / std::min(typical.width, typical.height);
}

/// The name of a direction that turns the rectangles least.
double reduced(const Problem& problem, double angle) {
  return std::remainder(angle, problem.quarterTurns ? 90 : 180) + 0.0;
}

/// The problem's own angle, those of the longest edges, a fan of others and some near the best, in
/// the order of how few rectangles of a typical size cover the target in rows.
std::vector<double> rankedAngles(Scheduler& scheduler, const Problem& problem,
                                 const Target& target) {
  const std::int64_t work = std::min(tuning::kMostAngleWork, scheduler.allowance() / 8);
  const double factor = likelyFactor(problem, target);
  const Size typical = typicalSize(problem.sizes);
  const std::array sizes{Size{typical.width * factor - problem.overlap,
                              typical.height * factor - problem.overlap, kUnlimited}};
  const Stock stock(sizes, {1}, problem.quarterTurns);
  Budget budget = scheduler.optional();
  std::multimap<std::pair<std::size_t, float>, double> ranking;
  std::set<double> tried;
  const auto consider = [&](double given) {
    const double angle = reduced(problem, given);
    if (budget.stopped() || budget.spent() > 2 * work || !tried.insert(angle).second) return;
    const NormalisedProblem normalised(problem, target, angle);
    const search::Residual residual(
        Region(normalised.target(), normalised.innerMargin(problem.margin)),
        normalised.tolerance() / 2);
    budget.spend(static_cast<std::int64_t>(vertexCount(target) / 10));
    const auto rows = search::RowStart(residual, stock, areaOf(target), problem.tidyRows, budget)
                          .best(work / tuning::kExpectedAngles, budget);
    if (!rows) return;
    // Among equals, the angle at which the target takes the least of a sheet's sides is best.
    const Box bounds = residual.bounds();
    const double across = bounds.width() / sizes[0].width;
    const double upright = bounds.height() / sizes[0].height;
    const double extent = rows->size() == 1 ? std::max(across, upright) : across * upright;
    ranking.emplace(std::pair(rows->size(), static_cast<float>(extent)), angle);
  };
  consider(problem.angle);
  // Too many rectangles at one angle are too many at any.
  if (ranking.empty()) return {};
  for (const double angle : longestEdgeAngles(target)) consider(angle);
  constexpr double kFanStep = 180.0 / tuning::kFanAngles;
  // A stride that is prime to the fan spreads the early trials, in case the work runs out.
  for (int i = 0; i < tuning::kFanAngles; ++i) consider(i * 13 % tuning::kFanAngles * kFanStep);
  for (int halving = 1; halving <= 5; ++halving) {
    const double middle = ranking.begin()->second;
    for (const double side : {-kFanStep, kFanStep}) consider(middle + std::ldexp(side, -halving));
  }
  std::vector<double> angles;
  for (const auto& [score, angle] : ranking) angles.push_back(angle);
  return angles;
}

}  // namespace

Result solveAtBestAngle(Scheduler& scheduler, const Problem& problem, const Target& target) {
  const GoalRules& goal = rulesOf(problem.goal);
  const bool limited =
      std::ranges::all_of(problem.sizes, [](const Size& size) { return size.count.has_value(); });
  const std::vector<double> ranked = rankedAngles(scheduler, problem, target);
  std::vector<double> angles{reduced(problem, problem.angle)};
  const auto add = [&](double angle) {
    if (std::ranges::count(angles, angle) == 0) angles.push_back(angle);
  };
  if (!ranked.empty()) add(ranked[0]);
  // One typical size says little about which way up a mixed stock does best.
  if (!ranked.empty() && problem.sizes.size() > 1) add(reduced(problem, ranked[0] + 90));
  const std::size_t finalists = angles.size();
  if (limited) std::ranges::for_each(ranked, add);

  Result best;
  bool cutShort = false;
  const auto tryAngle = [&](const Problem& version, double angle) {
    Result result = solveAt(scheduler, version, target, angle);
    const bool better =
        result.status == Status::Covered &&
        (best.status != Status::Covered || goal.valueOf(result) < goal.valueOf(best));
    if (!better && !best.reason.empty()) return;
    best = std::move(result);
    cutShort = scheduler.over();
  };
  Problem version = problem;
  for (std::size_t i = 0; i < angles.size(); ++i) {
    const bool enough = i >= finalists || best.optimal || (limited && goal.bound == nullptr);
    if (best.status == Status::Covered && enough) break;
    // A resized cover cannot be taken up again, so there the finalists share all the time.
    const double share = goal.resizes || angles.size() == 1
                             ? 1.0 / static_cast<double>(finalists - std::min(i, finalists - 1))
                         : i == 0 ? tuning::kGivenAngleShare
                                  : tuning::kOtherAngleShare;
    if (!scheduler.beginStage(share) && i > 0) break;
    tryAngle(version, angles[i]);
    version.wantPartial = false;
  }
  if (best.status != Status::Covered) {
    // A proof holds for one angle only.
    Result none;
    none.reason =
        "No cover was found at any of the angles that were tried, and none can be proved "
        "impossible while the angle is searched. Add rectangles, raise the time limit, or give an "
        "angle.";
    none.partial = std::move(best.partial);
    none.angle = best.angle;
    return none;
  }
  if (cutShort && !best.optimal && !goal.resizes && !problem.tidyRows && scheduler.beginStage(1)) {
    version.start = best.rectangles;
    tryAngle(version, best.angle);
  }
  if (!goal.widens) return best;
  return widerResult(scheduler, problem, target, std::move(best), tuning::kWideningShare);
}

}  // namespace rectcover::goals
