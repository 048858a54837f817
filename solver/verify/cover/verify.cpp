#include "solver/verify/cover/verify.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <iterator>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/base/scheduler.h"
#include "solver/verify/cover/verifier.h"
#include "solver/verify/cover/whole_check.h"

namespace rectcover {
namespace {

/// With every side moved in by `inset`, the verifier's rectangles reach `margin` beyond the target.
struct Demand {
  const check::Verifier* verifier = nullptr;
  double inset = 0;
  double margin = 0;
};

double diagonalOf(const Box& box) { return std::hypot(box.width(), box.height()); }

/// Four more rectangles round the extent meet whatever a margin would demand beyond it.
std::vector<Ring> withSurroundings(std::span<const Ring> rings, const Box& inner, double margin) {
  const Box outer = grown(inner, 2 * (diagonalOf(inner) + margin));
  std::vector<Ring> all(rings.begin(), rings.end());
  for (const Box& box :
       {Box{outer.x0, outer.y0, inner.x0, outer.y1}, Box{inner.x1, outer.y0, outer.x1, outer.y1},
        Box{outer.x0, outer.y0, outer.x1, inner.y0}, Box{outer.x0, inner.y1, outer.x1, outer.y1}}) {
    all.push_back(ringOf({box, 0}));
  }
  return all;
}

/// Moves out the sides that lie on the extent's edge, so that they lose nothing to the overlap.
std::vector<Ring> withEdgesMovedOut(std::span<const Ring> rings, const Box& extent, double by,
                                    double tolerance) {
  std::vector<Ring> all(rings.begin(), rings.end());
  for (Ring& ring : all) {
    Box box = boxInFrame(ring, 0);
    if (misfitOf(ring, {box, 0}) > tolerance / 2) continue;
    if (box.x0 <= extent.x0 + tolerance) box.x0 -= by;
    if (box.y0 <= extent.y0 + tolerance) box.y0 -= by;
    if (box.x1 >= extent.x1 - tolerance) box.x1 += by;
    if (box.y1 >= extent.y1 - tolerance) box.y1 += by;
    ring = ringOf({box, 0});
  }
  return all;
}

std::vector<std::size_t> ringsOutside(std::span<const Ring> rings, const Box& extent) {
  std::vector<std::size_t> outside;
  for (std::size_t index = 0; index < rings.size(); ++index) {
    if (!contains(extent, boxInFrame(rings[index], 0))) outside.push_back(index);
  }
  return outside;
}

std::vector<std::size_t> redundantForAll(std::span<const Demand> demands) {
  std::vector<std::size_t> common;
  for (const auto& [verifier, inset, margin] : demands) {
    std::vector<std::size_t> own = verifier->redundant(inset, margin);
    if (verifier != demands.front().verifier || inset > 0) {
      std::erase_if(own, [&](std::size_t i) { return !std::ranges::binary_search(common, i); });
    }
    common = std::move(own);
    if (common.empty()) break;
  }
  return common;
}

std::vector<Polygon> gapsOf(std::span<const Demand> unmet) {
  Target gaps;
  for (const auto& [verifier, inset, margin] : unmet) {
    std::ranges::move(verifier->gaps(inset, margin), std::back_inserter(gaps.polygons));
  }
  Observer silent;
  if (unmet.size() > 1) gaps = dissolvedWhenValid(std::move(gaps), silent).value_or(Target());
  return std::move(gaps.polygons);
}

}  // namespace

Verification verify(const Target& target, std::span<const Ring> rectangles,
                    const VerifyOptions& options, const Budget& budget) {
  if (vertexCount(target) == 0) throw InvalidProblem("The target is empty.");
  const double tolerance = toleranceOf(target);
  std::deque<check::Verifier> verifiers;
  const auto verifierOf = [&](std::span<const Ring> rings) {
    return &verifiers.emplace_back(target, rings, options.angle, budget);
  };
  Verification result;
  const check::Verifier* plain = verifierOf(rectangles);
  const check::Verifier* forMargin = plain;
  std::vector<Demand> demands;
  std::vector<Ring> surrounded;
  std::vector<Ring> movedOut;
  if (const auto& extent = options.within) {
    // An extent may be far larger than the target, and its edges rounded more coarsely.
    const double slack = std::max(tolerance, check::roundingWithin(*extent));
    if (!contains(grown(*extent, slack), boundsOf(target))) {
      throw InvalidProblem(
          "The target reaches beyond the extent to stay within. Clip it to the extent, or enlarge "
          "that.");
    }
    result.outside = ringsOutside(rectangles, grown(*extent, slack));
    surrounded = withSurroundings(rectangles, *extent, options.margin);
    forMargin = verifierOf(surrounded);
    // The surroundings must not stand in for a rectangle where the target lies on the very edge.
    demands.push_back({plain});
    if (options.overlap > 0) {
      movedOut = withEdgesMovedOut(rectangles, *extent, options.overlap / 2, slack);
    }
  }
  if (!options.within || options.margin > 0) demands.push_back({forMargin, 0, options.margin});
  if (options.overlap > 0) {
    demands.push_back({options.within ? verifierOf(movedOut) : plain, options.overlap / 2});
  }

  std::vector<Demand> unmet;
  std::ranges::copy_if(demands, std::back_inserter(unmet), [](const Demand& demand) {
    return !demand.verifier->meets(demand.inset, demand.margin);
  });
  result.sharesAngle = plain->sharesAngle();
  result.clearance = forMargin->clearance();
  if (options.within) result.clearance = std::min(result.clearance, diagonalOf(*options.within));
  if (unmet.empty()) result.clearance = std::max(result.clearance, options.margin);
  if (options.wantGaps) result.gaps = gapsOf(unmet);
  if (options.wantRedundant) result.redundant = redundantForAll(demands);
  check::checkWholeFeatures(rectangles, options, tolerance, budget, result);
  result.covered =
      unmet.empty() && result.outside.empty() && result.cut.empty() && !budget.stopped();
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
