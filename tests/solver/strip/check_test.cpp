#include "solver/verify/strip/strip_check.h"
#include "tests/solver/strip/support.h"

namespace rectcover::routes {
namespace {

using testing::HasSubstr;

/// Pages along a route that runs for 8,000 at 30 degrees, with their left edges at these distances.
std::string faultOf(const std::vector<double>& lefts, const StripProblem& options = along({})) {
  StripProblem problem = options;
  problem.stages.push_back({{0, 0}, rotated({1000, 0}, 30), rotated({8000, 0}, 30)});
  std::vector<StripPage> pages(lefts.size());
  for (std::size_t i = 0; i < lefts.size(); ++i) {
    pages[i].sheet = {{lefts[i], -1700, lefts[i] + 4400, 1700}, 30};
  }
  return findStripFault(problem, pages, problem.margin, 1e-5).value_or("none");
}

TEST(StripCheck, PagesMayMeetExactlyAtTheirMargins) { EXPECT_EQ(faultOf({-200, 3800}), "none"); }

TEST(StripCheck, TheMarginMustLieOnOneAndTheSamePage) {
  EXPECT_THAT(faultOf({-200, 3800.001}), HasSubstr("line 1 leaves the pages after 4000"));
}

TEST(StripCheck, BothEndsMustBeShown) {
  EXPECT_THAT(faultOf({-199.999, 3800}), HasSubstr("after 0"));
  EXPECT_THAT(faultOf({-200, 3799.999}), HasSubstr("after 7999.999"));
  EXPECT_THAT(faultOf({}), HasSubstr("after 0"));
}

TEST(StripCheck, AStageOfOnePointCounts) {
  EXPECT_THAT(faultOf({-200, 3800}, along({{{0, 9000}}})), HasSubstr("line 1 leaves"));
}

TEST(StripCheck, TheOverlapMustBeRepeated) {
  StripProblem problem = along({});
  problem.overlap = 500;
  EXPECT_EQ(faultOf({-200, 3300, 6800}, problem), "none");
  EXPECT_THAT(faultOf({-200, 3301, 6800}, problem), HasSubstr("after 4000"));
}

TEST(StripCheck, SizeAndTurnMustBeAsAsked) {
  StripProblem problem = along({});
  problem.maxTurn = 29;
  EXPECT_EQ(faultOf({-200, 3800}, problem), "page 1 turns too far");
  problem.height = 3399.99;
  EXPECT_THAT(faultOf({-200, 3800}, problem), HasSubstr("size"));
}

}  // namespace
}  // namespace rectcover::routes
