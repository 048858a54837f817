#include "processing/running/request.h"

#include <algorithm>

#include "processing/crs/working_crs.h"

namespace rectcover::host {

Request sharedRequest(const Run& run) {
  Request request;
  request.problem.goal = static_cast<Goal>(run.choice("GOAL"));
  request.problem.margin = run.number("MARGIN");
  request.problem.overlap = run.number("OVERLAP");
  request.problem.quarterTurns = run.flag("QUARTER_TURNS");
  request.problem.angle = run.number("ANGLE");
  request.problem.searchAngle = run.flag("SEARCH_ANGLE");
  request.limits = {run.number("TIME_LIMIT"), static_cast<std::uint64_t>(run.whole("SEED")),
                    static_cast<unsigned>(std::max(0, run.whole("THREADS"))),
                    run.whole("WORK_LIMIT")};
  request.numbering = pageNumberingOf(run);
  request.keepsWhole = run.flag("KEEP_WHOLE");
  return request;
}

void requireRoomForOverlap(const Request& request, const Run& run) {
  const Size& size = request.stock.sizes.front();
  if (request.problem.overlap < std::min(size.width, size.height)) return;
  throw QgsProcessingException(
      QString("%1 is %2, which leaves nothing of a size of %3 × %4. Give less.")
          .arg(run.label("OVERLAP"), QString::number(request.problem.overlap),
               QString::number(size.width), QString::number(size.height)));
}

Problem problemOf(const Request& request, WorkingTarget& target) {
  Problem problem = request.problem;
  problem.target = std::move(target.target);
  if (request.keepsWhole) problem.wholeFeatures = std::move(target.features);
  problem.sizes = request.stock.sizes;
  problem.margin += target.slack;
  problem.unit = unitOf(target.crs);
  return problem;
}

}  // namespace rectcover::host
