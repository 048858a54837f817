// A check that several threads share must see what one thread sees.
#include <gtest/gtest.h>

#include "rectcover/box.h"
#include "solver/verify/cover/cover_check.h"

namespace rectcover {
namespace {

TEST(Slabs, EachColumnIsCheckedBySomeThread) {
  constexpr int kColumns = 3;
  constexpr int kRows = 5100;
  const FreshThreads crew(kColumns);
  const Budget shared(Budget::kEndless, nullptr, nullptr, &crew);
  const Target target{{{{{0.5, 0.25}, {2.5, 0.5}, {2.5, kRows - 0.5}, {0.5, kRows - 0.5}}}}};
  std::vector<Box> tiles;
  for (int i = 0; i < kColumns * kRows; ++i) {
    const int row = i / kColumns;
    tiles.push_back(shifted({0, 0, 1, 1}, i % kColumns, row));
  }
  EXPECT_FALSE(findBarePoint(target, tiles, 0.2, 1e-9, shared));
  EXPECT_EQ(clearanceOf(target, tiles, shared), 0.25);
  for (int column = 0; column < kColumns; ++column) {
    std::vector<Box> parted = tiles;
    Box& tile = parted[300 + column];
    (column == 0 ? tile.x1 : tile.x0) += column == 0 ? -1e-6 : 1e-6;
    EXPECT_TRUE(findBarePoint(target, parted, 0, 1e-9, shared)) << column;
    EXPECT_EQ(clearanceOf(target, parted, shared), 0) << column;
  }
}

}  // namespace
}  // namespace rectcover
