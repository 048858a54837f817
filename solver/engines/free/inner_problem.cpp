#include "solver/engines/free/inner_problem.h"

#include <cmath>
#include <functional>
#include <utility>

#include "solver/geometry/cropping.h"
#include "solver/geometry/paths.h"
#include "solver/geometry/seam_core.h"

namespace rectcover::engines {
namespace {

Box lessHalf(const Box& box, Point overlap) { return grown(box, -overlap.x / 2, -overlap.y / 2); }

/// The shift along one axis that takes a rectangle nearest to the extent while it holds `needed`.
double shiftInto(const Box& extent, const Box& box, const Box& needed, double Box::*low,
                 double Box::*high, double step, double slack) {
  const double wanted =
      box.*low < extent.*low ? extent.*low - box.*low : std::min(0.0, extent.*high - box.*high);
  const double room = wanted > 0 ? needed.*low - box.*low : box.*high - needed.*high;
  double length = std::min(std::abs(wanted), std::max(0.0, room));
  if (step > 0) length = step * std::floor((length + slack) / step);
  return std::copysign(length, wanted);
}

}  // namespace

InnerProblem::InnerProblem(const NormalisedProblem& problem, Target target, const Budget& budget)
    : problem_(problem),
      budget_(budget),
      overlaps_(problem.overlaps()),
      target_(std::move(target)),
      overlap_(overlaps_.roundedUp(overlaps_.least())),
      window_(lessHalf(problem.demands.extent.value_or(kPlane), overlap_)) {
  if (overlaps_.isSeamsOnly()) keepCoreOnly();
  // A side on the extent's edge loses nothing to the overlap, so it reaches what is projected.
  if (!contains(window_, boundsOf(target_))) target_ = projectedInto(target_, window_);
  bounds_ = boundsOf(target_);
}

void InnerProblem::keepCoreOnly() {
  whole_ = target_;
  const Demands& demands = problem_.demands;
  if (2 * demands.margin >= std::max(overlap_.x, overlap_.y)) return;
  // The features that are kept whole need their overlap with the others too.
  const Target features = problem_.frame.toFrame(dissolved(allOf(demands.wholeFeatures)));
  SufficientCore core = sufficientCore(
      whole_, demands.wholeFeatures.empty() ? whole_ : features,
      {overlap_, overlaps_.most(), std::min(demands.margin, inset()), problem_.tolerance}, budget_);
  target_ = std::move(core.target);
  isCoreNecessary_ = core.isNecessary;
}

Stock InnerProblem::stock() const {
  return problem_.freeStock(std::bind_front(&Overlaps::taken, &overlaps_));
}

double InnerProblem::plainOverlap() const {
  return overlaps_.isPlain() && !problem_.wish ? problem_.demands.overlap : 0;
}

double InnerProblem::marginBeyondOverlap(double margin) const {
  return std::max(0.0, margin - std::min(overlaps_.least().x, overlaps_.least().y) / 2);
}

bool InnerProblem::leavesWindow(double margin) const {
  return !contains(window_, grown(bounds_, marginBeyondOverlap(margin)));
}

std::vector<Size> InnerProblem::sizesAt(double factor, const Overlaps& overlaps) const {
  std::vector<Size> sizes;
  sizes.reserve(problem_.sizes.size());
  for (const Size& size : problem_.sizes) {
    const Size inner =
        overlaps.widestInner({size.width * factor, size.height * factor, size.count, costOf(size)});
    const bool usable = inner.width > 0 && inner.height > 0;
    sizes.push_back(usable ? inner : Size{size.width, size.height, 0, inner.cost});
  }
  return sizes;
}

std::vector<Size> InnerProblem::innerSizes(double factor) const {
  return sizesAt(factor, overlaps_);
}

Instance InnerProblem::instanceOf(std::vector<Size> sizes, double margin) const {
  return {target_,      std::move(sizes), margin, problem_.quarterTurns, problem_.tolerance,
          problem_.unit};
}

bool InnerProblem::necessarySuffices(double margin) const {
  const Point unit = overlaps_.exact(1, 1);
  if (overlaps_.isSeamsOnly() || (problem_.quarterTurns && unit.x != unit.y) ||
      (problem_.demands.extent && overlaps_.least() != overlaps_.most()))
    return false;
  return marginBeyondOverlap(margin) == 0 || (unit == Point() && !leavesWindow(margin));
}

Instance InnerProblem::innerInstance(double margin, double factor) const {
  Instance instance = instanceOf(innerSizes(factor), margin);
  const Point unit = overlaps_.exact(1, 1);
  // A turned inner box has other sides, so it is a size of its own. That would double a count.
  if (problem_.quarterTurns && unit.x != unit.y &&
      std::ranges::none_of(problem_.sizes, [](const Size& size) { return size.count > 0; })) {
    instance.quarterTurns = false;
    instance.sizes.resize(2 * problem_.sizes.size(), {1, 1, 0, 0});
    for (Size& size : instance.sizes) size.count = 0;
    const Stock exact = problem_.stock(std::bind_front(&Overlaps::exact, &overlaps_));
    for (const auto& [row, turned, width, height] : exact.shapes()) {
      if (exact.left(row) == 0) continue;
      instance.sizes[row + (turned ? exact.rows() : 0)] = {width, height, kUnlimited,
                                                           costOf(problem_.sizes[row])};
    }
  }
  // Nearer to the extent's edge, a larger overlap may need no inner box.
  if (problem_.demands.extent && overlaps_.least() != overlaps_.most())
    instance.target = clippedTo(target_, lessHalf(*problem_.demands.extent, overlaps_.most()));
  return instance;
}

/// Each asks for the least overlap only. Where the target is too thin for both, each axis is taken
/// by itself as well.
std::vector<Instance> InnerProblem::coreInstances() const {
  const auto [x, y] = overlaps_.least();
  std::vector<Instance> instances;
  for (const Point overlap : {Point{x, y}, Point{x, 0}, Point{0, y}}) {
    NormalisedProblem relaxed = problem_;
    relaxed.demands = {.laps = {std::max(0.0, overlap.x - problem_.tolerance / 16),
                                std::max(0.0, overlap.y - problem_.tolerance / 16)}};
    const InnerProblem core(relaxed, necessaryCore(whole_, overlap, problem_.tolerance, budget_));
    instances.push_back(core.innerInstance(0, 1));
    if (x == 0 || y == 0 || areaOf(instances.front().target) > areaOf(target_) / 2) break;
  }
  return instances;
}

std::vector<Instance> InnerProblem::necessary(double margin, double factor) const {
  const bool suffices = necessarySuffices(margin);
  const bool isCore = overlaps_.isSeamsOnly();
  std::vector<Instance> instances;
  if (isCore) instances = coreInstances();
  if (!isCore)
    instances.push_back(innerInstance(suffices ? marginBeyondOverlap(margin) : 0, factor));
  if (isCore ? !isCoreNecessary_ : !suffices && marginBeyondOverlap(margin) > 0) {
    Instance& full = instances.emplace_back(instanceOf(sizesAt(factor, {{}, {}, false}), margin));
    if (isCore) full.target = whole_;
    // Only this part of the target must have all of its margin.
    const Box room = overlaps_.isPlain() ? grown(window_, -marginBeyondOverlap(margin))
                                         : grown(window_, -margin);
    if (!contains(room, boundsOf(full.target)) && margin > 0)
      full.target = clippedTo(full.target, room);
  }
  std::erase_if(instances, [](const Instance& one) { return vertexCount(one.target) == 0; });
  return instances;
}

search::Residual InnerProblem::residualOf(const Target& target, double slack) const {
  std::optional<Lattice> corners = problem_.demands.pixels;
  if (corners)
    corners->origin = {corners->origin.x + overlap_.x / 2, corners->origin.y + overlap_.y / 2};
  std::optional<Fence> fence = problem_.fence;
  const Point most = overlaps_.roundedUp(overlaps_.most());
  if (fence) fence = fence->inset({most.x / 2, most.y / 2});
  const search::Residual all(Region(target, innerMargin(problem_.demands.margin), budget_), slack,
                             corners, fence);
  return all.within(window_, boxesOf(innerBoxesOf(problem_.locked)));
}

Placements InnerProblem::innerBoxesOf(Placements layout) const {
  for (Placement& placement : layout) {
    const auto [width, height] = problem_.sidesOf(placement);
    placement.box = lessHalf(placement.box, overlaps_.taken(width, height));
  }
  return layout;
}

Placements InnerProblem::rectanglesOf(Placements inner, const search::Residual& residual) const {
  const Lattice steps = residual.snap().value_or(Lattice{{}, 0, 0});
  const double slack = residual.slack();
  // Rectangles that each move their own way would leave their rows.
  const bool keepsHeights = problem_.tidyRows && !problem_.demands.extent;
  for (Placement& placement : inner) {
    Box& box = placement.box;
    const auto [width, height] = problem_.sidesOf(placement);
    const Point overlap = overlaps_.taken(width, height);
    const Box extent = lessHalf(problem_.wish.value_or(kPlane), overlap);
    if (!contains(extent, box)) {
      const Box reach =
          intersection(grown(box, slack), problem_.demands.extent ? extent : residual.window());
      const Box needed = isEmpty(reach) ? kNoBox : residual.region().boundsWithin(reach);
      box = shifted(box, shiftInto(extent, box, needed, &Box::x0, &Box::x1, steps.stepX, slack),
                    keepsHeights
                        ? 0
                        : shiftInto(extent, box, needed, &Box::y0, &Box::y1, steps.stepY, slack));
    }
    box = grown(box, overlap.x / 2, overlap.y / 2);
  }
  return inner;
}

}  // namespace rectcover::engines
