// Two bisections over the round scales: for the largest at which pages are found, and for the
// smallest that is proved to need too many.
#include <algorithm>
#include <cmath>
#include <memory>

#include "rectcover/strip.h"
#include "solver/pages/strip/strip_job.h"

namespace rectcover {
namespace {

StripProblem atScale(StripProblem problem, double scale) {
  problem.width *= scale;
  problem.height *= scale;
  return problem;
}

/// Narrows a range whose upper end passes the test until no round scale lies within it.
template <typename Test>
Section narrowed(Section scales, Rounding rounding, const strip::Watch& watch, Test passes) {
  while (watch.hasRoom()) {
    double middle = roundScale(std::sqrt(std::max(1.0, scales.from) * scales.to), rounding);
    if (middle >= scales.to) middle = roundScale(scales.from + 1, rounding);
    if (middle >= scales.to) break;
    (passes(middle) ? scales.to : scales.from) = middle;
  }
  return scales;
}

/// Large enough at any angle.
double scaleForOneStripPage(const StripProblem& frame, const Box& bounds, double tolerance) {
  const double room = std::min(frame.width, frame.height) - frame.overlapShare * frame.width;
  if (room <= 0) {
    throw InvalidProblem("The overlap on paper must be less than the map frame's shorter side.");
  }
  return 1.01 * (diagonalOf(bounds) + 2 * frame.margin + frame.overlap + 1000 * tolerance) / room;
}

void validatePages(const StripProblem& problem, std::size_t pages) {
  if (pages == 0 || pages > kMaxRectangles) {
    throw InvalidProblem("The number of pages must be from 1 to " + std::to_string(kMaxRectangles) +
                         ", not " + std::to_string(pages) + ".");
  }
  if (problem.margin == 0 && std::ranges::all_of(problem.stages, [](const Line& stage) {
        return lengthOfLine(stage) == 0;
      })) {
    throw InvalidProblem("The route has no length. Give a margin to show around it, or the scale.");
  }
}

}  // namespace

ScaledStrip stripOnPages(const StripProblem& problem, std::size_t pages, Rounding rounding,
                         const Limits& limits, Observer& observer) try {
  strip::Watch watch(limits, observer);
  const Box bounds = strip::validate(problem, limits);
  validatePages(problem, pages);
  const double tolerance = strip::toleranceWithin(bounds);
  const double onePage = roundScale(scaleForOneStripPage(problem, bounds, tolerance), rounding);
  const double side = std::min(problem.width, problem.height);
  const strip::MeasuredPath route =
      strip::routeOf(problem, side * onePage / static_cast<double>(pages), observer);

  StripProblem frame = problem;
  frame.stages = std::vector<Line>();
  const auto plannerAt = [&](double scale) {
    const StripProblem page = atScale(frame, scale);
    watch.look();
    return strip::lackOfRoom(page, tolerance).empty()
               ? std::make_unique<strip::Planner>(page, route, tolerance, watch)
               : nullptr;
  };
  std::unique_ptr<strip::Planner> best;
  int tries = 0;
  const auto isEnough = [&](double scale) {
    watch.progress(0.7 * (1 - std::pow(0.85, tries++)));
    auto planner = plannerAt(scale);
    if (!planner || !planner->search(pages, pages)) return false;
    best = std::move(planner);
    return true;
  };
  if (!isEnough(onePage)) {
    throw InvalidProblem("No scale leaves room on the map frame. Check its size and the overlap.");
  }
  const Section found = narrowed({0, onePage}, rounding, watch, isEnough);
  best->search(pages, 1);
  ScaledStrip scaled{
      strip::checkedResult(atScale(problem, found.to), route, *best, tolerance, watch), found.to};
  StripResult& result = scaled.result;
  if (result.status != Status::Covered) return scaled;

  const double ruledOut = narrowed({0, found.to}, rounding, watch, [&](double scale) {
                            if (side * scale < 2 * (problem.margin - tolerance)) return false;
                            const auto planner = plannerAt(scale);
                            return !planner || !planner->needsMoreThan(pages);
                          }).from;
  result.lowerBound = ruledOut;
  result.optimal = roundScale(ruledOut + 1, rounding) == found.to;
  result.reason = strip::sheetCountText(result.pages.size()) + " at " + scaleText(found.to);
  if (result.optimal) {
    result.reason += "; no larger round scale fits";
  } else if (ruledOut >= 1) {
    result.reason += "; no scale larger than " + scaleText(ruledOut) + " can fit";
  }
  return scaled;
} catch (const strip::Watch::Cancelled&) {
  return {strip::cancelledResult()};
}

}  // namespace rectcover
