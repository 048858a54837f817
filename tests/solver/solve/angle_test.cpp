#include "tests/solver/problems.h"
#include "tests/solver/search/planted.h"

namespace rectcover::problems {
namespace {

TEST(SearchedAngle, TakesNoMoreSheetsThanNorthUp) {
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Problem problem = sheets({}, 4, 3);
    for (int i = 0; i < 4; ++i) {
      const Point centre{15.0 * i, random.between(0, 20)};
      problem.target.polygons.push_back({overlay::star(random, centre, 2, 5, 12)});
    }
    const Result northUp = solve(problem, work(300));
    problem.searchAngle = true;
    const Result searched = solve(problem, work(300));
    expectTrueCover(problem, searched);
    EXPECT_LE(searched.rectangles.size(), northUp.rectangles.size());
    // A bound that holds for one angle is not reported.
    EXPECT_EQ(searched.lowerBound, std::ceil(areaOf(problem.target) / 12));
  }
}

TEST(SearchedAngle, FindsFourRectanglesPlantedAtARightAngleWithTwoPercentOfSlack) {
  Random random(4);
  for (int trial = 0; trial < 20; ++trial) {
    SCOPED_TRACE(trial);
    const Box box{0, 0, random.between(80, 120), random.between(60, 100)};
    const Problem problem{
        .target = rotated(boxTarget(box), trial % 2 == 0 ? 90 : random.between(0, 180)),
        .sizes = search::plantedSizes(box, 4, 1.02, random),
        .searchAngle = true};
    expectTrueCover(problem, solve(problem, work(300)));
  }
}

}  // namespace
}  // namespace rectcover::problems
