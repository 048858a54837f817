#include "solver/verify/cover/verify.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <iterator>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/base/format.h"
#include "solver/base/scheduler.h"
#include "solver/verify/cover/lap_check.h"
#include "solver/verify/cover/verifier.h"
#include "solver/verify/cover/whole_check.h"

namespace rectcover {
namespace {

/// With every side moved in by `inset`, the verifier's rectangles reach `margin` beyond the target.
struct Reach {
  const cover_check::Verifier* verifier = nullptr;
  double inset = 0;
  double margin = 0;
};

double diagonalOf(const Box& box) { return std::hypot(box.width(), box.height()); }

std::vector<std::size_t> redundantForAll(std::span<const Reach> reaches) {
  std::vector<std::size_t> common;
  for (const auto& [verifier, inset, margin] : reaches) {
    std::vector<std::size_t> own = verifier->redundant(inset, margin);
    if (verifier != reaches.front().verifier || inset > 0) {
      std::erase_if(own, [&](std::size_t i) { return !std::ranges::binary_search(common, i); });
    }
    common = std::move(own);
    if (common.empty()) break;
  }
  return common;
}

std::vector<Polygon> gapsOf(std::span<const Reach> unmet) {
  Target gaps;
  for (const auto& [verifier, inset, margin] : unmet) {
    std::ranges::move(verifier->gaps(inset, margin), std::back_inserter(gaps.polygons));
  }
  Observer silent;
  if (unmet.size() > 1) gaps = dissolvedWhenValid(std::move(gaps), silent).value_or(Target());
  return std::move(gaps.polygons);
}

}  // namespace

std::vector<std::size_t> misplaced(std::span<const Ring> rings, const Demands& demands,
                                   double tolerance) {
  const Box room = demands.extent
                       ? grown(*demands.extent, cover_check::slackAt(*demands.extent, tolerance))
                       : kPlane;
  std::vector<std::size_t> found;
  for (std::size_t index = 0; index < rings.size(); ++index) {
    const Box box = boxInFrame(rings[index], 0);
    const auto isOff = [&](double offset, double step) {
      return std::abs(std::remainder(offset, step)) >
             2 * cover_check::slackAt(box, tolerance) + 2e-6 * step;
    };
    const auto& pixels = demands.pixels;
    if (!contains(room, box) || (pixels && (isOff(box.x0 - pixels->origin.x, pixels->stepX) ||
                                            isOff(box.y0 - pixels->origin.y, pixels->stepY)))) {
      found.push_back(index);
    }
  }
  return found;
}

Verification verify(const Target& target, std::span<const Ring> rectangles, const Demands& demands,
                    const Questions& questions, const Budget& budget) {
  if (vertexCount(target) == 0) refuse("The target is empty.");
  const double tolerance = toleranceOf(target);
  std::deque<cover_check::Verifier> verifiers;
  const auto verifierOf = [&](std::span<const Ring> rings) {
    return &verifiers.emplace_back(target, rings, questions.angle, budget);
  };
  Verification result;
  const cover_check::Verifier* plain = verifierOf(rectangles);
  if (budget.stopped()) return result;
  const cover_check::Verifier* forMargin = plain;
  std::vector<Reach> reaches;
  std::vector<Ring> surrounded;
  std::vector<Ring> inner;
  result.outside = misplaced(rectangles, demands, tolerance);
  if (const auto& extent = demands.extent) {
    const double slack = cover_check::slackAt(*extent, tolerance);
    if (!contains(grown(*extent, slack), boundsOf(target))) {
      refuse(
          "The target reaches beyond the extent to stay within. Clip it to the extent, or enlarge "
          "that.");
    }
    // Rectangles that stand askew in the extent leave ground bare all along its edge.
    if (!plain->sharesAngle() || std::remainder(questions.angle, 90) == 0 ||
        !result.outside.empty()) {
      surrounded = cover_check::withSurroundings(rectangles, *extent, demands.margin);
      forMargin = verifierOf(surrounded);
    }
    // The surroundings must not stand in for a rectangle where the target lies on the very edge.
    reaches.push_back({plain});
  }
  if (!demands.extent || demands.margin > 0) reaches.push_back({forMargin, 0, demands.margin});
  if (demands.hasOverlap() && demands.laps.seamsOnly) {
    reaches.push_back(
        {&verifiers.emplace_back(target, rectangles, questions.angle, demands, budget)});
  } else if (demands.hasOverlap() && (demands.extent || demands.laps != Laps())) {
    inner =
        cover_check::innerRings(rectangles, demands, questions.angle,
                                cover_check::slackAt(demands.extent.value_or(Box()), tolerance));
    reaches.push_back({verifierOf(inner)});
  } else if (demands.hasOverlap()) {
    reaches.push_back({plain, demands.overlap / 2});
  }

  std::vector<Reach> unmet;
  std::ranges::copy_if(reaches, std::back_inserter(unmet), [](const Reach& reach) {
    return !reach.verifier->meets(reach.inset, reach.margin);
  });
  result.sharesAngle = plain->sharesAngle();
  result.clearance = forMargin->clearance();
  if (demands.extent) result.clearance = std::min(result.clearance, diagonalOf(*demands.extent));
  if (unmet.empty()) result.clearance = std::max(result.clearance, demands.margin);
  if (questions.wantGaps) result.gaps = gapsOf(unmet);
  if (questions.wantRedundant) result.redundant = redundantForAll(reaches);
  cover_check::checkWholeFeatures(rectangles, demands, questions, tolerance, budget, result);
  result.covered =
      unmet.empty() && result.outside.empty() && result.cut.empty() && !budget.stopped();
  return result;
}

std::optional<Verification> verify(const Target& target, std::span<const Ring> rectangles,
                                   const Demands& demands, const Questions& questions,
                                   Observer& observer) {
  Verification result;
  const bool finished = runUntilCancelled(observer, [&](const Budget& budget) {
    result = verify(target, rectangles, demands, questions, budget);
  });
  return finished ? std::optional(std::move(result)) : std::nullopt;
}

std::optional<Verification> verify(const Target& target, std::span<const Ring> rectangles,
                                   const VerifyOptions& options, Observer& observer) {
  return verify(
      target, rectangles,
      {options.margin, options.overlap, options.wholeFeatures, options.within, {}, options.laps},
      {options.angle, options.wantGaps, options.wantRedundant, options.couldHold}, observer);
}

}  // namespace rectcover
