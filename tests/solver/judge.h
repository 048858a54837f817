// Judges whether a cover obeys every option, without the solver's checker.
#pragma once

#include <algorithm>
#include <cmath>

#include "rectcover/rectangle.h"
#include "solver/base/stock.h"
#include "tests/solver/lap_oracle.h"

namespace rectcover::problems {

/// The distance from the target to what the boxes leave bare of the extent, by GEOS.
inline double clearanceWithin(const Target& target, const Box& extent,
                              std::span<const Placement> cover, double inset) {
  const double room = roomFor(target, extent);
  std::vector<Box> boxes;
  for (const Placement& placement : cover) {
    const Box& box = placement.box;
    EXPECT_TRUE(contains(grown(extent, room), box));
    const auto loss = [&](double side, double edge) {
      return std::abs(side - edge) <= room ? -2 * room : inset - room;
    };
    boxes.push_back({box.x0 + loss(box.x0, extent.x0), box.y0 + loss(box.y0, extent.y0),
                     box.x1 - loss(box.x1, extent.x1), box.y1 - loss(box.y1, extent.y1)});
  }
  const overlay::Shape bare = overlay::Shape(grown(extent, room / 2)) - overlay::Shape(boxes);
  return bare.area() > 0 ? bare.distanceTo(overlay::Shape(target)) : kInfinity;
}

inline void expectWholeFeatures(const Problem& problem, const Result& result, const Box& extent) {
  const double margin =
      problem.goal == Goal::WidestMargin ? result.clearance.value_or(0) : problem.margin;
  for (std::size_t index = 0; index < problem.wholeFeatures.size(); ++index) {
    if (std::ranges::count(result.tooLarge, index, &OversizeFeature::feature) > 0) continue;
    const Box needed =
        intersection(grown(boxInFrame(problem.wholeFeatures[index], result.angle), margin), extent);
    EXPECT_TRUE(std::ranges::any_of(
        result.rectangles,
        [&](const Placement& placement) {
          return contains(grown(placement.box, roomFor(problem.target, placement.box)), needed);
        }))
        << "feature " << index << " is cut";
  }
}

inline void expectPlacesAllowed(const Problem& problem, const Result& result) {
  for (const Placement& one : result.rectangles) {
    const double room = roomFor(problem.target, one.box);
    if (problem.within && problem.within->strict) {
      EXPECT_TRUE(contains(grown(problem.within->box, 4 * room),
                           boxInFrame(Rectangle{one.box, result.angle}, 0)));
    }
    if (const auto& snap = problem.snap) {
      EXPECT_NEAR(std::remainder(one.box.x0 - snap->origin.x, snap->stepX), 0, 4 * room);
      EXPECT_NEAR(std::remainder(one.box.y1 - snap->origin.y, snap->stepY), 0, 4 * room);
    }
    EXPECT_EQ(1, std::ranges::count_if(result.rectangles,
                                       [&](const Placement& other) {
                                         return contains(grown(one.box, room), other.box) &&
                                                contains(grown(other.box, room), one.box);
                                       }))
        << "a rectangle appears twice";
  }
  for (const Placement& given : problem.start) {
    if (!given.locked) continue;
    EXPECT_EQ(std::ranges::count(result.rectangles, given.box, &Placement::box), 1)
        << "a lock moved";
  }
}

/// Every promise of a Covered result, under any options.
inline void expectObeyed(const Problem& problem, const Result& result) {
  ASSERT_EQ(result.status, Status::Covered) << result.reason;
  EXPECT_TRUE(problem.searchAngle || result.angle == problem.angle);
  Box extent = kPlane;
  if (problem.within && problem.within->strict && std::remainder(result.angle, 90) == 0) {
    extent = boxInFrame(Rectangle{problem.within->box}, result.angle);
    const Target target = rotated(problem.target, -result.angle);
    EXPECT_EQ(result.reason.find("internal error"), std::string::npos) << result.reason;
    EXPECT_GT(clearanceWithin(target, extent, result.rectangles, 0), problem.margin);
    const double overlap = problem.laps == Laps() ? problem.overlap : 0;
    EXPECT_GT(clearanceWithin(target, extent, result.rectangles, overlap / 2), 0);
  } else {
    expectTrueCover(problem, result);
  }
  if (problem.laps != Laps()) {
    const Demands demands{.overlap = problem.overlap, .extent = extent, .laps = problem.laps};
    const auto point =
        LapOracle(rotated(problem.target, -result.angle), demands, boxesOf(result.rectangles))
            .shortPoint();
    EXPECT_FALSE(point) << "the lap is short at " << point.value_or(Point()).x << ", "
                        << point.value_or(Point()).y;
  }
  expectWholeFeatures(problem, result, extent);
  expectPlacesAllowed(problem, result);
}

}  // namespace rectcover::problems
