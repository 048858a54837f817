#include "solver/methods/gamma/gamma_model.h"

#include <gtest/gtest.h>

#include <thread>

#include "rectcover/target.h"
#include "solver/methods/gamma/phi.h"
#include "solver/verify/cover/cover_check.h"
#include "tests/solver/overlay.h"

namespace rectcover {
namespace {

using Boxes = std::vector<Box>;

Target filled(const Box& box) { return {{{overlay::ringOf(box)}}}; }

GammaModel modelOf(const Target& target) {
  Budget budget;
  return {{target, {}, 0, false, toleranceOf(target)}, budget};
}

/// Also holds every slide to its promises.
Slide slideOver(const Target& target, const Boxes& start, const SlideOptions& options = {}) {
  Budget budget;
  Random random(1);
  Slide slide = modelOf(target).slide(start, options, random, budget);
  const double tolerance = toleranceOf(target);
  if (slide.covered && options.window == kPlane) {
    EXPECT_GE(slide.chi, options.margin);
    EXPECT_FALSE(findBarePoint(target, slide.boxes, slide.chi, tolerance / 2));
  }
  for (std::size_t i = 0; i < start.size(); ++i) {
    const auto scaled = [&](double side) {
      return slide.factor * (side + options.inset) - options.inset;
    };
    EXPECT_NEAR(slide.boxes[i].width(), scaled(start[i].width()), tolerance / 100);
    EXPECT_NEAR(slide.boxes[i].height(), scaled(start[i].height()), tolerance / 100);
  }
  return slide;
}

/// Cuts a box into pieces and shakes them, so that only an exact fit covers it again.
Boxes shakenPieces(Random& random, const Box& whole, std::size_t count) {
  Boxes pieces{whole};
  for (std::size_t i = 0; pieces.size() < count; i = i + 2 < pieces.size() ? i + 1 : 0) {
    Box rest = pieces[i];
    const double share = random.between(0.35, 0.65);
    if (rest.width() > rest.height()) {
      pieces[i].x1 = rest.x0 += share * rest.width();
    } else {
      pieces[i].y1 = rest.y0 += share * rest.height();
    }
    pieces.push_back(rest);
  }
  for (Box& piece : pieces) {
    const double across = piece.width() * random.between(-0.02, 0.02);
    piece = shifted(piece, across, piece.height() * random.between(-0.02, 0.02));
  }
  return pieces;
}

double gammaAt(const Target& target, std::span<const Box> boxes) {
  Budget budget;
  return gammaOf(target, boxes, budget);
}

TEST(Gamma, HasTheSignOfOverlayAndIsTheClearanceOfACover) {
  Random random(1);
  int covers = 0;
  for (int round = 0; round < 400; ++round) {
    const Target target = overlay::randomTarget(random);
    const Boxes boxes = overlay::randomLayout(random);
    const double clearance = overlay::clearance(target, boxes);
    if (clearance > 0) {
      EXPECT_NEAR(gammaAt(target, boxes), clearance, 1e-9) << round;
      ++covers;
    } else {
      EXPECT_LT(gammaAt(target, boxes), 0) << round;
    }
  }
  EXPECT_GT(covers, 80);
  EXPECT_LT(covers, 320);
}

TEST(Gamma, IsZeroForExactContactAndNegativeWithNoBoxes) {
  EXPECT_EQ(gammaAt(filled({0, 0, 2, 1}), Boxes{{0, 0, 1, 1}, {1, 0, 2, 1}}), 0);
  EXPECT_LT(gammaAt(filled({0, 0, 2, 1}), {}), 0);
}

TEST(Phi, IsNegativeForABoxInsideThatFacesAFlatVertex) {
  EXPECT_LT(gamma::phi(gamma::Part({{0, 0}, {8, 0}, {4, 4}, {0, 8}}), {1, 1, 2, 2}), 0);
}

TEST(Slide, FindsExactFitsAtAnyScale) {
  Random random(2);
  for (const double scale : {1e-6, 1.0, 1e7}) {
    const Box whole{0, 0, scale, 0.7 * scale};
    int covered = 0;
    for (std::size_t count = 3; count < 23; ++count) {
      covered += slideOver(filled(whole), shakenPieces(random, whole, count)).covered ? 1 : 0;
    }
    EXPECT_GE(covered, 17) << scale;
  }
}

TEST(Slide, MovesAWholeChainButOnlyIfItIsLongEnough) {
  for (const double lacking : {0.0, 4e-9}) {
    Boxes strips;
    for (int i = 0; i < 10; ++i)
      strips.push_back(boxAround({0.05 + 0.097 * i, 0.5}, 0.1 - lacking, 1));
    const Slide slide = slideOver(filled({0, 0, 1, 1}), strips);
    EXPECT_EQ(slide.covered, lacking == 0);
    EXPECT_NEAR(slide.chi, -lacking / 2, 1e-12);
  }
}

TEST(Slide, LeavesACoverWhereItIs) {
  const Boxes cover{{-1, -1, 2, 4}, {1, -2, 4, 4}};
  EXPECT_EQ(slideOver(filled({0, 0, 3, 3}), cover).boxes, cover);
}

TEST(Slide, WorksBesideLockedBoxesAndIgnoresWhatIsOutsideTheWindow) {
  const Target strip = filled({0, 0, 100, 1});
  const Boxes start{{0, 0, 2, 1}, {1.9, 0.1, 3.9, 1.1}, {4.1, 0, 6.1, 1}, {6, 0, 8, 1}};
  SlideOptions options{.locked = {true, false, false, true}, .window = {1, -5, 7, 5}};
  const Slide slide = slideOver(strip, start, options);
  ASSERT_TRUE(slide.covered);
  EXPECT_FALSE(findBarePoint(filled({0, 0, 8, 1}), slide.boxes, 0, toleranceOf(strip) / 2));
  EXPECT_EQ(slide.boxes[0], start[0]);
  EXPECT_EQ(slide.boxes[3], start[3]);
  options.locked[1] = true;
  EXPECT_FALSE(slideOver(strip, start, options).covered);
  options.locked[2] = true;
  EXPECT_FALSE(slideOver(strip, start, options).covered);
}

TEST(Slide, TheWidestMarginIsEuclideanAndNoNudgeWidensIt) {
  Random random(3);
  int covers = 0;
  for (int round = 0; round < 40; ++round) {
    SCOPED_TRACE(round);
    const Target target = overlay::randomTarget(random);
    const Boxes start = overlay::randomLayout(random);
    const Slide slide =
        slideOver(target, start, {.objective = Objective::WidestMargin, .margin = 0.1});
    if (!slide.covered) continue;
    ++covers;
    const auto clearanceWith = [&](Boxes boxes) {
      for (Box& box : boxes) box = grown(box, 1e-8);
      return clearanceOf(target, boxes);
    };
    EXPECT_NEAR(clearanceWith(slide.boxes), slide.chi, 1e-6);
    EXPECT_GE(slide.chi, clearanceWith(start) - 1e-6);
    const SlideOptions again{.objective = Objective::WidestMargin, .patience = 0};
    EXPECT_NEAR(slideOver(target, slide.boxes, again).chi, slide.chi, 1e-6);
    for (int nudge = 0; nudge < 20; ++nudge) {
      Boxes nudged = slide.boxes;
      for (Box& box : nudged) {
        const Point step{random.between(-1e-3, 1e-3), random.between(-1e-3, 1e-3)};
        if (random.chance(0.3)) box = shifted(box, step.x, step.y);
      }
      EXPECT_LE(clearanceWith(nudged), slide.chi + 1e-6);
    }
  }
  EXPECT_GT(covers, 25);
}

TEST(Slide, TheMarginRoundsAVertex) {
  // A circle fits the cross until it reaches the inner corners, at a distance of 5.
  const Boxes cross{{-9.2, -3.7, 8.8, 4.3}, {-2.6, -9, 3.4, 9}};
  const Target point{{}, {}, {{0, 0}}};
  const Target dash{{}, {{{-1, 0}, {1, 0}}}};
  const SlideOptions widest{.objective = Objective::WidestMargin};
  Budget budget;
  Random random(1);
  EXPECT_NEAR(
      GammaModel({point, {}, 0, false, 1e-9}, budget).slide(cross, widest, random, budget).chi, 5,
      1e-6);
  EXPECT_NEAR(slideOver(dash, cross, widest).chi, std::hypot(2, 4), 1e-6);
}

TEST(Slide, FindsTheSmallestFactorFromAboveAndBelow) {
  for (const double side : {4.0, 7.0}) {
    Boxes quarters;
    for (const Point centre : Ring{{2, 3}, {7, 2}, {8, 7}, {3, 8}})
      quarters.push_back(boxAround(centre, side, side));
    const Slide slide =
        slideOver(filled({0, 0, 10, 10}), quarters,
                  {.objective = Objective::SmallestFactor, .margin = 0.5, .inset = 1});
    EXPECT_TRUE(slide.covered);
    EXPECT_NEAR(slide.factor, 6.5 / (side + 1), 1e-8);
  }
}

TEST(Slide, EndsWhenItsBudgetDoes) {
  Random random(4);
  const Box whole{0, 0, 10, 7};
  const Boxes start = shakenPieces(random, whole, 100);
  Budget budget(500);
  const Slide slide = modelOf(filled(whole)).slide(start, {}, random, budget);
  EXPECT_FALSE(slide.covered);
  EXPECT_EQ(slide.boxes, start);
  EXPECT_LT(budget.spent(), 1000);
}

TEST(Slide, AModelThatWasStoppedWhileItWasBuiltCoversNothing) {
  const std::atomic<bool> stop = true;
  Budget stopped(Budget::kEndless, &stop);
  const GammaModel model({filled({0, 0, 1, 1}), {}, 0, false, 1e-9}, stopped);
  Budget budget;
  Random random(1);
  EXPECT_FALSE(model.slide(Boxes{{5, 5, 6, 6}}, {}, random, budget).covered);
}

TEST(Slide, RepeatsExactlyOnSeveralThreadsAtOnce) {
  const Box whole{0, 0, 10, 7};
  const GammaModel model = modelOf(filled(whole));
  const auto run = [&] {
    Random random(5);
    Budget budget;
    std::vector<Boxes> layouts;
    for (std::size_t count = 10; count < 40; count += 2) {
      const Boxes start = shakenPieces(random, whole, count);
      layouts.push_back(
          model.slide(start, {.objective = Objective::SmallestFactor}, random, budget).boxes);
    }
    return std::pair(layouts, budget.spent());
  };
  const auto alone = run();
  std::vector<std::thread> threads(3);
  for (std::thread& thread : threads) thread = std::thread([&] { EXPECT_EQ(run(), alone); });
  for (std::thread& thread : threads) thread.join();
}

}  // namespace
}  // namespace rectcover
