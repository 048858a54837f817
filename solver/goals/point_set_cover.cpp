#include "solver/goals/point_set_cover.h"

#include <algorithm>
#include <utility>

#include "solver/base/tuning.h"
#include "solver/whole/centring.h"
#include "solver/whole/set_cover.h"

namespace rectcover::goals {

bool isPointSetCover(const Pipeline& pipeline) {
  const Problem& problem = pipeline.problem;
  const Target& target = pipeline.normalised.target();
  // A margin is a disc round each point, and several rectangles may share a disc.
  return target.polygons.empty() && target.lines.empty() && problem.margin == 0 &&
         target.points.size() >= tuning::kFewestPointsForSetCover && !problem.snap &&
         !problem.tidyRows && !problem.searchAngle && problem.start.empty();
}

void solvePointSetCover(Pipeline& pipeline, const Decision& first) {
  const Instance& instance = pipeline.subproblem.necessary.front();
  const Stock& stock = pipeline.subproblem.stock;
  const double unit = pipeline.prices.unit;
  const double firstPrice = stock.priceOf(first.layout);
  const auto proved = [&](double bound) {
    return ProvedBound{bound * unit, 1e-9 * firstPrice * unit};
  };
  whole::SetCoverProblem setCover{{},
                                  instance.sizes,
                                  stock.prices(),
                                  instance.quarterTurns,
                                  2 * whole::kSideSlack * instance.tolerance};
  for (const Point& point : instance.target.points) setCover.boxes.push_back(boxOf(point));
  setCover.enoughBound = firstPrice;
  setCover.onProgress = [&](std::size_t count, double price, double bound) {
    pipeline.announce(price < firstPrice ? count : first.layout.size(),
                      std::min(price, firstPrice) * unit, proved(bound));
  };
  whole::SetCoverResult found = whole::solveSetCover(pipeline.scheduler, setCover);
  if (found.price >= firstPrice) {
    found.layout = first.layout;
  } else {
    const std::vector<Box> duties =
        whole::centre(found.layout, setCover.boxes, pipeline.scheduler.essential());
    for (std::size_t i = 0; i < found.layout.size(); ++i) {
      const OrientedSize& shape = stock.shapeOf(found.layout[i]);
      found.layout[i].box = boxAround(centreOf(duties[i]), shape.width, shape.height);
    }
  }
  pipeline.finishTidily(found.layout, false, proved(found.bound));
}

}  // namespace rectcover::goals
