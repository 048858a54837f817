#include "solver/goals/point_set_cover.h"

#include <algorithm>
#include <atomic>
#include <utility>

#include "solver/base/tuning.h"
#include "solver/bound/point_bound.h"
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
  std::atomic<double> ownBound = 0;
  std::atomic<double> lowestPrice = firstPrice;
  std::atomic<double> pointBound = 0;
  setCover.onProgress = [&](std::size_t count, double price, double bound) {
    ownBound = bound;
    lowestPrice = std::min(price, firstPrice);
    pipeline.announce(price < firstPrice ? count : first.layout.size(), lowestPrice * unit,
                      proved(std::max<double>(bound, pointBound)));
  };
  // Where the points do not fall into small groups, the set cover's own bound is slow to come.
  bound::PointBound points(instance, stock.prices(), pipeline.scheduler.newSeed());
  setCover.beside.push_back({"weighted points",
                             tuning::kPointSetBoundShare * static_cast<double>(first.layout.size()),
                             [&](Budget& budget) {
                               if (ownBound >= tuning::kCloseBound * lowestPrice) return false;
                               points.aimAt(lowestPrice);
                               points.advance(budget);
                               pointBound = points.value();
                               return !points.finished();
                             }});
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
  pipeline.finishTidily(found.layout, false, proved(std::max<double>(found.bound, pointBound)));
}

}  // namespace rectcover::goals
