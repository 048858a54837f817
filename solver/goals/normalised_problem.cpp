#include "solver/goals/normalised_problem.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/goals/extent.h"

namespace rectcover {

NormalisedProblem::NormalisedProblem(const Problem& problem, Target target, double angle)
    : problem_(problem),
      target_(rotated(std::move(target), -angle)),
      angle_(angle),
      tolerance_(toleranceOf(problem.target)) {
  const Box bounds = boundsOf(target_);
  origin_ = {bounds.x0, bounds.y0};
  forEachVertex(target_, [&](Point& point) { point = {point.x - origin_.x, point.y - origin_.y}; });
  if (const auto extent = innerExtent(); extent && problem.within->strict) {
    // A side on the extent's edge loses nothing to the overlap, so it reaches what is projected.
    window_ = *extent;
    if (!contains(window_, boundsOf(target_))) target_ = goals::projectedInto(target_, window_);
  }
  bounds_ = boundsOf(target_);
}

std::optional<Box> NormalisedProblem::innerExtent() const {
  if (!problem_.within || angle_ != 0) return std::nullopt;
  return grown(shifted(problem_.within->box, -origin_.x, -origin_.y), -problem_.overlap / 2);
}

bool NormalisedProblem::leavesWindow(double margin) const {
  return !contains(window_, grown(bounds_, innerMargin(margin)));
}

std::vector<Size> NormalisedProblem::sizesAt(double factor, double overlap) const {
  std::vector<Size> sizes;
  sizes.reserve(problem_.sizes.size());
  for (const Size& size : problem_.sizes) {
    const Size inner{size.width * factor - overlap, size.height * factor - overlap, size.count,
                     costOf(size)};
    const bool usable = inner.width > 0 && inner.height > 0;
    sizes.push_back(usable ? inner : Size{size.width, size.height, 0, inner.cost});
  }
  return sizes;
}

std::vector<Size> NormalisedProblem::innerSizes(double factor) const {
  return sizesAt(factor, problem_.overlap);
}

double NormalisedProblem::innerMargin(double margin) const {
  return std::max(0.0, margin - problem_.overlap / 2);
}

Instance NormalisedProblem::instanceOf(std::vector<Size> sizes, double margin) const {
  return {target_, std::move(sizes), margin, problem_.quarterTurns, tolerance_, problem_.unit};
}

Instance NormalisedProblem::sufficient(double margin, double factor) const {
  return instanceOf(innerSizes(factor), innerMargin(margin));
}

std::vector<Instance> NormalisedProblem::necessary(double margin, double factor) const {
  std::vector<Instance> instances;

  if (necessarySuffices(margin)) {
    instances.push_back(sufficient(margin, factor));
  } else {
    instances.push_back(instanceOf(innerSizes(factor), 0));
    Instance full = instanceOf(sizesAt(factor, 0), margin);
    if (leavesWindow(margin)) {
      // Only this part of the target must have all of its margin.
      full.target = goals::clippedTo(target_, grown(window_, -innerMargin(margin)));
    }
    if (vertexCount(full.target) > 0) instances.push_back(std::move(full));
  }
  return instances;
}

std::optional<Lattice> NormalisedProblem::lattice() const {
  if (!problem_.snap) return std::nullopt;
  const Lattice& snap = *problem_.snap;
  // It holds the lower left corners of the inner boxes.
  const double inset = problem_.overlap / 2;
  return Lattice{{std::remainder(snap.origin.x - origin_.x + inset, snap.stepX),
                  std::remainder(snap.origin.y - origin_.y + inset, snap.stepY)},
                 snap.stepX,
                 snap.stepY};
}

std::vector<Placement> NormalisedProblem::start() const {
  std::vector<Placement> layout = problem_.start;
  for (Placement& placement : layout) {
    const Size& size = problem_.sizes[placement.size];
    placement.turned = placement.turned && size.width != size.height;
    const double width = placement.turned ? size.height : size.width;
    const double height = placement.turned ? size.width : size.height;
    const Box box = shifted(placement.box, -origin_.x, -origin_.y);
    placement.box = grown(boxAround(centreOf(box), width, height), -problem_.overlap / 2);
  }
  return layout;
}

std::vector<Placement> NormalisedProblem::restored(std::span<const Placement> inner) const {
  std::vector<Placement> layout(inner.begin(), inner.end());
  for (Placement& placement : layout) {
    placement.box = shifted(grown(placement.box, problem_.overlap / 2), origin_.x, origin_.y);
    if (!problem_.snap) continue;
    // The search may have cut the sides down to whole pixels.
    const Size& size = problem_.sizes[placement.size];
    placement.box.x1 = placement.box.x0 + (placement.turned ? size.height : size.width);
    placement.box.y1 = placement.box.y0 + (placement.turned ? size.width : size.height);
  }
  return layout;
}

Point NormalisedProblem::toMap(Point point) const {
  return rotated({point.x + origin_.x, point.y + origin_.y}, angle_);
}

}  // namespace rectcover
