#include "rectcover/pages.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/base/random.h"

namespace rectcover {
namespace {

using testing::ElementsAre;
using Sheets = std::vector<Rectangle>;

Rectangle sheetAt(double x, double y, double width = 1, double height = 1) {
  return {boxAround({x, y}, width, height)};
}

/// Listed in reading order.
Sheets gridOf(int columns, int rows, double step = 1) {
  Sheets sheets;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      sheets.push_back(sheetAt(column * step, -row * step));
    }
  }
  return sheets;
}

/// Whether the pages come in the order of the list, however it is shuffled.
bool numberedAsListed(const Target& target, const Sheets& sheets) {
  std::vector<std::size_t> listed(sheets.size());
  std::iota(listed.begin(), listed.end(), std::size_t{0});
  Random(5).shuffle(listed);
  Sheets shuffled;
  for (const std::size_t index : listed) shuffled.push_back(sheets[index]);
  std::vector<std::size_t> order;
  for (const Page& page : pagesOf(target, shuffled)) order.push_back(listed[page.sheet]);
  return order.size() == sheets.size() && std::is_sorted(order.begin(), order.end());
}

std::vector<std::string> labelsOf(const Target& target, const Sheets& sheets) {
  std::vector<std::string> labels;
  for (const Page& page : pagesOf(target, sheets)) labels.push_back(page.label);
  return labels;
}

Ring circleOf(double radius, int vertices) {
  Ring ring;
  for (int i = 0; i < vertices; ++i) ring.push_back(rotated({radius, 0}, 360.0 * i / vertices));
  return ring;
}

TEST(Pages, NoSheetsGiveNoPages) { EXPECT_TRUE(pagesOf({.lines = {{{0, 0}}}}, {}).empty()); }

TEST(Pages, AGridIsReadInRowsFromTheTopLeft) {
  EXPECT_TRUE(numberedAsListed({}, gridOf(7, 5)));
  EXPECT_THAT(labelsOf({}, gridOf(2, 2)), ElementsAre("A1", "A2", "B1", "B2"));
}

TEST(Pages, RowsPastZGetTwoLetters) {
  const auto labels = labelsOf({}, gridOf(1, 53));
  EXPECT_EQ(labels[25], "Z1");
  EXPECT_EQ(labels[26], "AA1");
  EXPECT_EQ(labels[52], "BA1");
}

TEST(Pages, SheetsNudgedByHandKeepTheirNumbers) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    Sheets sheets = gridOf(6, 6);
    for (Rectangle& sheet : sheets) {
      sheet.box = shifted(sheet.box, random.between(-0.2, 0.2), random.between(-0.2, 0.2));
    }
    ASSERT_TRUE(numberedAsListed({}, sheets)) << trial;
  }
}

TEST(Pages, HeavyOverlapDoesNotMergeRows) {
  EXPECT_TRUE(numberedAsListed({}, gridOf(5, 5, 0.2)));
  EXPECT_TRUE(numberedAsListed({}, {sheetAt(0.1, 0), sheetAt(0, -0.3)}));
}

TEST(Pages, PortraitAndLandscapeShareARow) {
  const Sheets sheets{sheetAt(0, 0, 3, 2), sheetAt(2.5, 0.5, 2, 3), sheetAt(5, 0, 3, 2),
                      sheetAt(0, -2.5, 2, 3), sheetAt(2.5, -2, 3, 2)};
  EXPECT_TRUE(numberedAsListed({}, sheets));
  EXPECT_THAT(labelsOf({}, sheets), ElementsAre("A1", "A2", "A3", "B1", "B2"));
}

TEST(Pages, APortraitSheetDoesNotJumpToTheRowThatItsTopReaches) {
  EXPECT_TRUE(numberedAsListed(
      {}, {sheetAt(0.5, 0, 3, 2), sheetAt(0, -1.9, 3, 2), sheetAt(2.5, -1.4, 2, 3)}));
}

