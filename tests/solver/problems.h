// Small problems, and a judge of results that rests on GEOS alone.
#pragma once

#include <gtest/gtest.h>
#include <cstdlib>

#include <vector>

#include "rectcover/target.h"
#include "tests/solver/overlay.h"

namespace rectcover::problems {

inline Target boxTarget(const Box& box) { return {.polygons = {{overlay::ringOf(box)}}}; }

inline Problem sheets(Target target, double width, double height, Goal goal = Goal::Fewest) {
  return {.target = std::move(target), .sizes = {{width, height, kUnlimited}}, .goal = goal};
}

/// Section 7 of the paper, where the third rectangle's sides are twice alpha.
inline Problem paperExample(double alpha, Goal goal = Goal::AnyCover) {
  return {.target = {.polygons = {{{{0, 0}, {6, 3}, {2, 3}, {0, 5}}}}},
          .sizes = {{4, 2}, {4, 2}, {2 * alpha, 2 * alpha}},
          .goal = goal};
}

/// A ragged island about 20 across.
inline Target island(std::uint64_t seed) {
  Random random(seed);
  return {.polygons = {{overlay::star(random, {}, 7, 10, 40)}}};
}

/// How many random cases a property test takes. RECTCOVER_TRIALS asks for another number, and
/// RECTCOVER_MOST_TRIALS only for fewer.
inline std::uint64_t trials(std::uint64_t usual) {
  const auto numberIn = [](const char* name, std::uint64_t otherwise) -> std::uint64_t {
    const char* text = std::getenv(name);
    return text == nullptr ? otherwise : std::strtoull(text, nullptr, 10);
  };
  return numberIn("RECTCOVER_TRIALS", std::min(usual, numberIn("RECTCOVER_MOST_TRIALS", usual)));
}

/// One thread and counted work, so that the outcome does not depend on the machine.
inline Limits work(std::int64_t steps, std::uint64_t seed = 1) {
  return {.seconds = 1e6, .seed = seed, .threads = 1, .work = steps};
}

/// Twice the contract's tolerance, or the rounding of the boxes where the target has no extent.
inline double roomFor(const Target& target, const Box& box) {
  return std::max(2 * toleranceOf(target), 2e-15 * std::max({-box.x0, box.x1, -box.y0, box.y1}));
}

/// Whether the boxes, each grown by `by`, cover the target.
inline bool covers(const Target& target, std::span<const Placement> layout, double by,
                   double margin = 0) {
  std::vector<Box> boxes;
  for (const Placement& placement : layout)
    boxes.push_back(grown(placement.box, by + roomFor(target, placement.box)));
  return !boxes.empty() && overlay::clearance(target, boxes) > margin;
}

/// Every promise of a Covered result.
inline void expectTrueCover(const Problem& problem, const Result& result) {
  ASSERT_EQ(result.status, Status::Covered) << result.reason;
  EXPECT_EQ(result.reason.find("internal error"), std::string::npos) << result.reason;
  const Target target = rotated(problem.target, -result.angle);
  EXPECT_TRUE(covers(target, result.rectangles, 0, result.clearance.value_or(-1)));
  EXPECT_TRUE(problem.laps != Laps() || covers(target, result.rectangles, -problem.overlap / 2));
  EXPECT_GE(result.clearance.value_or(-1), problem.margin);
  std::vector<std::size_t> used(problem.sizes.size());
  for (const Placement& placement : result.rectangles) {
    const Size& size = problem.sizes.at(placement.size);
    EXPECT_LE(++used[placement.size], size.count.value_or(kMaxRectangles));
    EXPECT_TRUE(problem.quarterTurns || !placement.turned);
    EXPECT_NEAR(placement.box.width(),
                (placement.turned ? size.height : size.width) * result.factor,
                roomFor(target, placement.box));
    EXPECT_NEAR(placement.box.height(),
                (placement.turned ? size.width : size.height) * result.factor,
                roomFor(target, placement.box));
  }
}

}  // namespace rectcover::problems
