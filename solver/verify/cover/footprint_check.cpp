#include "solver/verify/cover/footprint_check.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "rectcover/footprints.h"
#include "rectcover/target.h"
#include "solver/base/scheduler.h"
#include "solver/geometry/geos.h"
#include "solver/geometry/paths.h"
#include "solver/verify/cover/bounds_tree.h"
#include "solver/verify/cover/overlay_check.h"

namespace rectcover::cover_check {
namespace {

/// The footprints' polygons, moved towards the origin, since GEOS falls back on snapping by a share
/// of the coordinates. Those that are chosen are grown by the tolerance.
class FootprintCheck {
 public:
  FootprintCheck(const Problem& problem, std::span<const Placement> chosen, const Budget& budget)
      : budget_(budget), tolerance_(toleranceOf(problem.target)) {
    const Box bounds = boundsOf(problem.target);
    origin = {bounds.x0, bounds.y0};
    std::vector<char> isChosen(problem.footprints.size());
    for (const Placement& placement : chosen) isChosen.at(placement.size) = 1;
    for (std::size_t index = 0; index < isChosen.size(); ++index) {
      for (const Polygon& polygon : problem.footprints[index].polygons) {
        const Box box = grown(boundsOfPath(polygon.shell), 2 * tolerance_);
        if (meets(box, bounds)) (isChosen[index] ? taken_ : left_).add(polygon, box);
      }
    }
    taken_.tree = BoundsTree(taken_.boxes);
    left_.tree = BoundsTree(left_.boxes);
    grown_.resize(taken_.boxes.size());
    prepared_.resize(taken_.boxes.size());
  }

  /// What is bare of a polygon, or else of a line or point, on the map. Null if nothing is.
  Geos::Geometry bareOf(const Polygon& polygon) {
    return bareOf(moved(polygon), boundsOfPath(polygon.shell));
  }
  Geos::Geometry bareOf(std::span<const Point> path) {
    const Box box = boundsOfPath(path);
    // GEOS takes a line of no length as invalid.
    Line line(path.begin(), box == boxOf(path.front()) ? path.begin() + 1 : path.end());
    for (Point& point : line) point = {point.x - origin.x, point.y - origin.y};
    return bareOf(geos_.path(line), box);
  }

  /// Whether a footprint that was not chosen reaches this, which lies in the box on the map.
  [[nodiscard]] bool isInReach(const Geos::Geometry& bare, const Box& box) const {
    const Geos::Prepared prepared = geos_.prepare(bare);
    return left_.findNear(box, [&](std::size_t index) {
      return budget_.stopped() || geos_.intersects(prepared, moved(*left_.polygons[index]));
    });
  }

  [[nodiscard]] std::vector<std::vector<Polygon>> ground() {
    std::vector<std::vector<Polygon>> all;
    for (std::size_t index = 0; index < grown_.size() && !budget_.stopped(); ++index)
      all.push_back(geos_.polygonsOf(grownOne(index)));
    return all;
  }

  Point origin;

 private:
  struct Polygons {
    void add(const Polygon& polygon, const Box& box) {
      polygons.push_back(&polygon);
      boxes.push_back(box);
    }
    template <typename Visit>
    bool findNear(const Box& box, const Visit& visit) const {
      return tree.findAny([&](const Box& other) { return meets(other, box); }, visit);
    }
    std::vector<const Polygon*> polygons;
    std::vector<Box> boxes;
    BoundsTree tree;
  };

  [[nodiscard]] Geos::Geometry moved(const Polygon& polygon) const {
    return geos_.polygon(shifted(Target{{polygon}}, -origin.x, -origin.y).polygons.front());
  }

  const Geos::Geometry& grownOne(std::size_t index) {
    if (!grown_[index]) {
      Geos::Geometry plain = moved(*taken_.polygons[index]);
      grown_[index] = geos_.offset(plain, tolerance_);
      // A lone point's tolerance may be too small for GEOS to work with.
      if (geos_.isEmpty(grown_[index])) grown_[index] = std::move(plain);
      prepared_[index] = geos_.prepare(grown_[index]);
    }
    return grown_[index];
  }

  Geos::Geometry bareOf(Geos::Geometry shape, const Box& box) {
    const bool isInOne = taken_.findNear(box, [&](std::size_t index) {
      return contains(taken_.boxes[index], box) && grownOne(index) &&
             geos_.covers(prepared_[index], shape);
    });
    if (isInOne) return nullptr;
    std::vector<Geos::Geometry> near;
    Geos::Prepared prepared = geos_.prepare(shape);
    taken_.findNear(box, [&](std::size_t index) {
      if (geos_.intersects(prepared, grownOne(index))) near.push_back(geos_.copyOf(grown_[index]));
      return budget_.stopped();
    });
    prepared.reset();
    if (near.empty() || budget_.stopped()) return shape;
    Geos::Geometry bare = geos_.difference(shape, geos_.unionOf(std::move(near), budget_));
    return geos_.isEmpty(bare) ? nullptr : std::move(bare);
  }

  const Budget& budget_;
  double tolerance_;
  Geos geos_;
  Polygons taken_;
  Polygons left_;
  std::vector<Geos::Geometry> grown_;
  std::vector<Geos::Prepared> prepared_;
};

}  // namespace

std::optional<Status> statusOfChoice(const Problem& problem, std::span<const Placement> chosen,
                                     const Budget& budget) {
  FootprintCheck check(problem, chosen, budget);
  Status status = Status::Covered;
  const auto fails = [&](const auto& piece, std::span<const Point> outline) {
    if (outline.empty() || budget.stopped()) return budget.stopped();
    const Geos::Geometry bare = check.bareOf(piece);
    if (bare) status = Status::Partial;
    return bare && check.isInReach(bare, boundsOfPath(outline));
  };
  const auto pathFails = [&](std::span<const Point> path) { return fails(path, path); };
  const auto& [polygons, lines, points] = problem.target;
  if (std::ranges::any_of(polygons, [&](const Polygon& one) { return fails(one, one.shell); }) ||
      std::ranges::any_of(lines, pathFails) ||
      std::ranges::any_of(points,
                          [&](const Point& point) {
                            return pathFails({&point, 1});
                          }) ||
      budget.stopped())
    return std::nullopt;
  return status;
}

bool isChoiceOfFootprints(const Problem& problem, std::span<const Placement> chosen) {
  std::vector<std::size_t> uses(problem.footprints.size());
  for (const Placement& placement : chosen) ++uses.at(placement.size);
  for (std::size_t index = 0; index < uses.size(); ++index) {
    if (uses[index] > 1 || (uses[index] == 0 && problem.footprints[index].locked)) return false;
  }
  return true;
}

}  // namespace rectcover::cover_check

namespace rectcover {

std::optional<std::vector<Polygon>> gapsLeftBy(const Problem& problem,
                                               std::span<const Placement> chosen,
                                               Observer& observer) {
  Target gaps;
  const bool finished = runUntilCancelled(observer, [&](const Budget& budget) {
    cover_check::FootprintCheck check(problem, chosen, budget);
    const auto [x, y] = check.origin;
    const Box bounds = boundsOf(problem.target);
    const double radius =
        std::max({bounds.width(), bounds.height(), 1e6 * toleranceOf(problem.target)}) / 2000;
    gaps.polygons = cover_check::Overlay(check.ground(), budget)
                        .gapsIn(shifted(problem.target, -x, -y), 0, radius);
    gaps = shifted(std::move(gaps), x, y);
  });
  return finished ? std::optional(std::move(gaps.polygons)) : std::nullopt;
}

}  // namespace rectcover
