#include "processing/cover/order.h"

#include <algorithm>

#include "processing/crs/working_crs.h"

namespace rectcover::host {

Order sharedOrder(const Run& run) {
  Order order;
  order.problem.goal = static_cast<Goal>(run.choice("GOAL"));
  order.problem.margin = run.number("MARGIN");
  order.problem.overlap = run.number("OVERLAP");
  order.problem.quarterTurns = run.flag("QUARTER_TURNS");
  order.problem.angle = run.number("ANGLE");
  order.problem.searchAngle = run.flag("SEARCH_ANGLE");
  order.limits = {run.number("TIME_LIMIT"), static_cast<std::uint64_t>(run.whole("SEED")),
                  static_cast<unsigned>(std::max(0, run.whole("THREADS"))),
                  run.whole("WORK_LIMIT")};
  return order;
}

Problem problemOf(const Order& order, WorkingTarget& target) {
  Problem problem = order.problem;
  problem.target = std::move(target.target);
  problem.sizes = order.stock.sizes;
  problem.margin += target.slack;
  problem.unit = unitOf(target.crs);
  return problem;
}

}  // namespace rectcover::host