TEST(Pages, ASheetAsTallAsThreeRowsIsReadWithTheFirst) {
  EXPECT_TRUE(
      numberedAsListed({}, {sheetAt(0, -1, 3, 3), sheetAt(2, 0), sheetAt(2, -1), sheetAt(2, -2)}));
}

TEST(Pages, ATurnedLayoutIsReadAsItIsPrinted) {
  Sheets sheets = gridOf(4, 3);
  for (Rectangle& sheet : sheets) sheet.angle = 120;
  EXPECT_TRUE(numberedAsListed({}, sheets));
}

TEST(Pages, NeighboursAreThePagesBeyondEachSideAndNotTheCorners) {
  for (const double step : {1.0, 1.01, 0.9, 0.4}) {
    const auto pages = pagesOf({}, gridOf(3, 3, step));
    EXPECT_THAT(pages[4].neighbours, ElementsAre(2, 6, 8, 4)) << step;
    EXPECT_THAT(pages[0].neighbours, ElementsAre(0, 2, 4, 0)) << step;
  }
  EXPECT_THAT(pagesOf({}, {sheetAt(0, 0), sheetAt(1, -1), sheetAt(1.5, 0)})[0].neighbours,
              ElementsAre(0, 0, 0, 0));
}

TEST(Pages, OfTwoSheetsOnASideTheOneThatSharesMoreIsTheNeighbour) {
  const auto pages = pagesOf({}, {sheetAt(0, 0), sheetAt(-0.7, -1), sheetAt(0.3, -1)});
  EXPECT_EQ(pages[0].neighbours[Down], 3U);
}

TEST(Pages, ASheetOverACornerIsTheNeighbourOnBothSidesThatItCarriesOn) {
  EXPECT_THAT(pagesOf({}, {sheetAt(0, 0), sheetAt(0.7, -0.5)})[0].neighbours,
              ElementsAre(0, 2, 2, 0));
  EXPECT_THAT(pagesOf({}, {sheetAt(0, 0), sheetAt(0.7, -0.1)})[0].neighbours,
              ElementsAre(0, 2, 0, 0));
}

TEST(Pages, FillLeavesOutHolesWhicheverWayTheRingsRun) {
  const Target target{{{{{0, 0}, {0, 2}, {3, 2}, {3, 0}}, {{{1, 1}, {1, 1.5}, {2.5, 1.5}}}}}};
  const auto pages = pagesOf(target, {{{0, 0, 2, 2}}, {{2, 0, 4, 2}}, {{4, 0, 6, 2}}});
  EXPECT_NEAR(pages[0].fill, (4 - 1.0 / 3) / 4, 1e-12);
  EXPECT_NEAR(pages[1].fill, (2 - 1.0 / 24) / 4, 1e-12);
  EXPECT_EQ(pages[2].fill, 0);
}

TEST(Pages, FillCountsOverlappingPolygonsOnce) {
  const Target target{{{ringOf({{0, 0, 2, 1}})}, {ringOf({{1, 0, 3, 1}})}}};
  EXPECT_NEAR(pagesOf(target, {{{0, 0, 4, 2}}})[0].fill, 3.0 / 8, 1e-12);
}

TEST(Pages, FillHoldsForASheetTurnedOnItsOwn) {
  const Target half{{{ringOf({{-9, -9, 0, 9}})}}};
  const auto pages = pagesOf(half, {sheetAt(-3, 5), {{-1, -2, 1, 2}, 30}, sheetAt(3, -5)});
  EXPECT_NEAR(pages[0].fill, 1, 1e-12);
  EXPECT_NEAR(pages[1].fill, 0.5, 1e-12);
}

TEST(Pages, TheFillsOfAHundredThousandTilesAddUpToTheAreaOfAMillionVertices) {
  Target target{{{circleOf(150, 1'000'000), {circleOf(40, 1000)}}}};
  forEachVertex(target, [](Point& point) { point = {point.x + 158, point.y - 158}; });
  double area = 0;
  for (const Page& page : pagesOf(target, gridOf(317, 317))) area += page.fill;
  EXPECT_NEAR(area, areaOf(target), 1e-6);
}

