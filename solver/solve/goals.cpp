#include "solver/solve/goals.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "rectcover/scale.h"
#include "solver/base/format.h"
#include "solver/model/goal_traits.h"

namespace rectcover {
namespace {

/// In its patterns, %1 is the count or all that comes before, and %2 the figure or its bound.
struct GoalRules {
  double (*valueOf)(const Result& cover);
  const char* found;
  const char* optimal = nullptr;
  const char* bounded = nullptr;
  std::optional<double> Result::*bound = nullptr;  ///< Where its bound is reported, if it has one.
  bool isLength = false;
  bool rivalsGrid = false;
};

double countIn(const Result& cover) { return static_cast<double>(cover.rectangles.size()); }

/// In the order of Goal.
constexpr std::array<GoalRules, 5> kGoals{{
    {.valueOf = countIn, .found = "%1 cover the target", .rivalsGrid = true},
    {.valueOf = countIn,
     .found = "%1",
     .optimal = "%1; no cover has fewer",
     .bounded = "%1; at least %2 are needed",
     .bound = &Result::lowerBound,
     .rivalsGrid = true},
    {.valueOf = [](const Result& cover) { return cover.cost; },
     .found = "%1 at a cost of %2",
     .optimal = "%1; no cover costs less",
     .bounded = "%1; any cover costs at least %2",
     .bound = &Result::lowerBound},
    {.valueOf = [](const Result& cover) { return -cover.clearance.value_or(0); },
     .found = "%1 with a margin of %2",
     .optimal = "%1; no cover has a wider one",
     .bounded = "%1; no margin exceeds %2",
     .bound = &Result::upperBound,
     .isLength = true},
    {.valueOf = [](const Result& cover) { return cover.factor; },
     .found = "%1 at %2 times their size",
     .optimal = "%1; no smaller factor will do",
     .bounded = "%1; the factor must be at least %2",
     .bound = &Result::lowerBound},
}};

const GoalRules& rulesOf(Goal goal) { return kGoals.at(static_cast<std::size_t>(goal)); }

/// With a budget, this takes the place of the goal.
constexpr GoalRules kLargestShare{
    .valueOf = [](const Result& cover) { return -cover.share.value_or(0); },
    .found = "",
    .bound = &Result::upperBound};

const GoalRules& rulesOf(const Problem& problem) {
  return problem.portion.budget ? kLargestShare : rulesOf(problem.goal);
}

/// Rounded so that it claims nothing more, and never to 100 from below.
Message perCent(double share, double (*round)(double)) {
  // Enough decimals to tell it from none and from all.
  const double nearest = std::max(1e-9, std::min(share, 1 - share));
  const double steps = std::max(1e4, std::pow(10, 1 + std::ceil(-std::log10(nearest))));
  const double exact = share * steps;
  const double whole =
      std::abs(exact - std::round(exact)) < 1e-3 ? std::round(exact) : round(exact);
  return {"%1%", {Message::Number{std::min(whole, steps - 1) * 100 / steps, 10}}};
}

Message describePart(const Standing& standing, const Problem& problem) {
  const bool isCost = problem.goal == Goal::Cheapest;
  Message line = countOfRectangles(standing.count);
  const auto covering = [&](double share) {
    return Message(standing.count == 1 ? "%1 covers %2 of the target" : "%1 cover %2 of the target",
                   {line, perCent(share, std::floor)});
  };
  if (problem.portion.budget) {
    line = covering(standing.figure);
    if (standing.optimal) return {"%1; the budget cannot cover more", {line}};
    if (standing.bound.value_or(1) > 1 - 1e-7) return line;
    return {"%1; the budget cannot cover more than %2",
            {line, perCent(*standing.bound, std::ceil)}};
  }
  if (isCost) line = {"%1 at a cost of %2", {line, standing.figure}};
  if (standing.share) line = covering(*standing.share);
  const bool isAllInReach =
      standing.share && !problem.footprints.empty() && problem.portion.coverage == 1;
  if (isAllInReach && standing.count == 0) return "No {rectangle} reaches the target";
  if (isAllInReach) line = {"%1, and no {rectangle} reaches the rest", {line}};
  if (standing.optimal)
    return {isCost ? "%1; nothing cheaper would do" : "%1; no fewer would do", {line}};
  if (standing.bound.value_or(0) == 0) return line;
  return {isCost ? "%1; it takes a cost of at least %2" : "%1; it takes at least %2",
          {line, *standing.bound}};
}

}  // namespace

double valueOf(const Result& cover, const Problem& problem) {
  return rulesOf(problem).valueOf(cover);
}

Standing standingOf(std::size_t count, double value, engines::ProvedBound bound) {
  return {count, std::abs(value), std::abs(std::min(bound.value, value)),
          value - bound.value <= bound.tolerance};
}

Message describe(const Standing& standing, Goal goal, const std::string& unit) {
  const GoalRules& rules = rulesOf(goal);
  const auto figure = [&](double value) { return inUnit(value, rules.isLength ? unit : ""); };
  Message line(goal == Goal::AnyCover && standing.count == 1 ? "%1 covers the target" : rules.found,
               {countOfRectangles(standing.count), figure(standing.figure)});
  const bool saysNothing = isPriced(goal) && standing.bound == 0 && !standing.optimal;
  if (rules.bound != nullptr && standing.bound && !saysNothing) {
    const char* bounded =
        goal == Goal::Fewest && standing.bound == 1 ? "%1; at least %2 is needed" : rules.bounded;
    line = {standing.optimal ? rules.optimal : bounded, {line, figure(*standing.bound)}};
  }
  if (!rules.rivalsGrid || !standing.gridCount) return line;
  return {"%1; a plain grid takes %2", {line, *standing.gridCount}};
}

Message describe(const Standing& standing, const Problem& problem) {
  return isInPart(problem.portion) || standing.share
             ? describePart(standing, problem)
             : describe(standing, problem.goal, problem.unit);
}

bool conclude(Result& cover, const Problem& problem, engines::ProvedBound bound) {
  const GoalRules& rules = rulesOf(problem);
  const double value = rules.valueOf(cover);
  const bool isSound = rules.bound == nullptr || bound.value - value <= 2 * bound.tolerance;
  Standing standing{cover.rectangles.size(), std::abs(value)};
  if (isSound && rules.bound != nullptr) {
    standing = standingOf(standing.count, value, bound);
    cover.*rules.bound = standing.bound;
  }
  cover.optimal = standing.optimal;
  standing.gridCount = cover.gridCount;
  if (cover.status == Status::Partial) standing.share = cover.share;
  cover.summary = describe(standing, problem);
  if (cover.status == Status::Covered && isInPart(problem.portion))
    cover.summary = describe(standing, problem.goal, problem.unit);
  if (cover.status == Status::Partial && !cover.share)
    cover.summary = {"%1; no {rectangle} reaches the rest", {cover.summary}};
  return isSound;
}

Message describeScale(std::size_t count, double scale, double bound, bool optimal) {
  Message line(count == 1 ? "%1 sheet at %2" : "%1 sheets at %2",
               {count, Message(scaleText(scale))});
  if (optimal) return {"%1; no larger round scale fits", {line}};
  if (bound < 1) return line;
  return {"%1; no scale larger than %2 can fit", {line, Message(scaleText(std::floor(bound)))}};
}

}  // namespace rectcover
