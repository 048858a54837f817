#include "solver/verify/cover/verifier.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/verify/cover/cover_check.h"
#include "solver/verify/cover/lap_check.h"

namespace rectcover::cover_check {
namespace {

/// The largest box within each ring, in the frame of the angle about `origin`. Empty if a ring is
/// off its box by over half the tolerance.
std::optional<std::vector<Box>> boxesAt(std::span<const Ring> rings, double angle, Point origin,
                                        double tolerance) {
  std::vector<Box> boxes;
  boxes.reserve(rings.size());
  for (Ring ring : rings) {
    // A turned rectangle that dwarfs the target has its corners rounded by more than the tolerance.
    const double own =
        angle == 0 ? tolerance : std::max(tolerance, roundingWithin(boxInFrame(ring, 0)));
    for (Point& point : ring) point = {point.x - origin.x, point.y - origin.y};
    const Box outer = boxInFrame(ring, angle);
    const double misfit = misfitOf(ring, {outer, angle});
    const Box inner = grown(outer, -misfit);
    // The area rules out a ring that visits the corners in the wrong order.
    if (!(misfit <= own / 2 && std::abs(signedArea(ring)) >= 0.999 * areaOf(inner))) {
      return std::nullopt;
    }
    boxes.push_back(grown(inner, own - tolerance));
  }
  return boxes;
}

}  // namespace

double roundingWithin(const Box& box) {
  return toleranceOf({.points = {{std::max({-box.x0, box.x1, -box.y0, box.y1}), 0}}});
}

std::vector<Ring> withSurroundings(std::span<const Ring> rings, const Box& inner, double margin) {
  const Box outer = grown(inner, 2 * (std::hypot(inner.width(), inner.height()) + margin));
  std::vector<Ring> all(rings.begin(), rings.end());
  for (const Box& box :
       {Box{outer.x0, outer.y0, inner.x0, outer.y1}, Box{inner.x1, outer.y0, outer.x1, outer.y1},
        Box{outer.x0, outer.y0, outer.x1, inner.y0}, Box{outer.x0, inner.y1, outer.x1, outer.y1}}) {
    all.push_back(ringOf({box, 0}));
  }
  return all;
}

double slackAt(const Box& extent, double tolerance) {
  return std::max(tolerance, roundingWithin(extent));
}

Verifier::Verifier(const Target& target, std::span<const Ring> rings, double angle,
                   const Budget& budget)
    : target_(target),
      rings_(rings),
      tolerance_(toleranceOf(target)),
      bounds_(boundsOf(target)),
      budget_(budget) {
  // Upright boxes are only compared. Anything else is computed near the origin, to keep its digits.
  boxes_ = boxesAt(rings, angle, angle == 0 ? Point() : Point{bounds_.x0, bounds_.y0}, tolerance_);
  if (!boxes_ || angle != 0) moved_ = rotated(nearOrigin(), boxes_ ? -angle : 0);
}

Verifier::Verifier(const Target& target, std::span<const Ring> rings, double angle,
                   const Demands& seams, const Budget& budget)
    : target_(target),
      rings_(rings),
      tolerance_(toleranceOf(target)),
      bounds_(boundsOf(target)),
      budget_(budget),
      moved_(nearOrigin()),
      served_(servedAtSeams(inFrame(), ringsNearOrigin(), seams, angle, tolerance_, budget)) {}

bool Verifier::meets(double inset, double margin) const {
  if (budget_.stopped()) return false;
  if (!boxes_) return overlayReach(inset) > margin;
  return !findBarePoint(distance(), boxesGrown(-inset), margin, tolerance_, budget_);
}

double Verifier::clearance() const {
  if (budget_.stopped()) return 0;
  const double reach =
      boxes_ ? clearanceOf(distance(), boxesGrown(tolerance_), budget_) : overlayReach(0);
  return std::max(0.0, reach - tolerance_);
}

std::vector<std::size_t> Verifier::redundant(double inset, double margin) const {
  return boxes_ ? redundantBoxes(distance(), boxesGrown(-inset), margin, tolerance_, budget_)
                : overlay(inset).redundantFor(inFrame(), margin);
}

std::vector<Polygon> Verifier::gaps(double inset, double margin) const {
  const double radius = std::max({bounds_.width(), bounds_.height(), 1e6 * tolerance_}) / 2000;
  Target gaps{overlay(inset).gapsIn(nearOrigin(), margin, radius)};
  return shifted(std::move(gaps), bounds_.x0, bounds_.y0).polygons;
}

const TargetDistance& Verifier::distance() const {
  return distance_ ? *distance_ : distance_.emplace(inFrame(), budget_);
}

Target Verifier::nearOrigin() const { return shifted(target_, -bounds_.x0, -bounds_.y0); }

std::vector<Ring> Verifier::ringsNearOrigin() const {
  return shifted(Target{.lines = {rings_.begin(), rings_.end()}}, -bounds_.x0, -bounds_.y0).lines;
}

Overlay Verifier::overlay(double inset) const {
  if (served_) return {*served_, budget_};
  return {ringsNearOrigin(), tolerance_ - inset, budget_};
}

double Verifier::overlayReach(double inset) const {
  if (inset != 0) return overlay(inset).clearanceOf(inFrame());
  if (!fullReach_) fullReach_ = overlay(0).clearanceOf(inFrame());
  return *fullReach_;
}

std::vector<Box> Verifier::boxesGrown(double by) const {
  std::vector<Box> boxes = boxes_.value_or(std::vector<Box>());
  for (Box& box : boxes) box = grown(box, by);
  return boxes;
}

}  // namespace rectcover::cover_check
