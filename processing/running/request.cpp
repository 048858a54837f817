#include "processing/running/request.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "processing/base/wording.h"

namespace rectcover::host {

Limits partOf(Limits limits, double share) {
  if (limits.work == 0) limits.seconds *= share;
  limits.work = static_cast<std::int64_t>(std::ceil(share * static_cast<double>(limits.work)));
  return limits;
}

Solution solutionOf(Result result, std::vector<Size> sizes, Reporter& reporter) {
  for (const Message& note : result.notes) reporter.warning(reporter.worded(note));
  std::vector<Solution::Sheet> sheets;
  const bool isAnswer = result.status == Status::Covered || result.status == Status::Partial;
  for (const auto& [size, box, turned, locked] : isAnswer ? result.rectangles : result.partial)
    sheets.push_back({{box, result.angle}, size, turned, locked});
  return {result.status,
          reporter.worded(result.summary),
          std::move(sheets),
          std::move(sizes),
          {},
          {},
          result.angle,
          result.cost,
          result.factor,
          result.clearance,
          result.lowerBound,
          result.upperBound,
          result.optimal,
          result.gridCount,
          std::move(result.proof),
          std::move(result.witnesses),
          std::move(result.tooLarge),
          result.share,
          result.meetsCoverage,
          std::move(result.gains),
          std::move(result.tail)};
}

Solution solved(const Problem& problem, const Limits& limits, Reporter& reporter) {
  return solutionOf(solve(problem, limits, reporter), problem.sizes, reporter);
}

QString sizeThatWouldHold(const Size& size, const Solution& /*solution*/, const std::string& unit) {
  return QString("A size of %1 × %2 would hold each.")
      .arg(wording::atLeast(size.width), wording::atLeast(size.height, unit));
}

Request sharedRequest(const Run& run, const std::optional<RasterPixels>& pixels) {
  Request request;
  request.pixels = pixels;
  request.options = DemandOptions(run, pixels ? std::optional(pixels->lattice()) : std::nullopt);
  request.problem.goal = static_cast<Goal>(run.choice("GOAL"));
  request.problem.quarterTurns = run.flag("QUARTER_TURNS");
  request.problem.searchAngle = run.flag("SEARCH_ANGLE");
  request.problem.tidyRows = run.flag("TIDY_ROWS");
  request.limits = {run.number("TIME_LIMIT"), static_cast<std::uint64_t>(run.whole("SEED")),
                    static_cast<unsigned>(std::max(0, run.whole("THREADS"))),
                    run.whole("WORK_LIMIT"), run.flag("USE_ALL_TIME")};
  request.numbering = pageNumberingOf(run);
  return request;
}

Request fittedTo(const TargetValues& values, Request request, const Run& run, Reporter& reporter) {
  request.problem.angle = values.value("ANGLE");
  if (values.contains("BUDGET")) request.problem.portion.budget = values.value("BUDGET");
  request.demands = request.options.with(values, run);
  request.demands.inExtent = request.problem.within && request.problem.within->strict;
  request.fit(request, values, reporter);
  return request;
}

void requireRoomForOverlap(const Request& request, const Run& run) {
  const Point along = request.demands.overlaps();
  const auto fitsTurned = [&](const Size& size) {
    return request.problem.quarterTurns && along.x < size.height && along.y < size.width;
  };
  for (const Size& size : request.stock.sizes) {
    if (!fitsTurned(size)) request.options.requireRoom(request.demands, size, run);
  }
}

Problem problemOf(const Request& request, const AskedDemands& demands, WorkingTarget& target) {
  const Frame frame = request.frame();
  if (!frame.isMap())
    target.change([&](Target& shapes) { shapes = frame.fromMap(std::move(shapes)); });
  Problem problem = request.problem;
  problem.target = std::move(target.target);
  if (demands.keepsWhole) problem.wholeFeatures = std::move(target.features);
  problem.sizes = request.stock.sizes;
  problem.margin = (demands.margin + target.slack) * frame.stretch();
  problem.overlap = demands.overlap;
  problem.laps = demands.laps;
  problem.unit = target.unit;
  return problem;
}

}  // namespace rectcover::host
