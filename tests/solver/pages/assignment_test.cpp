#include "rectcover/assignment.h"

#include <gtest/gtest.h>

#include <vector>

namespace rectcover {
namespace {

TEST(Assignment, ACutFeatureGoesToThePageThatShowsMostThoughItsHoleTouchesItsShell) {
  const Ring shell{{0, 1}, {0, 2}, {0, 3}, {0, 4}, {1, 4}, {2, 4},
                   {2, 3}, {1, 3}, {2, 2}, {2, 1}, {1, 0}, {0, 0}};
  const std::vector<Target> features{{{{shell, {{{1, 1}, {1, 2}, {0, 2}}}}}}};
  const std::vector<Rectangle> pages{{{0, 0, 2, 2}}, {{0, 2, 2, 4}}};
  Observer silent;
  const auto found = assignFeatures(features, pages, 1e-9, silent);
  EXPECT_EQ(found.value_or(std::vector<Assignment>()).at(0).sheet, 1U);
}

}  // namespace
}  // namespace rectcover
