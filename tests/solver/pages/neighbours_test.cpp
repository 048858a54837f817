#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "rectcover/box.h"
#include "rectcover/pages.h"
#include "rectcover/strip.h"
#include "rectcover/target.h"
#include "tests/solver/overlay.h"
#include "tests/solver/strip/routes.h"

namespace rectcover {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using Sheets = std::vector<Rectangle>;

std::vector<Page> asGiven(const Target& target, const Sheets& sheets) {
  Observer silent;
  return pagesOf(target, sheets, PageOrder::AsGiven, silent);
}

bool shows(const Rectangle& sheet, Point point) {
  return contains(sheet.box, rotated(point, -sheet.angle));
}

bool encloses(const Ring& ring, Point point) {
  bool inside = false;
  for (std::size_t i = 0, j = ring.size() - 1; i < ring.size(); j = i++) {
    const Point a = ring[i];
    const Point b = ring[j];
    inside ^= (a.y > point.y) != (b.y > point.y) &&
              point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
  }
  return inside;
}

/// A reader who is at a point just beyond a side of the page looks it up on the pages named there.
struct Reader {
  explicit Reader(const Target& target, const Sheets& given)
      : sheets(given), pages(asGiven(target, given)) {}

  [[nodiscard]] bool isLost(std::size_t page, Side side, Point point) const {
    const auto showsIt = [&](std::size_t number) { return shows(sheets[number - 1], point); };
    return std::ranges::any_of(sheets,
                               [&](const Rectangle& sheet) { return shows(sheet, point); }) &&
           std::ranges::none_of(pages[page].allNeighbours[side], showsIt);
  }

