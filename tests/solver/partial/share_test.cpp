// The checker's share, against GEOS and against its definition.
#include "rectcover/verify.h"

#include <gmock/gmock.h>

#include "tests/solver/part_judge.h"

namespace rectcover::problems {
namespace {

double shareBy(const Target& target, std::span<const Ring> rings, const Demands& demands = {},
               const Weights& weights = {}) {
  Observer silent;
  return shareCovered(target, weights, rings, demands, {}, silent).value_or(-1);
}

std::vector<Ring> ringsOf(std::span<const Box> boxes) {
  std::vector<Ring> rings;
  for (const Box& box : boxes) rings.push_back(ringOf({box, 0}));
  return rings;
}

TEST(Share, AgreesWithGeosForRectanglesAtAnyAngles) {
  for (std::uint64_t seed = 0; seed < trials(40); ++seed) {
    Random random(seed);
    const Point centre = seed % 2 == 0 ? Point() : Point{612'340, 5'432'100};
    Target target{overlay::randomTarget(random, centre).polygons};
    if (target.polygons.empty()) continue;
    std::vector<Ring> rings;
    Target cover;
    for (const Box& box : overlay::randomLayout(random)) {
      if (random.chance(0.4)) continue;
      const double angle = seed % 3 == 0 ? 0 : random.between(0, 90);
      cover.polygons.push_back(shifted({{{ringOf({box, angle})}}}, centre.x, centre.y).polygons[0]);
      rings.push_back(cover.polygons.back().shell);
    }
    const overlay::Shape shape(target);
    EXPECT_NEAR(shareBy(target, rings), 1 - (shape - overlay::Shape(cover)).area() / shape.area(),
                1e-7)
        << seed;
  }
}

TEST(Share, CountsAPointOnlyWithItsMarginAndItsOverlap) {
  for (std::uint64_t seed = 0; seed < trials(15); ++seed) {
    Random random(seed);
    std::vector<Box> boxes = overlay::randomLayout(random);
    std::erase_if(boxes, [&](const Box&) { return random.chance(0.3); });
    const Demands demands{.margin = random.between(0, 1.5), .overlap = random.between(0, 1.5)};
    const overlay::Shape bare = overlay::Shape(Box{-99, -99, 99, 99}) - overlay::Shape(boxes);
    Target target;
    double counted = 0;
    while (target.points.size() < 300) {
      const Point point{random.between(-11, 11), random.between(-11, 11)};
      const double clearance = bare.distanceTo(overlay::Shape(point));
      if (std::abs(clearance - demands.margin) < 1e-3) continue;
      target.points.push_back(point);
      const auto serves = [&](const Box& box) {
        return contains(grown(box, -demands.overlap / 2), point);
      };
      counted += clearance > demands.margin && std::ranges::any_of(boxes, serves) ? 1 : 0;
    }
    EXPECT_NEAR(shareBy(target, ringsOf(boxes), demands), counted / 300, 1e-9) << seed;
  }
}

TEST(Share, CountsWhatLiesOnASeamOnce) {
  const std::vector rings = ringsOf(std::array{Box{0, 0, 2, 2}, Box{2, 0, 4, 2}, Box{0, 2, 2, 4}});
  EXPECT_NEAR(shareBy({.lines = {{{2, 0}, {2, 8}}}}, rings), 0.5, 1e-8);
  EXPECT_NEAR(shareBy({.points = {{2, 2}, {4, 0}, {3, 3}, {2, 1}}}, rings), 0.75, 1e-12);
}

TEST(Share, SpreadsEachWeightOverItsFeature) {
  const Weights weights{
      {6, 3, 1},
      {boxTarget({0, 0, 4, 1}), {.lines = {{{1, 0}, {1, 6}}}}, {.points = {{0, 0}, {9, 9}}}}};
  const Target all{weights.features[0].polygons, weights.features[1].lines,
                   weights.features[2].points};
  const std::vector rings = ringsOf(std::array{Box{0, 0, 2, 2}});
  EXPECT_NEAR(shareBy(all, rings, {}, weights), (3 + 1 + 0.5) / 10, 1e-7);
  EXPECT_THAT([&] { shareBy(all, rings); }, testing::ThrowsMessage<InvalidProblem>(
                                                testing::HasSubstr("Give each feature a weight")));
}

TEST(Share, CountsAFeatureOnlyIfItIsWholeOrTooLargeToBe) {
  const std::vector features{boxTarget({0, 0, 1, 1}), boxTarget({1.5, 0, 2.5, 1}),
                             boxTarget({0, 1, 8, 2})};
  const Target all{{features[0].polygons[0], features[1].polygons[0], features[2].polygons[0]}};
  EXPECT_NEAR(shareBy(all, ringsOf(std::array{Box{0, 0, 2, 2}, Box{2, 0, 4, 2}}),
                      {.wholeFeatures = features}),
              0.5, 1e-7);
}

TEST(Gains, AreWhatEachRectangleAloneCoversAndTheTailWhatIsLeft) {
  Problem problem = sheets(island(3), 7, 5);
  problem.wantGains = true;
  const Result result = solve(problem, work(30));
  ASSERT_EQ(result.gains.size(), result.rectangles.size());
  double least = 1;
  for (std::size_t i = 0; i < result.gains.size(); ++i) {
    Result rest = result;
    rest.rectangles.erase(rest.rectangles.begin() + static_cast<std::ptrdiff_t>(i));
    EXPECT_NEAR(result.gains[i], 1 - plainShare(problem, rest), 1e-7);
    least = std::min(least, result.gains[i]);
  }
  ASSERT_EQ(result.tail.size(), result.rectangles.size());
  EXPECT_NEAR(result.tail[1].share, 1 - least, 1e-12);
  EXPECT_EQ(result.tail.back().count, 1U);
  EXPECT_NEAR(result.tail.back().cost, 35, 1e-9);
  EXPECT_TRUE(std::ranges::any_of(result.rectangles, [&](const Placement& placement) {
    Result one = result;
    one.rectangles = {placement};
    return std::abs(plainShare(problem, one) - result.tail.back().share) < 1e-7;
  }));
}

}  // namespace
}  // namespace rectcover::problems
