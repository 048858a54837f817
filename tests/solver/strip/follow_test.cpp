#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "rectcover/box.h"
#include "rectcover/strip.h"
#include "rectcover/target.h"

namespace rectcover {
namespace {

FollowedStrip followedOn(const GivenStrip& given) {
  Observer silent;
  return followStrip(given, silent).value();
}

/// Upright sheets, 10 wide, that begin at these places on a straight route from 0 to 24.
GivenStrip sheetsFrom(const std::vector<double>& starts) {
  GivenStrip given{.stages = {{{0, 0}, {24, 0}}}, .sheets = {}};
  for (const double start : starts) given.sheets.push_back({{start, -3, start + 10, 3}});
  return given;
}

TEST(FollowStrip, AnUntouchedStripKeepsItsOrderAndItsTurns) {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> bend(-0.9, 0.9);
  for (int trial = 0; trial < 12; ++trial) {
    Line route{{0, 0}};
    for (double heading = 0; route.size() < 30; heading = heading / 2 + bend(random))
      route.push_back(
          {route.back().x + 9 * std::cos(heading), route.back().y + 9 * std::sin(heading)});
    const StripProblem problem{.stages = {route},
                               .width = 40,
                               .height = 25,
                               .margin = 2,
                               .overlap = 1.5 * (trial % 3),
                               .reverse = trial % 2 == 1};
    Observer silent;
    const StripResult made = solveStrip(problem, {.threads = 1, .work = 5}, silent);
    GivenStrip given{{route}, {}, problem.margin, problem.overlap, false, problem.reverse};
    for (const StripPage& page : made.pages) {
      given.sheets.insert(given.sheets.begin(), page.sheet);
      given.turns.push_back(page.stretches.front().to.point);
    }
    const FollowedStrip again = followedOn(given);
    ASSERT_EQ(again.pages.size(), made.pages.size());
    EXPECT_EQ(again.unshown, 0);
    EXPECT_NEAR(again.mainLength, made.length, 1e-9);
    for (std::size_t page = 0; page < made.pages.size(); ++page) {
      EXPECT_EQ(again.sheets[page], made.pages.size() - 1 - page);
      EXPECT_NEAR(again.pages[page].from, made.pages[page].from, 0.01);
      EXPECT_NEAR(again.pages[page].to, made.pages[page].to, 0.01);
    }
  }
}

TEST(FollowStrip, TheCorridorGivesWayBeforeTheRouteIsBroken) {
  GivenStrip given = sheetsFrom({-2, 7.8, 16});
  given.margin = 1;
  const FollowedStrip strip = followedOn(given);
  EXPECT_EQ(strip.unshown, 0);
  EXPECT_NEAR(strip.pages[0].to, 7.9, 1e-4);
  EXPECT_EQ(strip.pages[0].stretches[0].to.page, 2U);
}

TEST(FollowStrip, WhatNoSheetShowsIsMeasuredAndJoinsNoPages) {
  const FollowedStrip strip = followedOn(sheetsFrom({15, 0, 100}));
  EXPECT_NEAR(strip.unshown, 5, 1e-4);
  EXPECT_EQ(strip.sheets, (std::vector<std::size_t>{1, 0, 2}));
  EXPECT_EQ(strip.pages[0].stretches[0].to.page, 0U);
  EXPECT_NEAR(strip.pages[1].from, 15, 1e-4);
  EXPECT_TRUE(strip.pages[2].stretches.empty());
}

TEST(FollowStrip, ASheetThatIsNotNeededIsStillReadBetweenItsNeighbours) {
  const FollowedStrip strip = followedOn(sheetsFrom({-1, 7, 15, 3}));
  EXPECT_EQ(strip.sheets, (std::vector<std::size_t>{0, 3, 1, 2}));
  for (std::size_t page = 0; page < 3; ++page) {
    EXPECT_EQ(strip.pages[page].stretches.back().to.page, page + 2);
    EXPECT_EQ(strip.pages[page].to, strip.pages[page + 1].from);
  }
}

}  // namespace
}  // namespace rectcover
