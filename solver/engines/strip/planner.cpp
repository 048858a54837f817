#include "solver/engines/strip/planner.h"

#include <algorithm>
#include <cstdint>
#include <limits>

#include "solver/engines/strip/ruin_and_recreate.h"
#include "solver/engines/strip/slack.h"
#include "solver/engines/strip/witnesses.h"

namespace rectcover::strip {
namespace {

/// A path with more vertices is simplified, by this share of the window's shorter side.
constexpr std::size_t kExactVertices = 2000;
constexpr double kSimplification = 2e-4;
/// Where there is room, the route keeps this share of the shorter side from the page's edge.
constexpr double kComfort = 0.05;
/// With more pages than this, no try succeeds by luck, and one page's worth of slack is nothing.
constexpr std::size_t kLongBook = 200;
/// No further sweep is begun after this many of the watch's steps, which is about two seconds.
constexpr std::int64_t kMostSweepSteps = 500'000;
constexpr int kShrinkHalvings = 6;

Window windowOf(const StripProblem& problem) {
  const bool anyWayUp = problem.upright != Upright::North && problem.maxTurn >= 90;
  const Window page{problem.width, problem.height,
                    problem.quarterTurns && problem.width != problem.height,
                    anyWayUp ? 180 : problem.maxTurn, problem.upright};
  return page.grownBy(-problem.margin);
}

double lighten(Path& path, const StripProblem& problem, Watch& watch) {
  if (path.points.size() <= kExactVertices) return 0;
  watch.step(0);
  const double stray =
      simplify(path, kSimplification * (windowOf(problem).shorterSide() - overlapOf(problem)));
  watch.step(0);
  return stray;
}

}  // namespace

double overlapOf(const StripProblem& problem) {
  return problem.overlap + problem.overlapShare * problem.width;
}

Planner::Planner(const StripProblem& problem, const MeasuredPath& route, double tolerance,
                 Watch& watch)
    : watch_(watch),
      path_(withoutRepeats(route.path(), overlapOf(problem))),
      stray_(lighten(path_, problem, watch)),
      index_(path_, overlapOf(problem)),
      precision_(std::max(stray_, tolerance / 8)),
      comfort_(kComfort * std::min(problem.width, problem.height) - problem.margin) {
  const Box bounds = boundsOfPath(path_.points);
  const double reach = std::max({-bounds.x0, bounds.x1, -bounds.y0, bounds.y1});
  const double rounding = 8 * std::numeric_limits<double>::epsilon() *
                          (reach + problem.width + problem.height + path_.places.back());
  // An eighth of the tolerance lets an exact fit succeed, and the play takes two more.
  full_ = windowOf(problem).grownBy(tolerance / 8 - 2 * rounding - stray_);
  full_.play = tolerance / 8 + rounding;
  generous_ = full_.grownBy(2 * (stray_ + tolerance + 2 * rounding) + route.longestBridge() / 2);
  generous_.upright = Upright::North;
}

bool Planner::attempt(const Window& window, const GreedyRule& rule, std::size_t most) {
  auto poses = layPages(index_, window, rule, most, !poses_.empty(), watch_);
  if (!poses) return false;
  poses_ = std::move(*poses);
  window_ = window;
  rule_ = rule;
  return true;
}

bool Planner::needsMoreThan(std::size_t count) {
  lowerBound_ = pagesNeeded(index_, generous_, count, watch_);
  return lowerBound_ > count;
}

std::optional<std::size_t> Planner::search(std::size_t most, std::size_t enough) {
  if (needsMoreThan(most)) return std::nullopt;
  if (poses_.empty() && !attempt(full_, {.precision = precision_}, kMaxRectangles)) return {};
  enough = std::max(enough, lowerBound_);
  if (poses_.size() > enough && comesBack(index_, full_, poses_, watch_)) {
    const auto& parameters = watch_.scheduler.parameters<PlannerParameters>();
    const std::int64_t end = watch_.steps() + kMostSweepSteps;
    for (const double sweep : kSweeps) {
      if (!parameters.sweeps || poses_.size() <= enough || watch_.steps() > end) break;
      const bool gained =
          attempt(full_, {.precision = precision_, .sweep = sweep}, poses_.size() - 1);
      if (!gained && poses_.size() > kLongBook) break;
    }
    if (parameters.ruinAndRecreate && poses_.size() <= most + most / 4 + 1)
      ruinAndRecreate(index_, full_, enough, most == kMaxRectangles, poses_, watch_);
  }
  return poses_.size() <= most ? std::optional(poses_.size()) : std::nullopt;
}

void Planner::preferLessTurn() {
  if (window_.upright != Upright::North || window_.maxTurn == 0) return;
  Window northUp = window_;
  northUp.maxTurn = 0;
  attempt(northUp, rule_, poses_.size());
}

// The smallest window that needs no more pages fills them all alike.
void Planner::shrink() {
  const std::size_t count = poses_.size();
  if (count < 2 || count > kLongBook) return;
  const Window unshrunk = window_;
  GreedyRule rule = rule_;
  rule.precision = std::max(precision_, kSimplification * unshrunk.shorterSide());
  Section factors{std::max(0.4, 1 - 2 / static_cast<double>(count)), 1};
  for (int i = 0; i < kShrinkHalvings; ++i) {
    const double middle = (factors.from + factors.to) / 2;
    (attempt(unshrunk.scaledBy(middle), rule, poses_.size()) ? factors.to : factors.from) = middle;
  }
}

Itinerary Planner::finish(const PathIndex& whole) {
  preferLessTurn();
  Window room = window_;
  shrink();
  Itinerary plan = itineraryOn(index_, poses_, window_);
  evenOut(plan, index_, window_, watch_);
  setUpright(plan, index_, room, comfort_, watch_);
  return itineraryOn(whole, plan.poses, room.grownBy(stray_ + room.play), plan.readings);
}

bool Planner::unbrokenNeed(std::size_t count) {
  // The window is larger by the precision, so no stretch ends before the longest that fits.
  const GreedyRule rule{.precision = precision_, .reuse = false};
  const auto poses = layPages(index_, generous_.grownBy(precision_), rule, count, true, watch_);
  return poses && poses->size() == count;
}

}  // namespace rectcover::strip
