// Holds the verdicts against answers that come from elsewhere.
#include <algorithm>
#include <fstream>

#include "rectcover/box.h"
#include "solver/base/random.h"
#include "solver/methods/exact/refutation.h"
#include "solver/verify/proof/cases.h"
#include "tests/solver/exact/instance_text.h"
#include "tests/solver/exact/support.h"

namespace rectcover::proof_tests {
namespace {

void expectVerdict(const Instance& instance, bool coverable, bool byWeightsToo) {
  const ProverState verdict = coverable ? ProverState::Covered : ProverState::Impossible;
  EXPECT_EQ(decide(instance), verdict);
  if (byWeightsToo) {
    EXPECT_EQ(decide(instance, weighing()), verdict);
  }
  Budget budget;
  EXPECT_FALSE(coverable && refuteQuickly(instance, budget));
}

TEST(Agreement, VerdictsMatchThoseStoredFromZ3) {
  // Written by bench/suites/z3_agreement.py --answers.
  std::ifstream answers(RECTCOVER_SOURCE_DIR "/tests/solver/exact/z3_answers.txt");
  int line = 0;
  for (std::string verdict; answers >> verdict;) {
    SCOPED_TRACE(++line);
    expectVerdict(readInstance(answers), verdict == "covered", true);
  }
  EXPECT_GE(line, 100);
}

/// Cuts the largest piece in two until there are enough.
std::vector<Box> cutUp(const Box& whole, std::size_t count, Random& random) {
  std::vector<Box> pieces{whole};
  while (pieces.size() < count) {
    Box& piece = *std::max_element(pieces.begin(), pieces.end(), [](const Box& a, const Box& b) {
      return areaOf(a) < areaOf(b);
    });
    Box rest = piece;
    if (piece.width() > piece.height()) {
      rest.x0 = piece.x1 = piece.x0 + random.between(0.3, 0.7) * piece.width();
    } else {
      rest.y0 = piece.y1 = piece.y0 + random.between(0.3, 0.7) * piece.height();
    }
    pieces.push_back(rest);
  }
  return pieces;
}

TEST(Agreement, PlantedCoversAreFoundWhateverTheShiftScaleMirrorAndOrder) {
  Random random(3);
  for (int round = 0; round < 150; ++round) {
    SCOPED_TRACE(round);
    Target target = boxTarget(1, 1);
    if (round % 3 == 1) target = {{{{{0.3, 0}, {1, 0.2}, {0.8, 1}, {0.5, 0.9}, {0, 0.7}}}}};
    if (round % 3 == 2) target.polygons[0].holes.push_back({{0.2, 0.2}, {0.6, 0.3}, {0.4, 0.7}});
    const double scale = std::pow(10, random.between(-4, 6));
    const Point shift{random.between(-1e4, 1e4) * scale, random.between(-9, 9) * scale};
    const double mirror = random.chance(0.5) ? -1 : 1;
    forEachVertex(target, [&](Point& point) {
      point = {shift.x + mirror * scale * point.x, shift.y + scale * point.y};
    });
    std::vector<Size> sizes;
    for (const Box& piece : cutUp({0, 0, 1, 1}, 2 + random.below(6), random)) {
      sizes.push_back({scale * piece.width(), scale * piece.height()});
    }
    random.shuffle(sizes);
    expectVerdict(instanceOf(target, sizes), true, round % 4 == 0);
  }
}

/// Whether the points from `next` on can join the boxes so that each box fits its own rectangle.
bool canShareOut(const Instance& instance, const std::vector<Size>& rectangles,
                 std::vector<Box>& boxes, std::size_t next) {
  if (next == instance.target.points.size()) return true;
  for (std::size_t i = 0; i < rectangles.size(); ++i) {
    const Box before = boxes[i];
    const Box box = boxes[i] = hull(before, boxOf(instance.target.points[next]));
    const Size& size = rectangles[i];
    const bool fits =
        (box.width() <= size.width && box.height() <= size.height) ||
        (instance.quarterTurns && box.height() <= size.width && box.width() <= size.height);
    if (fits && canShareOut(instance, rectangles, boxes, next + 1)) return true;
    boxes[i] = before;
  }
  return false;
}

bool coverableByBruteForce(const Instance& instance, const ExactOptions& options) {
  std::vector<Size> all;
  for (const Size& size : instance.sizes) all.insert(all.end(), size.count.value_or(0), size);
  for (unsigned subset = 0; subset < 1U << all.size(); ++subset) {
    std::vector<Size> chosen;
    double cost = 0;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if ((subset >> i & 1U) == 0) continue;
      chosen.push_back(all[i]);
      cost += all[i].cost.value_or(0);
    }
    std::vector<Box> boxes(chosen.size(), kNoBox);
    if (chosen.size() <= options.maxCount.value_or(all.size()) &&
        cost < options.costBelow.value_or(kInfinity) && canShareOut(instance, chosen, boxes, 0)) {
      return true;
    }
  }
  return false;
}

TEST(Agreement, VerdictsOnPointsMatchBruteForceUnderEveryOption) {
  Random random(5);
  const auto whole = [&](std::size_t below) { return static_cast<double>(random.below(below)); };
  int covered = 0;
  constexpr int kRounds = 600;
  for (int round = 0; round < kRounds; ++round) {
    SCOPED_TRACE(round);
    Target target;
    for (int i = 0; i < 10; ++i) target.points.push_back({whole(10), whole(10)});
    std::vector<Size> sizes(3);
    for (Size& size : sizes) size = {1 + whole(6), 1 + whole(5), random.below(3), whole(4)};
    const Instance instance = instanceOf(target, sizes, 0, random.chance(0.5));
    ExactOptions options;
    if (round % 4 >= 2) options.maxCount = 3 + random.below(2);
    if (round % 2 == 1) options.costBelow = 3 + whole(6);
    const bool coverable = coverableByBruteForce(instance, options);
    covered += coverable ? 1 : 0;
    for (const ExactOptions& each : {options, weighing(options)}) {
      EXPECT_EQ(decide(instance, each), coverable ? ProverState::Covered : ProverState::Impossible);
    }
  }
  EXPECT_GT(covered, kRounds / 10);
  EXPECT_LT(covered, kRounds * 9 / 10);
}

/// Whether the checker's own rules close every case, with the witnesses taken in order.
bool closesAll(proof_check::Cases& cases, std::span<const proof_check::GridBox> witnesses) {
  if (witnesses.empty()) return false;
  while (const auto group = cases.taker(witnesses[0], std::nullopt)) {
    if (*group == cases.groups()) {
      cases.put(witnesses[0], *group);
      return closesAll(cases, witnesses.subspan(1));
    }
    cases.split(witnesses[0], *group);
    if (!closesAll(cases, witnesses.subspan(1))) return false;
    cases.nextCase();
  }
  return true;
}

TEST(Agreement, TheCheckersRulesRefuteExactlyWhatBruteForceDoes) {
  Random random(9);
  const auto whole = [&](std::size_t below) { return static_cast<double>(random.below(below)); };
  int covered = 0;
  constexpr int kRounds = 2000;
  for (int round = 0; round < kRounds; ++round) {
    Instance instance{.target = {}, .sizes = std::vector<Size>(3), .quarterTurns = round % 2 == 0};
    for (Size& size : instance.sizes) size = {0.5 + whole(5), 0.5 + whole(5), 1 + random.below(2)};
    std::vector<proof_check::GridBox> witnesses;
    proof_check::GridBox bounds{99, 99, 0, 0};
    for (int i = 0; i < 11; ++i) {
      const Point point = instance.target.points.emplace_back(Point{whole(13), whole(13)});
      const std::int64_t x = std::llround(point.x);
      const std::int64_t y = std::llround(point.y);
      bounds = bounds.with(witnesses.emplace_back(proof_check::GridBox{x, y, x, y}));
    }
    const proof_check::ExactTarget target(instance, 0);
    proof_check::Cases cases(proof_check::factsOf(instance, target), bounds);
    const bool refuted = closesAll(cases, witnesses);
    // On a grid of step 1, a span is the side plus 2.
    for (Size& size : instance.sizes) size = {size.width + 2, size.height + 2, size.count};
    EXPECT_NE(refuted, coverableByBruteForce(instance, {})) << round;
    covered += refuted ? 0 : 1;
  }
  EXPECT_GT(covered, kRounds / 10);
  EXPECT_LT(covered, kRounds * 9 / 10);
}

}  // namespace
}  // namespace rectcover::proof_tests