/// Up one side of a hairpin and down the other.
const Sheets kHairpin{sheetAt(2, 0), sheetAt(2, 1), sheetAt(2, 2), sheetAt(1, 2),
                      sheetAt(0, 2), sheetAt(0, 1), sheetAt(0, 0)};

TEST(Pages, ALineIsNumberedFromItsStart) {
  const Target target{.lines = {{{2, 0}, {2, 2}, {0, 2}, {0, 0}}}};
  EXPECT_TRUE(numberedAsListed(target, kHairpin));
  EXPECT_EQ(labelsOf(target, kHairpin).back(), "A7");
}

TEST(Pages, PartsAreJoinedWhateverTheirOrderAndDirectionAndAcrossSmallGaps) {
  const Target target{
      .lines = {{{0, 0}, {0, 0.9}}, {{2, 2}, {0, 2}, {0, 1.2}}, {}, {{2, 0}, {2, 1.8}}}};
  EXPECT_TRUE(numberedAsListed(target, kHairpin));
}

TEST(Pages, ALoopAndAReturnTripStartAtPageOne) {
  EXPECT_TRUE(numberedAsListed({.lines = {{{2, 0.4}, {2, 2}, {0, 2}, {0, 0}, {2, -0.4}, {2, 0.4}}}},
                               kHairpin));
  EXPECT_TRUE(numberedAsListed(
      {.lines = {{{2, 0}, {2, 2}, {0, 2}, {0, 0}, {0, 2.4}, {2.4, 2.4}, {2, 0}}}}, kHairpin));
}

TEST(Pages, ASheetThatTheRouteOnlyBrushesEarlyIsNumberedWhereItIsNeeded) {
  Sheets sheets = kHairpin;
  sheets.back().box = {-0.5, -0.5, 2.1, 0.1};
  EXPECT_TRUE(numberedAsListed({.lines = {{{2, 0}, {2, 2}, {0, 2}, {0, 0}}}}, sheets));
}

TEST(Pages, SheetsThatHoldOnlyTheCorridorTakeTheirPlaceAlongTheRoute) {
  EXPECT_TRUE(numberedAsListed({.lines = {{{3, 0}, {0, 0}}}},
                               {sheetAt(3, 0), sheetAt(2.5, 1), sheetAt(2, 0), sheetAt(1, 0),
                                sheetAt(0.6, -1), sheetAt(0, 0)}));
}

TEST(Pages, ABranchFollowsTheMainLineUnderALetterOfItsOwn) {
  const Target target{.lines = {{{2, 2}, {2, 0}}, {{0, 0}, {4, 0}}}};
  Sheets sheets = gridOf(5, 1);
  sheets.push_back(sheetAt(2, 2));
  sheets.push_back(sheetAt(2, 1));
  EXPECT_TRUE(numberedAsListed(target, sheets));
  EXPECT_THAT(labelsOf(target, sheets), ElementsAre("A1", "A2", "A3", "A4", "A5", "B1", "B2"));
}

TEST(Pages, ARouteOfAHundredThousandShuffledPartsIsFollowed) {
  Target target;
  Sheets sheets;
  const auto at = [](int step) { return Point{-step / 10.0, std::sin(step / 100.0)}; };
  for (int part = 0; part < 100'000; ++part) {
    Line& line = target.lines.emplace_back();
    for (int step = 0; step <= 10; ++step) line.push_back(at(10 * part + step));
    sheets.push_back(sheetAt(line[5].x, line[5].y, 1.1));
    if (part % 3 == 0) std::reverse(line.begin(), line.end());
  }
  Random(2).shuffle(target.lines);
  EXPECT_TRUE(numberedAsListed(target, sheets));
}

}  // namespace
}  // namespace rectcover
