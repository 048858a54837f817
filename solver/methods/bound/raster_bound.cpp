#include "solver/methods/bound/raster_bound.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/methods/bound/raster_certificate.h"
#include "solver/methods/bound/samples.h"
#include "solver/methods/raster/cell_size.h"
#include "solver/methods/raster/levelling.h"

namespace rectcover::bound {
namespace {

constexpr double kCoarsestRaster = 6;  ///< Cells along a side, as are the next four.
constexpr double kFinestRaster = 256;
constexpr double kFirstCellsForOneShape = 12;

/// The step along one axis, which is just long enough to keep one more node out of each kind.
std::int64_t stepFor(std::span<const Kind> kinds, std::int64_t Span::*axis, double finest) {
  std::vector<double> sides;
  for (const Kind& kind : kinds) {
    for (const Span reach : kind.reaches) sides.push_back(static_cast<double>(reach.*axis + 1));
  }
  const double cell = raster::cellSideFor(sides, finest, raster::Rounding::Up);
  double step = 1;
  for (const double side : sides)
    step = std::max(step, std::ceil(side / raster::cellsAlong(side, cell, raster::Rounding::Up)));
  return static_cast<std::int64_t>(step);
}

}  // namespace

RasterBound::RasterBound(const Instance& instance, std::vector<double> costs, double mostNodes,
                         int steps)
    : instance_(instance), costs_(std::move(costs)), mostNodes_(mostNodes), usualSteps_(steps) {}

void RasterBound::advance(Budget& budget) {
  if (!grid_ && !finished_) finished_ = !prepare();
  while (!finished_ && !budget.exhausted()) {
    if (steps_ < stepsOfStage_) {
      step(budget);
    } else {
      hasSolvedOnce_ = steps_ > 0;
      finished_ = !beginStage(budget);
    }
  }
}

bool RasterBound::prepare() {
  if (instance_.target.polygons.empty()) return false;
  grid_ = std::make_unique<SampleGrid>(instance_);
  kinds_ = kindsOf(instance_, costs_, *grid_);
  std::size_t shapes = 0;
  for (const Kind& kind : kinds_) shapes += kind.reaches.size();
  if (shapes == 0 || shapes > raster::kMostRasterShapes ||
      std::ranges::any_of(kinds_, [](const Kind& kind) { return kind.cost <= 0; })) {
    return false;
  }
  const double area = grid_->areaOnGrid(areaOf(instance_.target));
  const Kind& main = mainKind(kinds_, area);
  const auto sideAlong = [&](std::int64_t Span::*axis) {
    return std::sqrt(static_cast<double>(main.reaches.front().*axis + 1) *
                     static_cast<double>(main.reaches.back().*axis + 1));
  };
  side_ = {sideAlong(&Span::x), sideAlong(&Span::y)};
  // Padded, since a raster that is long and thin still takes memory for each column.
  const Point pad = grid_->lengthsOf(side_);
  const double inBounds = grid_->areaOnGrid(
      areaOf(grown(grown(boundsOf(instance_.target), instance_.margin), 2 * pad.x, 2 * pad.y)));
  const double leastCell = std::max(area / mostNodes_, inBounds / raster::kMostCellsInBounds);
  mostPerSide_ = std::min(kFinestRaster, std::sqrt(side_.x * side_.y / leastCell));
  perSide_ = shapes == 1 ? kFirstCellsForOneShape : raster::kCellsForMixedShapes;
  const Span longest = longestReach(kinds_);
  return mostPerSide_ >= kCoarsestRaster &&
         std::max(static_cast<double>(longest.x) / side_.x,
                  static_cast<double>(longest.y) / side_.y) <= raster::kLongestWindow;
}

bool RasterBound::beginStage(Budget& budget) {
  const double perSide = std::min(perSide_, mostPerSide_);
  perSide_ *= 2;
  const Span step{stepFor(kinds_, &Span::x, side_.x / perSide),
                  stepFor(kinds_, &Span::y, side_.y / perSide)};
  stepsOfStage_ = step == step_ ? 3 * stepsOfStage_ : usualSteps_;
  step_ = step;
  steps_ = 0;
  lp_.reset();
  if (stepsOfStage_ > 3 * usualSteps_) return false;
  raster::Raster nodes = nodesIn(instance_.target, *grid_, step, budget);
  // A margin adds cells that the target's area did not foretell.
  if (nodes.cells() == 0 || static_cast<double>(nodes.cells()) > 1.5 * mostNodes_) return false;
  std::vector<raster::WindowShape> shapes;
  for (const Kind& kind : kinds_) {
    for (const Span reach : kind.reaches) shapes.push_back({nodesHeld(reach, step), kind.cost});
  }
  lp_ =
      std::make_unique<raster::RasterLp>(std::move(nodes), shapes, raster::kBoundDynamics, budget);
  return true;
}

void RasterBound::step(Budget& budget) {
  const auto& parameters = budget.parameters<RasterBoundParameters>();
  const float progress = static_cast<float>(steps_++) / static_cast<float>(stepsOfStage_);
  if (steps_ % 2 == 0)
    lp_->averageNextStep(std::min(1.0F, parameters.averagingLag / static_cast<float>(steps_)));
  lp_->step(std::lerp(parameters.firstPace, parameters.lastPace, progress), 0, budget);
  if (steps_ % (stepsOfStage_ / parameters.certificatesPerStage) != 0) return;
  const std::vector<float> weights = raster::levelledWeights(*lp_, budget);
  value_ = std::max(value_, certifiedCost(lp_->cells(), weights, step_, kinds_, budget));
}

}  // namespace rectcover::bound
