// The quick ways to ask about a region give the answers of the plain ones.
#include <gtest/gtest.h>

#include <array>
#include <atomic>
#include <cmath>

#include "solver/base/random.h"
#include "solver/methods/search/plain_grid.h"

namespace rectcover::search {
namespace {

constexpr std::array kBoxSides{&Box::x0, &Box::y0, &Box::x1, &Box::y1};

Target starWithLinesAndDots(Random& random, int dots) {
  Target target{{{}}};
  for (int i = 0; i < 60; ++i) {
    const double radius = random.between(20, 40);
    target.polygons[0].shell.push_back(
        {50 + radius * std::cos(i * 0.1047), 50 + radius * std::sin(i * 0.1047)});
  }
  const auto anywhere = [&] { return Point{random.between(0, 100), random.between(0, 100)}; };
  target.lines = {{anywhere(), anywhere(), anywhere()}};
  for (int i = 0; i < dots; ++i) target.points.push_back(anywhere());
  return target;
}

Box anyWindow(Random& random) {
  Box box = boxAround({random.between(0, 100), random.between(0, 100)}, random.between(0, 30),
                      random.between(0, 30));
  if (random.chance(0.2)) box.x0 = -kInfinity;
  if (random.chance(0.2)) box.y1 = kInfinity;
  return box;
}

void expectSameSide(double found, double expected) {
  if (found != expected) {
    EXPECT_NEAR(found, expected, 1e-9);
  }
}

TEST(Indexes, OneSideIsThatOfTheBoundsEvenAfterCancel) {
  Random random(1);
  const std::atomic<bool> stop = true;
  for (int trial = 0; trial < 20; ++trial) {
    const Target target = starWithLinesAndDots(random, 10 * trial);
    const Region region(target, trial % 2 * 1.5);
    const Region unsorted(target, region.margin(), Budget(1, &stop));
    for (int question = 0; question < 100; ++question) {
      const Box box = anyWindow(random);
      for (const auto side : kBoxSides)
        expectSameSide(region.sideWithin(box, side), unsorted.boundsWithin(box).*side);
    }
  }
}

TEST(Indexes, ManyFixedRectanglesLeaveWhatAScanFinds) {
  Random random(2);
  std::vector<Box> fixed(600);
  for (Box& box : fixed) box = boxAround({random.between(0, 100), random.between(0, 100)}, 7, 5);
  const Residual plain = Residual(Region(starWithLinesAndDots(random, 50), 0), 1e-7)
                             .within({5, -kInfinity, kInfinity, 95}, fixed);
  for (const double margin : {0, 2}) {
    const Residual residual = plain.withMargin(margin);
    for (int question = 0; question < 200; ++question) {
      const Box box = intersection(anyWindow(random), residual.window());
      if (isEmpty(box)) continue;
      const Box expected = residual.bare(box, fixed).bounds;
      const Box near = residual.bare(box, residual.fixedNear(box)).bounds;
      for (const auto side : kBoxSides) {
        expectSameSide(residual.boundsWithin(box).*side, expected.*side);
        EXPECT_TRUE(near.*side == expected.*side || std::abs(near.*side - expected.*side) < 1e-6);
      }
    }
  }
}

TEST(Indexes, AGridCountsEachFarPointOnce) {
  Target target;
  for (int i = 0; i < 100; ++i) target.points.push_back({37.0 * i, 41.0 * (i * i % 101)});
  EXPECT_EQ(plainGridCount(Residual(Region(target, 0), 1e-6), 1, 1, 1e9), 100);
}

}  // namespace
}  // namespace rectcover::search
