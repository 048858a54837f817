#include "solver/methods/search/residual.h"

#include <gtest/gtest.h>

#include "rectcover/rectangle.h"

namespace rectcover::search {
namespace {

TEST(Residual, FindsTheFewGapsAmongTensOfThousandsOfFixedRectangles) {
  constexpr int kSide = 200;
  const Residual square(Region(Target{{{rectcover::ringOf({{0, 0, kSide, kSide}})}}}, 0), 1e-7);
  std::vector<Box> fixed;
  for (int column = 0; column < kSide; ++column) {
    for (int row = 0; row < kSide; ++row)
      fixed.push_back(boxAround({column + 0.5, row + 0.5}, 1, 1));
  }
  EXPECT_TRUE(isEmpty(square.within(kPlane, fixed).bounds()));
  fixed.erase(fixed.begin() + std::ptrdiff_t{150} * kSide + 20);
  fixed.erase(fixed.begin() + std::ptrdiff_t{99} * kSide + 100);
  EXPECT_EQ(square.within(kPlane, fixed).bounds(), (Box{99, 20, 151, 101}));
}

}  // namespace
}  // namespace rectcover::search
