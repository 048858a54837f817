#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include <vector>

#include "rectcover/box.h"
#include "rectcover/strip.h"
#include "rectcover/target.h"
#include "tests/solver/strip/routes.h"

namespace rectcover::routes {

struct Log : Observer {
  void message(const std::string& line) override { text += line + "\n"; }
  std::string text;
};

/// Counted work, so that the outcome does not depend on the machine.
inline constexpr Limits kLimits{.seconds = 1e6, .work = 100};

/// The route may use 4,000 x 3,000 of a page, whose diagonal is 5,000.
inline StripProblem along(std::vector<Line> stages) {
  return {.stages = std::move(stages), .width = 4400, .height = 3400, .margin = 200};
}

inline StripResult solved(const StripProblem& problem) {
  Observer silent;
  StripResult result = solveStrip(problem, kLimits, silent);
  EXPECT_EQ(result.status, Status::Covered) << result.reason;
  return result;
}

inline double apart(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

/// How far the point lies inside the sheet.
inline double depthIn(const Rectangle& sheet, Point point) {
  const Point at = rotated(point, -sheet.angle);
  const Box& box = sheet.box;
  return std::min({at.x - box.x0, box.x1 - at.x, at.y - box.y0, box.y1 - at.y});
}

/// The points of a line at distances `from`, `to`, and the vertices between them.
inline Line cutOut(const Line& line, double from, double to) {
  Line points;
  double done = 0;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double length = apart(line[i - 1], line[i]);
    if (length > 0 && from <= done + length && to >= done) {
      for (const double distance : {std::max(from, done), std::min(to, done + length)}) {
        const double share = (distance - done) / length;
        points.push_back({std::lerp(line[i - 1].x, line[i].x, share),
                          std::lerp(line[i - 1].y, line[i].y, share)});
      }
    }
    done += length;
  }
  return points;
}

inline bool fitsAt(const Line& points, double angle, double width, double height) {
  const Box box = boxInFrame(points, angle);
  return box.width() <= width && box.height() <= height;
}

/// The direction in which the page's first stretch runs on paper, anticlockwise from the right.
inline double courseOnPaper(const StripPage& page) {
  const Point from = rotated(page.stretches[0].from.point, -page.sheet.angle);
  const Point to = rotated(page.stretches[0].to.point, -page.sheet.angle);
  return std::atan2(to.y - from.y, to.x - from.x) * 180 / std::numbers::pi;
}

}  // namespace rectcover::routes
