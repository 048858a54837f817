#include "solver/methods/gamma/linear_program.h"

#include <gtest/gtest.h>

#include <vector>

namespace rectcover::gamma {
namespace {

TEST(LinearProgram, IsSolvedAfterASolveThatWasCutShortAtAnyPoint) {
  using Row = std::vector<LinearProgram::Coefficient>;
  int cutShort = 0;
  for (std::int64_t units = 95; units < 130; ++units) {
    LinearProgram program(std::vector{1.0, 1.0});
    program.addRow(Row{{0, 1}, {1, 2}}, 4);
    program.addRow(Row{{0, 3}, {1, 1}}, 7);
    Budget little(units);
    cutShort += program.solve(little) ? 0 : 1;
    Budget endless;
    ASSERT_TRUE(program.solve(endless)) << units;
    EXPECT_NEAR(program.values()[0], 2, 1e-9);
    EXPECT_NEAR(program.values()[1], 1, 1e-9);
  }
  EXPECT_GT(cutShort, 0);
}

}  // namespace
}  // namespace rectcover::gamma
