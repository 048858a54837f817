#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "rectcover/box.h"
#include "rectcover/pages.h"
#include "rectcover/target.h"
#include "tests/solver/strip/routes.h"

namespace rectcover {
namespace {

using Picture = std::vector<std::string>;

/// Each character of the picture but '.' is a sheet of 1 x 1, with the top left one at (0, 0).
/// Returns the picture with the pages' numbers, as 1 to 9 and then a to z.
Picture numbered(Picture picture, const Target& target, PageOrder order = PageOrder::Automatic) {
  std::vector<std::pair<Rectangle, char*>> cells;
  for (std::size_t row = 0; row < picture.size(); ++row) {
    for (std::size_t column = 0; column < picture[row].size(); ++column) {
      const Point centre{static_cast<double>(column), -static_cast<double>(row)};
      if (picture[row][column] == '.') continue;
      cells.emplace_back(Rectangle{boxAround(centre, 1, 1)}, &picture[row][column]);
    }
  }
  Random(1).shuffle(cells);
  std::vector<Rectangle> sheets;
  for (const auto& [sheet, mark] : cells) {
    sheets.push_back(sheet);
    *mark = '?';
  }
  Observer silent;
  const std::string marks = "123456789abcdefghijklmnopqrstuvwxyz";
  std::size_t number = 0;
  for (const Page& page : pagesOf(target, sheets, order, silent)) {
    *cells[page.sheet].second = marks.at(number++);
  }
  return picture;
}

void expectNumbers(const Picture& picture, const Target& target,
                   PageOrder order = PageOrder::Automatic) {
  EXPECT_EQ(numbered(picture, target, order), picture);
}

Polygon landIn(const Box& box) { return {ringOf({box})}; }

TEST(Order, SerpentineTurnsBackInEveryOtherRow) {
  expectNumbers({"123", "654", "78."}, {}, PageOrder::Serpentine);
}

TEST(Order, AnIslandsPagesFollowOneAnother) {
  const Target islands{.polygons = {landIn({0, -2, 1, 0}), landIn({2, -3, 2.2, -1}),
                                    landIn({4, -1.1, 4.1, -1}), landIn({-0.3, -0.2, -0.2, -0.1})}};
  expectNumbers({"12...", "347.a", "568..", "..9.."}, islands);
  expectNumbers({"12...", "345.6", "789..", "..a.."}, islands, PageOrder::Reading);
}

TEST(Order, ManySmallPolygonsAreReadInRows) {
  Target parcels;
  for (int x = 0; x < 3; ++x) {
    for (int y = 0; y < 2; ++y)
      parcels.polygons.push_back(landIn(boxAround({1.0 * x, -0.5 - y}, 0.8, 0.8)));
  }
  expectNumbers({"123", "456", "789"}, parcels);
}

TEST(Order, ANetworkIsReadInRows) {
  const Target town = rotated(Target{.lines = routes::streets(6, 0.4)}, -90);
  expectNumbers({"123", "456", "789"}, town);
}

TEST(Order, ALoopOfStagesStartsWithTheFirstThoughAnotherIsLonger) {
  expectNumbers({"87654", "9...3", "abc12"}, {.lines = {{{2.9, -2}, {4, -2}},
                                                        {{4, -2}, {4, 0}},
                                                        {{4, 0}, {0, 0}},
                                                        {{0, 0}, {0, -2}, {2.9, -2}}}});
}

TEST(Order, StagesWithGapsKeepTheirOrder) {
  expectNumbers({"12..3456..78"},
                {.lines = {{{0, 0}, {1, 0}}, {{4, 0}, {7, 0}}, {{10, 0}, {11, 0}}}});
}

TEST(Order, ALongPolygonIsFollowedFromItsLeftEnd) {
  const Target slope{.polygons = {{{{0, -2},
                                    {1, -2},
                                    {1, -1},
                                    {2, -1},
                                    {2, 0},
                                    {3, 0},
                                    {3, 0.2},
                                    {1.8, 0.2},
                                    {1.8, -0.8},
                                    {0.8, -0.8},
                                    {0.8, -1.8},
                                    {0, -1.8}}}}};
  expectNumbers({"..56", ".34.", "12.."}, slope, PageOrder::Along);
}

TEST(Order, AHairpinIsFollowedThoughItsSheetsTouch) {
  const Target hairpin{
      .polygons = {
          {{{0, 0.1}, {0, -3.2}, {1.2, -3.2}, {1.2, 0}, {1, 0}, {1, -3}, {0.2, -3}, {0.2, 0.1}}}}};
  expectNumbers({"18", "27", "36", "45"}, hairpin, PageOrder::Along);
}

TEST(Order, ABandThatIsTwoSheetsWideIsStillFollowedLengthwise) {
  std::vector<Rectangle> sheets;
  for (int column = 0; column < 30; ++column) {
    for (const double y : {0.0, 1.0}) sheets.push_back({boxAround({column + y / 3, y}, 1, 1)});
  }
  Observer silent;
  const auto pages =
      pagesOf({.polygons = {landIn({0, 0, 29, 1})}}, sheets, PageOrder::Along, silent);
  ASSERT_EQ(pages.size(), sheets.size());
  for (std::size_t i = 0; i < pages.size(); ++i) {
    EXPECT_NEAR(centreOf(sheets[pages[i].sheet].box).x, static_cast<double>(i) / 2, 1);
  }
}

TEST(Order, ARingIsFollowedAllTheWayRound) {
  const Target ring{
      .polygons = {{ringOf({{-0.1, -2.1, 3.1, 0.1}}), {ringOf({{0.1, -1.9, 2.9, -0.1}})}}}};
  const Picture picture = numbered({"####", "#..#", "####"}, ring, PageOrder::Along);
  const std::string bottom(picture[2].rbegin(), picture[2].rend());
  const std::string lap = picture[0] + picture[1][3] + bottom + picture[1][0];
  EXPECT_THAT(lap + lap,
              testing::AnyOf(testing::HasSubstr("123456789a"), testing::HasSubstr("a987654321")));
}

TEST(Order, CancelGivesNoPages) {
  struct : Observer {
    bool cancelled() override { return true; }
  } cancelling;
  EXPECT_TRUE(pagesOf({}, {{{0, 0, 1, 1}}}, PageOrder::Automatic, cancelling).empty());
}

}  // namespace
}  // namespace rectcover
