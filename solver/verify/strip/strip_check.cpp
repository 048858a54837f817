#include "solver/verify/strip/strip_check.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "rectcover/box.h"
#include "solver/base/format.h"
#include "solver/verify/cover/bounds_tree.h"

namespace rectcover {
namespace {

using PageCorners = std::array<Point, 4>;
/// From and to, along a segment or a stage.
using Shown = std::pair<double, double>;

double apart(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

bool hasShape(const PageCorners& ring, double width, double height, double tolerance) {
  const double diagonal = std::hypot(width, height);
  // The corners of a page far larger than the route are rounded by more than the route's are.
  const double slack = 2 * tolerance + 1e-14 * diagonal;
  const auto measures = [&](std::size_t a, std::size_t b, double length) {
    return std::abs(apart(ring[a], ring[b]) - length) <= slack;
  };
  return measures(0, 1, width) && measures(2, 3, width) && measures(1, 2, height) &&
         measures(3, 0, height) && measures(0, 2, diagonal) && measures(1, 3, diagonal);
}

/// The shares of a segment that lie at least `depth` to the left of all four edges.
std::optional<Shown> sharesInside(const PageCorners& ring, Point from, Point to, double depth) {
  Shown shares{0, 1};
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point a = ring[i];
    const Point b = ring[(i + 1) % ring.size()];
    const double length = apart(a, b);
    const auto spare = [&](Point p) {
      return ((b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x)) / length - depth;
    };
    const double start = spare(from);
    const double end = spare(to);
    if (!(start >= 0 || end >= 0)) return std::nullopt;
    if (start < 0) shares.first = std::max(shares.first, start / (start - end));
    if (end < 0) shares.second = std::min(shares.second, start / (start - end));
  }
  return shares.first <= shares.second ? std::optional(shares) : std::nullopt;
}

/// The distance along a stage of this length up to which the sections follow one another, each
/// repeating `overlap` of the one before; nothing if they do so to the end.
std::optional<double> firstBreak(std::vector<Shown> sections, double length, double overlap) {
  std::ranges::sort(sections);
  double reached = 0;
  for (const auto& [from, to] : sections) {
    if (from > std::max(0.0, reached - overlap)) break;
    if (to >= length) return std::nullopt;
    reached = std::max(reached, to);
  }
  return reached;
}

}  // namespace

std::optional<std::string> findStripFault(const StripProblem& problem,
                                          const std::vector<StripPage>& pages, double margin,
                                          double tolerance, const std::function<void()>& poll) {
  const bool anyWayUp = problem.upright != Upright::North && problem.maxTurn >= 90;
  std::vector<PageCorners> rings;
  std::vector<Box> bounds;
  for (const StripPage& page : pages) {
    const PageCorners& ring = rings.emplace_back(corners(page.sheet.box, page.sheet.angle));
    const std::string name = "page " + std::to_string(rings.size());
    if ((page.turned && !problem.quarterTurns) ||
        !hasShape(ring, page.turned ? problem.height : problem.width,
                  page.turned ? problem.width : problem.height, tolerance)) {
      return name + " does not have the size of the map frame";
    }
    if (!anyWayUp && std::abs(page.sheet.angle) > problem.maxTurn) return name + " turns too far";
    Box box = kNoBox;
    for (const Point& corner : ring) box = hull(box, boxOf(corner));
    bounds.push_back(grown(box, 2 * tolerance));
  }
  const cover_check::BoundsTree tree(bounds);

  const double overlap = problem.overlap + problem.overlapShare * problem.width;
  std::size_t segments = 0;
  for (std::size_t stage = 0; stage < problem.stages.size(); ++stage) {
    const Line& line = problem.stages[stage];
    if (line.empty()) continue;
    std::vector<Shown> sections;
    std::map<std::size_t, std::size_t> latest;  // Each page's last section.
    double done = 0;
    for (std::size_t i = 0; i < line.size(); ++i) {
      if (++segments % 4096 == 0) poll();
      const Point from = line[i > 0 ? i - 1 : 0];
      const Point to = line[i];
      const double length = apart(from, to);
      const Box around = hull(boxOf(from), boxOf(to));
      const auto note = [&](std::size_t page) {
        const auto shares = sharesInside(rings[page], from, to, margin - tolerance);
        if (!shares) return false;
        const Shown shown{done + shares->first * length, done + shares->second * length};
        const auto [entry, isNew] = latest.try_emplace(page, sections.size());
        if (!isNew && sections[entry->second].second >= shown.first) {
          sections[entry->second].second = shown.second;
        } else {
          entry->second = sections.size();
          sections.push_back(shown);
        }
        return false;
      };
      tree.findAny([&](const Box& box) { return meets(box, around); }, note);
      done += length;
    }
    // Adding up a million segments rounds the distances, though not the points.
    const double repeated = std::max(0.0, overlap - 1e-12 * done);
    if (const auto place = firstBreak(std::move(sections), done, repeated)) {
      return "line " + std::to_string(stage + 1) + " leaves the pages after " +
             inUnit(*place, problem.unit).text();
    }
  }
  return std::nullopt;
}

}  // namespace rectcover