  const Sheets& sheets;
  std::vector<Page> pages;
};

Point justBeyond(const Rectangle& sheet, Side side, double share) {
  const Box box = grown(sheet.box, 1e-4);
  const double x = std::lerp(box.x0, box.x1, share);
  const double y = std::lerp(box.y0, box.y1, share);
  return rotated(std::array<Point, 4>{{{x, box.y1}, {box.x1, y}, {x, box.y0}, {box.x0, y}}}[side],
                 sheet.angle);
}

TEST(Neighbours, WhereverLandCrossesASideAReferenceThereLeadsOn) {
  Random random(1);
  int crossings = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const Ring shore = overlay::star(random, {}, 3, 10, 40);
    const double angle = random.between(-180, 180);
    Sheets sheets;
    for (int i = 0; i < 40; ++i) {
      const double width = random.chance(0.5) ? 3 : 5;
      sheets.push_back({boxAround({random.between(-9, 9), random.between(-9, 9)}, width, 8 - width),
                        trial % 2 == 0 ? angle : random.between(-180, 180)});
    }
    const Reader reader({.polygons = {{shore}}}, sheets);
    for (std::size_t page = 0; page < sheets.size(); ++page) {
      for (const Side side : {Up, Right, Down, Left}) {
        // The samples are 1% of the side apart, so a sliver catches one at most.
        int lostInARow = 0;
        for (int sample = 0; sample < 100; ++sample) {
          const Point point = justBeyond(sheets[page], side, (sample + 0.5) / 100);
          const bool isLand = encloses(shore, point);
          crossings += isLand ? 1 : 0;
          lostInARow = isLand && reader.isLost(page, side, point) ? lostInARow + 1 : 0;
          ASSERT_LE(lostInARow, 1) << trial << " " << page << " " << side;
        }
        if (reader.pages[page].neighbours[side] == 0) continue;
        EXPECT_THAT(reader.pages[page].allNeighbours[side],
                    testing::Contains(reader.pages[page].neighbours[side]));
      }
    }
  }
  EXPECT_GT(crossings, 100'000);
}

TEST(Neighbours, WhereverARouteLeavesAStripPageAReferenceThereLeadsOn) {
  Random random(2);
  int crossings = 0;
  for (int trial = 0; trial < 20; ++trial) {
    const Line line = routes::winding(random, 200, 200, 0.2);
    Observer silent;
    Sheets sheets;
    const StripProblem problem{.stages = {line}, .width = 4000, .height = 2000, .margin = 100};
    for (const StripPage& page : solveStrip(problem, {.work = 5}, silent).pages) {
      sheets.push_back(page.sheet);
    }
    const Reader reader({.lines = {line}}, sheets);
    for (std::size_t page = 0; page < sheets.size(); ++page) {
      for (std::size_t i = 1; i < line.size(); ++i) {
        const bool leaves = shows(sheets[page], line[i - 1]);
        if (leaves == shows(sheets[page], line[i])) continue;
        Point on = line[leaves ? i - 1 : i];
        Point off = line[leaves ? i : i - 1];
        for (int halving = 0; halving < 14; ++halving) {
          const Point middle{(on.x + off.x) / 2, (on.y + off.y) / 2};
          (shows(sheets[page], middle) ? on : off) = middle;
        }
        const Point at = rotated(off, -sheets[page].angle);
        const Box& box = sheets[page].box;
        const Side side = at.y > box.y1 ? Up : at.y < box.y0 ? Down : at.x > box.x1 ? Right : Left;
        EXPECT_FALSE(reader.isLost(page, side, off)) << trial << " " << page << " " << side;
        ++crossings;
      }
    }
  }
  EXPECT_GT(crossings, 200);
}

/// The third shares more of the first one's right side than the second does.
const Sheets kStepped{{{0, 0, 10, 10}}, {{9.7, -7, 19.7, 3}}, {{9.7, 3, 19.7, 13}}};

TEST(Neighbours, ALineLeadsToThePageOnWhichItGoesOn) {
  const auto pages = asGiven({.lines = {{{2, 1}, {15, 1}, {15, 12}}}}, kStepped);
  EXPECT_THAT(pages[0].neighbours, ElementsAre(0, 2, 0, 0));
  EXPECT_THAT(pages[0].allNeighbours[Right], ElementsAre(2));
  EXPECT_EQ(pages[1].neighbours[Up], 3U);
}

TEST(Neighbours, AllAreListedFromTheTopAndTheOneWithMostLandIsNamed) {
  const auto pages = asGiven({.polygons = {{ringOf({{5, 0.5, 15, 4}})}}}, kStepped);
  EXPECT_EQ(pages[0].neighbours[Right], 2U);
  EXPECT_THAT(pages[0].allNeighbours[Right], ElementsAre(3, 2));
}

TEST(Neighbours, ASliverIsLeftOutButTheThinnestSpitOfLandIsNot) {
  const Polygon land{ringOf({{5, 2.99, 15, 8}})};
  EXPECT_THAT(asGiven({.polygons = {land}}, kStepped)[0].allNeighbours[Right], ElementsAre(3));
  const Polygon spit{ringOf({{5, 1, 15, 1.001}})};
  EXPECT_THAT(asGiven({.polygons = {land, spit}}, kStepped)[0].allNeighbours[Right],
              ElementsAre(3, 2));
}

TEST(Neighbours, TheCornersOfAnOverlappingGridAreLeftOut) {
  Sheets sheets;
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 3; ++column) {
      sheets.push_back({boxAround({0.9 * column, -0.9 * row}, 1, 1)});
    }
  }
  EXPECT_THAT(asGiven({.polygons = {{ringOf({{-9, -9, 9, 9}})}}}, sheets)[4].allNeighbours,
              ElementsAre(ElementsAre(2), ElementsAre(6), ElementsAre(8), ElementsAre(4)));
}

TEST(Neighbours, WhereNoTargetCrossesTheMapStillGoesOn) {
  const auto pages = asGiven({.points = {{5, 5}}}, kStepped);
  EXPECT_EQ(pages[0].neighbours[Right], 3U);
  EXPECT_THAT(pages[0].allNeighbours[Right], ElementsAre(3, 2));
  EXPECT_THAT(pages[0].allNeighbours[Left], IsEmpty());
}

TEST(Neighbours, SidesAreThoseOfThePrintedPage) {
  const Sheets sheets{{{0, 0, 2, 1}}, {{-4, -1, -2, 0}, 180}, {{0, -6, 1, -4}, 90}};
  const auto pages = asGiven({.lines = {{{1, 0.5}, {5, 0.5}}}}, sheets);
  EXPECT_THAT(pages[1].neighbours, ElementsAre(0, 1, 0, 3));
  EXPECT_THAT(pages[2].neighbours, ElementsAre(2, 0, 0, 0));
}

}  // namespace
}  // namespace rectcover
