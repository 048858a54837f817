// Closing the cases of the exact search by weights, and checking such steps.
#include <gmock/gmock.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "solver/base/random.h"
#include "solver/methods/exact/weighing/window_sweep.h"
#include "solver/verify/proof/weighing.h"
#include "tests/solver/exact/instance_text.h"
#include "tests/solver/exact/support.h"

namespace rectcover::proof_tests {
namespace {

using exact::Window;
using exact::WindowFinder;
using testing::HasSubstr;

/// Points on a small grid, so that many are level with each other or just a span apart.
struct Scene {
  Scene(std::size_t side, std::size_t count, Random& random)
      : points(count), excluded(random.below(4)) {
    const auto draw = [&](std::size_t below) {
      return GridPoint{static_cast<std::int64_t>(random.below(below)),
                       static_cast<std::int64_t>(random.below(below))};
    };
    for (GridPoint& point : points) point = draw(side);
    for (exact::Witness& witness : excluded) witness.point = draw(side);
    std::ranges::sort(points, {}, &GridPoint::x);
    const GridPoint sides = draw(side / 2);
    span = {sides.x + 3, sides.y + 3};
    anchor = draw(side);
  }

  /// Calls `visit` with the numbers of the points in each box that holds the core and none of the
  /// excluded.
  template <typename Visit>
  void forEachBox(const exact::Extents& core, Visit visit) const {
    for (std::int64_t x = core[exact::kRight] - span.x; x <= -core[exact::kLeft]; ++x) {
      for (std::int64_t y = core[exact::kAbove] - span.y; y <= -core[exact::kBelow]; ++y) {
        const auto isHeld = [&](GridPoint point) {
          return x <= point.x && point.x <= x + span.x && y <= point.y && point.y <= y + span.y;
        };
        if (std::ranges::any_of(excluded, isHeld, &exact::Witness::point)) continue;
        std::vector<std::size_t> held;
        for (std::size_t index = 0; index < points.size(); ++index) {
          if (isHeld(points[index])) held.push_back(index);
        }
        visit(held);
      }
    }
  }
  [[nodiscard]] exact::Extents anchorCore() const {
    return {-anchor.x, anchor.x, -anchor.y, anchor.y};
  }

