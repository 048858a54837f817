#include "solver/methods/search/coverage_tracker.h"

#include "solver/methods/search/local_search.h"
#include "solver/verify/cover/cover_check.h"
#include "tests/solver/search/residuals.h"

namespace rectcover::search {
namespace {

TEST(CoverageTracker, AfterAnyMovesIsAsIfLaidAfreshAndBareExactlyWhenTheFinalCheckSaysSo) {
  Random random(5);
  int covers = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const Target target = overlay::randomTarget(random);
    const Residual residual = residualOf(target);
    CoverageTracker coverage(residual, 1.3, 0.9);
    for (int round = 0; round < 3; ++round) {
      const std::vector<Box> boxes = overlay::randomLayout(random);
      Placements layout;
      for (const Box& box : boxes) layout.push_back({.box = box});
      coverage.assign(layout);
      coverage.add(layout[0]);
      coverage.remove(0);
      CoverageTracker fresh(residual, 1.3, 0.9);
      fresh.assign(coverage.layout());
      ASSERT_EQ(coverage.bareCount(), fresh.bareCount());
      for (CoverageTracker::Id id = 0; id < layout.size(); ++id) {
        ASSERT_EQ(coverage.lossOf(id) == 0, fresh.lossOf(id) == 0);
      }
      ASSERT_EQ(coverage.bareCount() == 0, !findBarePoint(target, boxes, 0, residual.slack()));
      covers += coverage.bareCount() == 0 ? 1 : 0;
    }
  }
  EXPECT_GT(covers, 30);
  EXPECT_LT(covers, 270);
}

TEST(CoverageTracker, ThatWasStoppedNeverPassesForACover) {
  const std::atomic<bool> stop = true;
  const Placements one{{.box = {0, 0, 1, 1}}};
  const LocalSearch search(residualOf(problems::boxTarget({0, 0, 9, 9})), stockOf({{1, 1}}), one, 1,
                           Budget(Budget::kEndless, &stop));
  EXPECT_TRUE(search.coverage().interrupted());
  EXPECT_FALSE(search.covers());
}

TEST(Placer, WorksInProportionToTheNeedsHoweverManyPositionsTheyOffer) {
  Random random(7);
  const auto workFor = [&](std::size_t count) {
    std::vector<Need> needs(count);
    for (Need& need : needs) need = {boxOf({random.between(-1, 1), random.between(-1, 1)}), 1, 1};
    Placer placer(1e-9);
    placer.best(needs, 1, 1, Box{}, random);
    return placer.takeWork();
  };
  EXPECT_LE(workFor(1000), 3 * workFor(500));
}

TEST(Placer, NoPositionOverTheSpotEarnsMoreThanItsChoice) {
  Random random(6);
  Placer placer(1e-9);
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<Need> needs(12);
    for (Need& need : needs) {
      need = {boxAround({random.between(-3, 3), random.between(-3, 3)}, random.between(0.1, 1),
                        random.between(0.1, 1)),
              static_cast<float>(random.between(0, 1)), static_cast<float>(random.between(0, 1))};
    }
    const Placer::Position choice = placer.best(needs, 3, 2, Box{}, random);
    EXPECT_NEAR(choice.gain, placer.gainAt(needs, {choice.x, choice.y, choice.x + 3, choice.y + 2}),
                1e-3);
    for (int other = 0; other < 200; ++other) {
      const Box box = boxAround({random.between(-1.5, 1.5), random.between(-1, 1)}, 3, 2);
      ASSERT_LE(placer.gainAt(needs, box), choice.gain + 1e-3);
    }
  }
}

}  // namespace
}  // namespace rectcover::search
