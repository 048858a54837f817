// The worked example of the paper's section 7.
#include <gmock/gmock.h>

#include "solver/geometry/empty_boxes.h"
#include "solver/methods/gamma/gamma_model.h"
#include "solver/methods/gamma/phi.h"
#include "solver/verify/cover/cover_check.h"

namespace rectcover {
namespace {

const Ring kOmega1{{0, 0}, {6, 3}, {0, 3}};
const Ring kOmega2{{0, 3}, {2, 3}, {0, 5}};
const Instance kPaperExample{{{{kOmega1}, {kOmega2}}}, {}, 0, false, 6e-9};

/// R1 and R2 overlap at a corner, and the square R3 stands on R1.
std::vector<Box> paperLayout(double alpha, double gapFromR3ToR2) {
  return {boxAround({1.5, 0.5}, 4, 2), boxAround({3.5 + alpha + gapFromR3ToR2, 2}, 4, 2),
          boxAround({1.5, 1.4 + alpha}, 2 * alpha, 2 * alpha)};
}
/// The gap must lie above R1, so R3 must be narrower than R1, if only by a hair.
std::vector<Box> firstConfiguration(double alpha) { return paperLayout(alpha, (2 - alpha) / 2); }
std::vector<Box> secondConfiguration(double alpha) { return paperLayout(alpha, -0.5); }
constexpr double kAlmostTwo = 2 - 1e-6;

Slide slidePaperExample(const std::vector<Box>& start, Objective objective,
                        bool keepConfiguration) {
  Budget budget;
  Random random(1);
  const SlideOptions options{.objective = objective,
                             .patience = 1'000'000,  // The whole tree.
                             .keepConfiguration = keepConfiguration};
  return GammaModel(kPaperExample, budget).slide(start, options, random, budget);
}

TEST(PaperExample, TheFirstConfigurationHasEightBoxesAnd1728Leaves) {
  Budget budget;
  const auto boxes = maximalEmptyBoxes(firstConfiguration(kAlmostTwo), kPlane, budget);
  EXPECT_EQ(boxes.size(), 8U);
  int leaves = 1;
  for (const Box& box : boxes) {
    for (const gamma::Part& part : {gamma::Part(kOmega1), gamma::Part(kOmega2)}) {
      int functions = 0;
      gamma::forEachSeparator(part, box, [&](const gamma::Separator& function) {
        const Point normal = function.normal;
        const bool isPapers = normal.x * normal.y == 0 ||
                              std::count(part.normals.begin(), part.normals.end(), normal) > 0;
        functions += isPapers && std::isfinite(function.valueAt(box)) ? 1 : 0;
      });
      leaves *= functions;
    }
  }
  EXPECT_EQ(leaves, 1728);
}

TEST(PaperExample, TheFirstConfigurationIsRefutedAtEveryLeafOfItsTree) {
  for (const double alpha : {1.5, 1.8, kAlmostTwo}) {
    const Slide slide = slidePaperExample(firstConfiguration(alpha), Objective::Cover, true);
    EXPECT_FALSE(slide.covered) << alpha;
    EXPECT_TRUE(slide.treeExhausted) << alpha;
    EXPECT_LT(slide.chi, 0);
  }
}

TEST(PaperExample, ASlideThatRunsOutOfWorkRefutesNothing) {
  Budget endless;
  Budget budget(10);
  Random random(1);
  const Slide slide =
      GammaModel(kPaperExample, endless)
          .slide(firstConfiguration(1.8), {.patience = 1'000'000, .keepConfiguration = true},
                 random, budget);
  EXPECT_FALSE(slide.covered);
  EXPECT_FALSE(slide.treeExhausted);
}

TEST(PaperExample, ClosingTheBoxThatMadeItFailGivesACover) {
  const Slide slide = slidePaperExample(firstConfiguration(kAlmostTwo), Objective::Cover, false);
  ASSERT_TRUE(slide.covered);
  EXPECT_GE(slide.boxes[2].x1, slide.boxes[1].x0 - 1e-9);
}

TEST(PaperExample, TheSecondConfigurationIsFeasible) {
  const Slide slide = slidePaperExample(secondConfiguration(2), Objective::Cover, true);
  EXPECT_TRUE(slide.covered);
  EXPECT_FALSE(findBarePoint(kPaperExample.target, slide.boxes, 0, 3e-9));
}

TEST(PaperExample, ChiIs0382AtAlphaTwo) {
  const Slide slide = slidePaperExample(secondConfiguration(2), Objective::WidestMargin, false);
  EXPECT_NEAR(slide.chi, (3 - std::sqrt(5)) / 2, 1e-8);
  EXPECT_NEAR(clearanceOf(kPaperExample.target, slide.boxes), 0.382, 1e-3);
  // These two coordinates of the paper's u* are forced. The others have room.
  EXPECT_NEAR(centreOf(slide.boxes[0]).x, 1.618, 1e-3);
  EXPECT_NEAR(centreOf(slide.boxes[1]).y, 2.382, 1e-3);
}

TEST(PaperExample, ChiIsZeroAtAlphaOneAndAHalf) {
  const Slide slide = slidePaperExample(secondConfiguration(1.5), Objective::WidestMargin, false);
  EXPECT_TRUE(slide.covered);
  EXPECT_NEAR(slide.chi, 0, 1e-8);
}

TEST(PaperExample, NoCoverIsFoundBelowThat) {
  EXPECT_FALSE(slidePaperExample(secondConfiguration(1.4999), Objective::Cover, true).covered);
}

}  // namespace
}  // namespace rectcover
