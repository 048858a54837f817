#include <algorithm>
#include <cmath>

#include "rectcover/target.h"
#include "solver/engines/strip/strip_job.h"
#include "solver/verify/strip/strip_check.h"

namespace rectcover::strip {
namespace {

/// The direction at a place is that of the chord to this share of a page before and after it.
constexpr double kDirectionSpan = 0.05;

StretchEnd endAt(double place, std::size_t page, const MeasuredPath& route, double side) {
  const Path& path = route.path();
  const Section& part = path.partAt(place);
  const Point point = path.pointAt(place);
  const Point before = path.pointAt(std::max(part.from, place - kDirectionSpan * side));
  const Point after = path.pointAt(std::min(part.to, place + kDirectionSpan * side));
  const Point step = stepBetween(before, before == after ? point : after);
  const double length = normOf(step);
  return {route.distanceAt(place), point,
          length > 0 ? Point{step.x / length, step.y / length} : Point{}, page};
}

/// The least distance from the hull to the sheet's edge.
double depthOn(const Rectangle& sheet, const ConvexHull& hull) {
  const Box seen = boxInFrame(hull.vertices(), sheet.angle);
  const Box& box = sheet.box;
  return std::min({seen.x0 - box.x0, box.x1 - seen.x1, seen.y0 - box.y0, box.y1 - seen.y1});
}

}  // namespace

void addStretches(const std::vector<Reading>& readings, const MeasuredPath& route,
                  const PathIndex& whole, double side, std::vector<StripPage>& pages) {
  const double halfOverlap = whole.overlap() / 2;
  for (std::size_t i = 0; i < readings.size(); ++i) {
    const Section places = readings[i].places;
    const Section shown = whole.withOverlap(places);
    StripPage& page = pages[readings[i].page];
    if (page.stretches.empty()) {
      page.overlap = whole.overlap();
      page.from = route.distanceAt(shown.from);
      page.to = route.distanceAt(shown.to);
    }
    // Two pages share one match line, in the middle of what both show.
    const bool comes = i > 0 && readings[i - 1].places.to == places.from;
    const bool goes = i + 1 < readings.size() && readings[i + 1].places.from == places.to;
    page.stretches.push_back(
        {comes ? endAt(places.from + halfOverlap, readings[i - 1].page + 1, route, side)
               : endAt(places.from, 0, route, side),
         goes ? endAt(places.to + halfOverlap, readings[i + 1].page + 1, route, side)
              : endAt(places.to, 0, route, side)});
  }
}

StripResult checkedResult(const StripProblem& problem, const MeasuredPath& route, Planner& planner,
                          double tolerance, Watch& watch) {
  const PathIndex whole(route.path(), overlapOf(problem));
  const Itinerary itinerary = planner.finish(whole);
  std::vector<StripPage> pages;
  pages.reserve(itinerary.poses.size());
  for (const Pose& pose : itinerary.poses) {
    pages.push_back({.sheet = rectangleAt(pose, problem.width, problem.height),
                     .turned = pose.turned,
                     .stretches = {}});
  }
  addStretches(itinerary.readings, route, whole, std::min(problem.width, problem.height), pages);
  double least = kInfinity;
  for (const Reading& reading : itinerary.readings) {
    least = std::min(least, depthOn(pages[reading.page].sheet, whole.hullWith({}, reading.places)));
  }
  // The clearance is checked too, so it leaves room for the rounding of a very large page.
  const double clearance = std::max(problem.margin, least * (1 - 1e-12));

  StripResult result;
  result.length = route.distanceAt(route.path().places.back());
  if (const auto fault =
          findStripFault(problem, pages, clearance, tolerance, [&] { watch.step(0); })) {
    result.summary = {
        "The pages that were found failed the final check: %1. Change the scale or the margin a "
        "little.",
        {Message(*fault)}};
    return result;
  }
  result.status = Status::Covered;
  result.pages = std::move(pages);
  result.clearance = clearance;
  return result;
}

}  // namespace rectcover::strip
