#include "solver/verify/cover/verify.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/base/scheduler.h"
#include "solver/verify/cover/cover_check.h"
#include "solver/verify/cover/overlay_check.h"

namespace rectcover {
namespace {

/// The margin and the overlap are each one of these: with every side moved in by `inset`, the
/// rectangles reach `margin` beyond the target.
struct Demand {
  double inset = 0;
  double margin = 0;
};

double roundingWithin(const Box& box) {
  return toleranceOf({.points = {{std::max({-box.x0, box.x1, -box.y0, box.y1}), 0}}});
}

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

/// Puts each question to the check of boxes if there is one angle, and else to the overlay.
class Verifier {
 public:
  Verifier(const Target& target, std::span<const Ring> rings, double angle, const Budget& budget)
      : target_(target), rings_(rings), tolerance_(toleranceOf(target)), budget_(budget) {
    const Box bounds = boundsOf(target);
    origin_ = {bounds.x0, bounds.y0};
    extent_ = std::max(bounds.width(), bounds.height());
    // Upright boxes are only compared. Anything else is computed near the origin, to keep digits.
    boxes_ = boxesAt(rings, angle, angle == 0 ? Point() : origin_, tolerance_);
    if (!boxes_ || angle != 0) moved_ = rotated(nearOrigin(), boxes_ ? -angle : 0);
  }

  [[nodiscard]] bool sharesAngle() const { return boxes_.has_value(); }

  /// With the tolerance, so that it is above 0 for a target that is just covered.
  [[nodiscard]] double reach(double inset) const {
    return boxes_ ? clearanceOf(inFrame(), boxesGrown(tolerance_ - inset), budget_)
                  : overlay(inset).clearanceOf(inFrame());
  }

  /// The clearance of the full rectangles, and whether it meets the margin.
  [[nodiscard]] std::pair<double, bool> clearance(double margin) const {
    const double distance = reach(0);
    const bool enough = boxes_ ? meets({0, margin}) : distance > margin;
    return {std::max(enough ? margin : 0, distance - tolerance_), enough};
  }

  [[nodiscard]] bool meets(Demand demand) const {
    if (!boxes_) return reach(demand.inset) > demand.margin;
    return !findBarePoint(inFrame(), boxesGrown(-demand.inset), demand.margin, tolerance_, budget_);
  }

  [[nodiscard]] std::vector<std::size_t> redundant(Demand demand) const {
    return boxes_ ? redundantBoxes(inFrame(), boxesGrown(-demand.inset), demand.margin, tolerance_,
                                   budget_)
                  : overlay(demand.inset).redundantFor(inFrame(), demand.margin);
  }

  /// On the map.
  [[nodiscard]] std::vector<Polygon> gaps(std::span<const Demand> unmet) const {
    if (unmet.empty()) return {};
    const double radius = std::max(extent_, 1e6 * tolerance_) / 2000;
    const Target target = nearOrigin();
    Target gaps;
    for (const Demand demand : unmet) {
      std::ranges::move(overlay(demand.inset).gapsIn(target, demand.margin, radius),
                        std::back_inserter(gaps.polygons));
    }
    if (unmet.size() > 1) gaps = dissolved(std::move(gaps));
    return shifted(std::move(gaps), origin_.x, origin_.y).polygons;
  }

 private:
  [[nodiscard]] Target nearOrigin() const { return shifted(target_, -origin_.x, -origin_.y); }
  [[nodiscard]] const Target& inFrame() const { return moved_ ? *moved_ : target_; }
  [[nodiscard]] check::Overlay overlay(double inset) const {
    Target rings{.lines = {rings_.begin(), rings_.end()}};
    return {shifted(std::move(rings), -origin_.x, -origin_.y).lines, tolerance_ - inset, budget_};
  }
  [[nodiscard]] std::vector<Box> boxesGrown(double by) const {
    std::vector<Box> boxes = boxes_.value_or(std::vector<Box>());
    for (Box& box : boxes) box = grown(box, by);
    return boxes;
  }

  const Target& target_;
  std::span<const Ring> rings_;
  double tolerance_;
  const Budget& budget_;
  Point origin_;
  double extent_ = 0;
  std::optional<std::vector<Box>> boxes_;
  std::optional<Target> moved_;
};

}  // namespace

Verification verify(const Target& target, std::span<const Ring> rectangles,
                    const VerifyOptions& options, const Budget& budget) {
  if (vertexCount(target) == 0) throw InvalidProblem("The target is empty.");
  const Verifier verifier(target, rectangles, options.angle, budget);
  const Demand margin{0, options.margin};
  const Demand overlap{options.overlap / 2, 0};

  Verification result;
  result.sharesAngle = verifier.sharesAngle();
  const auto [clearance, hasMargin] = verifier.clearance(options.margin);
  result.clearance = clearance;
  std::vector<Demand> unmet;
  if (!hasMargin) unmet.push_back(margin);
  if (options.overlap > 0 && !verifier.meets(overlap)) unmet.push_back(overlap);
  if (options.wantGaps) result.gaps = verifier.gaps(unmet);
  if (options.wantRedundant) result.redundant = verifier.redundant(margin);
  if (options.overlap > 0 && !result.redundant.empty()) {
    const std::vector<std::size_t> forMargin = std::exchange(result.redundant, {});
    std::ranges::set_intersection(forMargin, verifier.redundant(overlap),
                                  std::back_inserter(result.redundant));
  }
  result.covered = unmet.empty() && !budget.stopped();
  return result;
}

std::optional<Verification> verify(const Target& target, std::span<const Ring> rectangles,
                                   const VerifyOptions& options, Observer& observer) {
  Verification result;
  const bool finished = runUntilCancelled(observer, [&](const Budget& budget) {
    result = verify(target, rectangles, options, budget);
  });
  return finished ? std::optional(std::move(result)) : std::nullopt;
}

}  // namespace rectcover