  std::vector<GridPoint> points;
  std::vector<exact::Witness> excluded;
  Span span;
  GridPoint anchor;
};

bool isIn(const Window& window, const WindowFinder& finder, std::size_t point) {
  const exact::Rank fromBelow = finder.ranksFromBelow()[point];
  return window.x0 <= point && point < window.x1 && window.y0 <= fromBelow && fromBelow < window.y1;
}

TEST(Windows, HaveWhateverABoxHoldsAndNoMore) {
  Random random(1);
  for (int round = 0; round < 1500; ++round) {
    SCOPED_TRACE(round);
    // The large scenes have more rows than a word has bits.
    const bool large = round % 150 == 0;
    const Scene scene(large ? 110 : 16, large ? 250 : random.below(25), random);
    const exact::Extents core = large ? exact::Extents{-110, 0, -110, 0} : scene.anchorCore();
    WindowFinder finder(scene.points);
    std::vector<Window> windows;
    WorkMeter meter;
    finder.find(scene.span, core, scene.excluded, windows, meter);

    std::set<std::vector<std::size_t>> heldByBoxes;
    scene.forEachBox(core, [&](const std::vector<std::size_t>& held) { heldByBoxes.insert(held); });
    for (const std::vector<std::size_t>& held : heldByBoxes) {
      const auto hasAll = [&](const Window& window) {
        return std::ranges::all_of(held,
                                   [&](std::size_t point) { return isIn(window, finder, point); });
      };
      ASSERT_TRUE(held.empty() || std::ranges::any_of(windows, hasAll));
    }
    for (const Window& window : windows) {
      std::vector<std::size_t> held;
      for (std::size_t point = 0; point < scene.points.size(); ++point) {
        if (isIn(window, finder, point)) held.push_back(point);
      }
      ASSERT_TRUE(heldByBoxes.contains(held));
    }
  }
}

TEST(WindowSweep, SumsAsPlainLoopsDo) {
  Random random(2);
  const Scene scene(40, 60, random);
  WindowFinder finder(scene.points);
  std::vector<Window> windows(1);
  WorkMeter meter;
  finder.find({9, 12}, {-40, 0, -40, 0}, {}, windows, meter);
  ASSERT_GT(windows.size(), 30U);
  std::vector<std::int32_t> weights(scene.points.size());
  std::vector<std::int32_t> primals(windows.size());
  for (auto* numbers : {&weights, &primals}) {
    for (std::int32_t& number : *numbers) number = static_cast<std::int32_t>(random.below(9));
  }
  std::vector<std::int32_t> loads(windows.size());
  std::vector<std::int32_t> coverage(weights.size());
  for (std::size_t window = 0; window < windows.size(); ++window) {
    for (std::size_t point = 0; point < weights.size(); ++point) {
      if (!isIn(windows[window], finder, point)) continue;
      loads[window] += weights[point];
      coverage[point] += primals[window];
    }
  }
  exact::WindowSweep sweep;
  sweep.reset(windows, finder.ranksFromBelow());
  std::vector<std::int32_t> sums;
  sweep.sumWeights(weights, sums);
  EXPECT_EQ(sums, loads);
  sweep.sumShares(primals, sums);
  EXPECT_EQ(sums, coverage);
}

TEST(WeighStep, HeedsTheCoreAndTheExclusionsAsBruteForceDoes) {
  Random random(3);
  const auto boxAt = [](GridPoint at) { return proof_check::GridBox{at.x, at.y, at.x, at.y}; };
  for (int round = 0; round < 1000; ++round) {
    const Scene scene(16, 14, random);
    std::vector<proof_check::Weight> weights;
    for (const auto [x, y] : scene.points) {
      weights.push_back({{x, y}, static_cast<std::int64_t>(1 + random.below(9))});
    }
    const GridPoint corner{scene.anchor.x + round % 3, scene.anchor.y + round % 4};
    std::int64_t heaviest = 0;
    scene.forEachBox({-scene.anchor.x, corner.x, -scene.anchor.y, corner.y},
                     [&](const std::vector<std::size_t>& held) {
                       std::int64_t load = 0;
                       for (const std::size_t point : held) load += weights[point].amount;
                       heaviest = std::max(heaviest, load);
                     });
    std::vector<proof_check::GridBox> excluded;
    excluded.reserve(scene.excluded.size());
    for (const exact::Witness& witness : scene.excluded) excluded.push_back(boxAt(witness.point));
    Budget budget;
    ASSERT_EQ(proof_check::heaviestAround(boxAt(scene.anchor).with(boxAt(corner)), excluded,
                                          weights, scene.span.x, scene.span.y, budget),
              heaviest)
        << round;
  }
}

TEST(WeighStep, CountsEachRectangleOnceAtItsBest) {
  // Spans of 32 and 12 hold four and two of these witnesses.
  const std::string start = "grid 0 witnesses 7 0 0 10 0 20 0 30 0 40 0 50 0 60 0 put 0 0 ";
  const std::string seven = start + "weigh 7 0 1 1 1 2 1 3 1 4 1 5 1 6 1 ";
  const Instance twoSizes = instanceOf(boxTarget(60, 1), {{30, 1}, {10, 1}});
  EXPECT_TRUE(holds(twoSizes, seven + "0"));
  EXPECT_FALSE(holds(twoSizes, start + "weigh 6 0 1 1 1 2 1 3 1 4 1 5 1 0"));
  EXPECT_FALSE(holds(twoSizes, seven + "1"));
  EXPECT_FALSE(holds(twoSizes, seven + "-1"));
  EXPECT_FALSE(holds(instanceOf(boxTarget(60, 1), {{30, 1}, {10, 1, 2}}), seven + "0"));
  const std::vector<Size> upright{{1, 30}, {1, 20}};
  EXPECT_TRUE(holds(instanceOf(boxTarget(60, 1), upright), seven + "0"));
  EXPECT_FALSE(holds(instanceOf(boxTarget(60, 1), upright, 0, true), seven + "0"));
}

/// Twelve different rectangles, a few per cent too small for a convex polygon.
Instance twelveSizes(double factor) {
  std::istringstream text(
      "1 1 6 3 44 43 20 82 19 55 68 32 83 26 77 12 11.873 17.142 13.032 18.998 14.434 16.393 "
      "20.294 21.514 14.252 16.385 21.416 22.522 17.477 21.522 15.167 13.069 13.88 11.817 22.238 "
      "14.987 20.251 12.669 12.391 21.255");
  const Instance read = readInstance(text);
  std::vector<Size> sizes;
  for (const Size& size : read.sizes) sizes.push_back({factor * size.width, factor * size.height});
  return instanceOf(read.target, sizes);
}

TEST(Weighing, RefutesWhatThePlainTreeCannotInTheSameWork) {
  const Instance instance = twelveSizes(0.975);
  constexpr std::int64_t kWork = 1'500'000;
  ExactSearch plain(instance, {.plainHeadStart = kWork});
  Budget forPlain(kWork);
  EXPECT_EQ(plain.advance(forPlain), ProverState::Open);

  ExactSearch search(instance, {.recordProof = true});
  Budget budget(kWork);
  ASSERT_EQ(search.advance(budget), ProverState::Impossible);
  const std::string proof = search.refutation().proof;
  EXPECT_THAT(proof, testing::StartsWith("rectcover-proof 2\n"));
  EXPECT_THAT(proof, HasSubstr("\nweigh "));
  EXPECT_TRUE(check(instance, proof).valid);

  const Instance larger = twelveSizes(0.985);
  EXPECT_FALSE(check(larger, sealed(larger, argumentOf(proof))).valid);
}

TEST(Weighing, LeavesOtherProofsInTheFirstFormat) {
  const Instance instance = instanceOf(boxTarget(10, 10), {{7, 7, 2}, {10, 2}});
  ExactSearch search(instance, {.recordProof = true});
  Budget budget;
  ASSERT_EQ(search.advance(budget), ProverState::Impossible);
  EXPECT_THAT(search.refutation().proof, testing::StartsWith("rectcover-proof 1\n"));
}

TEST(Weighing, AgreesWithThePlainTreeOnEitherSideOfTheThreshold) {
  Random random(4);
  const Target pentagon{{{{{3, 0}, {10, 2}, {8, 10}, {5, 9}, {0, 7}}}}};
  for (int round = 0; round < 12; ++round) {
    SCOPED_TRACE(round);
    std::vector<Size> sizes(3);
    for (Size& size : sizes) size = {random.between(1, 2), random.between(1, 2), 2};
    const ExactOptions options{.overlap = round % 3 == 2 ? 0.2 : 0};
    const auto verdictAt = [&](double factor, const ExactOptions& each) {
      std::vector<Size> scaled = sizes;
      for (Size& size : scaled) size = {factor * size.width, factor * size.height, size.count};
      return decide(instanceOf(pentagon, scaled, round % 3 > 0 ? 0.3 : 0, round % 2 == 0), each);
    };
    double tooSmall = 1;
    double enough = 5;
    while (enough - tooSmall > 0.04) {
      const double factor = (tooSmall + enough) / 2;
      (verdictAt(factor, options) == ProverState::Covered ? enough : tooSmall) = factor;
    }
    EXPECT_EQ(verdictAt(tooSmall, weighing(options)), ProverState::Impossible);
    EXPECT_EQ(verdictAt(enough, weighing(options)), ProverState::Covered);
  }
}

}  // namespace
}  // namespace rectcover::proof_tests
