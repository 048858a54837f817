#include "solver/engines/free/point_set_cover.h"

#include <algorithm>
#include <atomic>
#include <utility>

#include "solver/methods/bound/point_bound.h"
#include "solver/methods/setcover/branch_and_bound.h"
#include "solver/methods/setcover/centring.h"
#include "solver/methods/setcover/set_cover.h"

namespace rectcover::engines {

bool isPointSetCover(const Workspace& space) {
  const auto& parameters = space.scheduler.parameters<PointCoverParameters>();
  const NormalisedProblem& problem = space.problem;
  const Target& target = space.inner.target();
  // Merely to set up the set cover takes about this much work for each point.
  constexpr std::int64_t kSetUpWork = 3;
  if (kSetUpWork * std::ssize(target.points) > space.scheduler.allowance()) return false;
  // A margin is a disc round each point, and several rectangles may share a disc.
  return parameters.enabled && space.subproblem.necessarySuffices && target.polygons.empty() &&
         target.lines.empty() && problem.demands.margin == 0 &&
         target.points.size() >= parameters.fewestPoints && !problem.demands.pixels &&
         !problem.tidyRows && !problem.fence && problem.leftOut.empty() && problem.start.empty() &&
         problem.locked.empty();
}

Improvement solvePointSetCover(const Workspace& space, const Decision& first) {
  const auto& parameters = space.scheduler.parameters<PointCoverParameters>();
  const Instance& instance = space.subproblem.necessary.front();
  const Stock& stock = space.subproblem.stock;
  const double unit = space.problem.prices.unit;
  const double firstPrice = stock.priceOf(first.layout);
  const auto proved = [&](double bound) {
    return ProvedBound{bound * unit, 1e-9 * firstPrice * unit};
  };
  setcover::SetCoverProblem setCover{{},
                                     instance.sizes,
                                     stock.prices(),
                                     instance.quarterTurns,
                                     2 * setcover::kSideSlack * instance.tolerance};
  for (const Point& point : instance.target.points) setCover.boxes.push_back(boxOf(point));
  setCover.start = first.layout;
  setCover.enoughBound = firstPrice;
  std::atomic<double> ownBound = 0;
  std::atomic<double> lowestPrice = firstPrice;
  std::atomic<double> pointBound = 0;
  const auto endIfProved = [&] {
    if (setcover::reaches(pointBound, lowestPrice)) space.scheduler.endPhase();
  };
  setCover.onProgress = [&](std::size_t count, double price, double bound) {
    ownBound = bound;
    lowestPrice = std::min(price, firstPrice);
    endIfProved();
    space.job.announce(price < firstPrice ? count : first.layout.size(), lowestPrice * unit,
                       proved(std::max<double>(bound, pointBound)));
  };
  // Where the points do not fall into small groups, the set cover's own bound is slow to come.
  bound::PointBound points(instance, stock.prices(), space.scheduler.newSeed());
  setCover.beside.push_back({"weighted points",
                             parameters.boundPriority * static_cast<double>(first.layout.size()),
                             [&](Budget& budget) {
                               if (ownBound >= parameters.closeBound * lowestPrice) return false;
                               points.aimAt(lowestPrice);
                               points.advance(budget);
                               pointBound = points.value();
                               endIfProved();
                               return !points.finished();
                             }});
  setcover::SetCoverResult found = setcover::solveSetCover(space.scheduler, setCover);
  if (found.price >= firstPrice) {
    found.layout = first.layout;
  } else {
    const std::vector<Box> assigned =
        setcover::centre(found.layout, setCover.boxes, space.scheduler.essential());
    for (std::size_t i = 0; i < found.layout.size(); ++i) {
      const OrientedSize& shape = stock.shapeOf(found.layout[i]);
      found.layout[i].box = boxAround(centreOf(assigned[i]), shape.width, shape.height);
    }
  }
  return {std::move(found.layout), proved(std::max<double>(found.bound, pointBound))};
}

}  // namespace rectcover::engines
