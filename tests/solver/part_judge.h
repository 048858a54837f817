// Judges a cover in part, without the solver's checker.
#pragma once

#include "tests/solver/judge.h"

namespace rectcover::problems {

/// The share of a target of polygons that lies in the rectangles less their overlap, by GEOS. No
/// true share is higher, and without a margin, an extent or an overlap at the seams it is the same.
inline double plainShare(const Problem& problem, const Result& result) {
  const Demands demands = demandsOf(problem);
  const bool losesOverlap = !demands.extent && !demands.laps.seamsOnly;
  std::vector<Box> boxes;
  for (const Placement& placement : result.rectangles) {
    const Box& box = placement.box;
    const Point overlap = losesOverlap ? demands.overlapFor(box.width(), box.height()) : Point();
    boxes.push_back(grown(box, -overlap.x / 2, -overlap.y / 2));
  }
  const overlay::Shape cover(boxes);
  const bool hasFeatures = !problem.wholeFeatures.empty() || !problem.weights.values.empty();
  const std::vector<Target> features = !problem.wholeFeatures.empty() ? problem.wholeFeatures
                                       : hasFeatures                  ? problem.weights.features
                                                                      : std::vector{problem.target};
  double total = 0;
  double covered = 0;
  for (std::size_t i = 0; i < features.size(); ++i) {
    const Target upright = rotated(features[i], -result.angle);
    const overlay::Shape shape(upright);
    const double weight = problem.weights.values.empty() ? shape.area() : problem.weights.values[i];
    const Box needed = grown(boundsOf(upright), demands.extent ? 0 : problem.margin);
    const bool counts =
        problem.wholeFeatures.empty() ||
        std::ranges::count(result.tooLarge, i, &OversizeFeature::feature) > 0 ||
        std::ranges::any_of(result.rectangles, [&](const Placement& placement) {
          return contains(grown(placement.box, roomFor(problem.target, placement.box)), needed);
        });
    total += weight;
    if (counts) covered += weight * (1 - (shape - cover).area() / shape.area());
  }
  return covered / total;
}

/// Every promise of a result for a Portion of a target of polygons.
inline void expectPortionObeyed(const Problem& problem, const Result& result) {
  const auto& [budget, coverage] = problem.portion;
  const double price =
      problem.goal == Goal::Cheapest ? result.cost : static_cast<double>(result.rectangles.size());
  EXPECT_LE(price, budget.value_or(kInfinity) * (1 + 1e-9));
  if (result.status == Status::Covered) {
    EXPECT_EQ(result.share, 1);
    return expectObeyed(problem, result);
  }
  ASSERT_EQ(result.status, Status::Partial) << result.reason;
  EXPECT_EQ(result.reason.find("internal error"), std::string::npos) << result.reason;
  expectPlacesAllowed(problem, result);
  std::vector<std::size_t> used(problem.sizes.size());
  for (const Placement& placement : result.rectangles)
    EXPECT_LE(++used.at(placement.size),
              problem.sizes[placement.size].count.value_or(kMaxRectangles));
  const double share = result.share.value_or(-1);
  const double plain = plainShare(problem, result);
  EXPECT_LE(share, plain + 1e-6);
  if (problem.margin == 0 && !problem.within && !problem.laps.seamsOnly) {
    EXPECT_NEAR(share, plain, 1e-6);
  }
  EXPECT_EQ(result.meetsCoverage, coverage < 1 && share >= coverage - 1e-11);
  if (result.meetsCoverage) {
    EXPECT_LE(result.lowerBound.value_or(kInfinity), price);
  } else {
    EXPECT_TRUE(budget);
    EXPECT_GE(result.upperBound.value_or(-1), share);
  }
}

}  // namespace rectcover::problems
