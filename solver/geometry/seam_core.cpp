#include "solver/geometry/seam_core.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <tuple>
#include <utility>

#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/geometry/dissolve.h"
#include "solver/geometry/geos.h"
#include "solver/geometry/paths.h"
#include "solver/geometry/region.h"

namespace rectcover {
namespace {

/// Of the tolerance: boxes are this much smaller, so that exact contact decides nothing.
constexpr double kHair = 1.0 / 32;
/// Cells are halved down to this share of the overlap, unless there would be many more than this.
constexpr double kFinestCell = 1.0 / 16;
constexpr double kMostCells = 3000;
/// Among more upright edges, a cell is halved and not cut along one of them.
constexpr std::size_t kMostEdgesFollowed = 64;
constexpr std::size_t kFewestVerticesShared = 2000;

Point halfLessHair(Point overlap, double tolerance) {
  return {std::max(0.0, overlap.x / 2 - kHair * tolerance),
          std::max(0.0, overlap.y / 2 - kHair * tolerance)};
}

Geos::Geometry joined(const Geos& geos, const std::vector<Polygon>& polygons,
                      const Budget& budget) {
  std::vector<Geos::Geometry> parts;
  parts.reserve(polygons.size());
  for (const Polygon& polygon : polygons) parts.push_back(geos.polygon(polygon));
  return parts.size() == 1 ? std::move(parts.front()) : geos.unionOf(std::move(parts), budget);
}

/// Nothing once the budget is stopped.
std::vector<Polygon> commonPart(const std::vector<Polygon>& some,
                                const std::vector<Polygon>& others, const Budget& budget) {
  if (some.empty() || budget.stopped()) return {};
  const Geos geos;
  const Geos::Geometry one = joined(geos, some, budget);
  const Geos::Geometry other = joined(geos, others, budget);
  if (budget.stopped()) return {};
  return geos.polygonsOf(geos.intersection(one, other));
}

/// Joins the boxes that make up one box, along one axis and then along the other.
std::vector<Box> merged(std::vector<Box> boxes) {
  for (int pass = 0; pass < 2; ++pass) {
    std::ranges::sort(boxes, {}, [](const Box& box) { return std::tuple(box.y0, box.y1, box.x0); });
    std::vector<Box> fewer;
    for (const Box& box : boxes) {
      const bool goesOn = !fewer.empty() && fewer.back().y0 == box.y0 &&
                          fewer.back().y1 == box.y1 && fewer.back().x1 >= box.x0;
      if (goesOn) fewer.back().x1 = std::max(fewer.back().x1, box.x1);
      if (!goesOn) fewer.push_back(box);
    }
    for (Box& box : fewer) box = {box.y0, box.x0, box.y1, box.x1};
    boxes = std::move(fewer);
  }
  return boxes;
}

/// Cuts the polygons into cells. All that the points of a cell need lies in one box, so each point
/// may be moved inwards until the overlap's box round it just reaches that box's side.
class CoreCells {
 public:
  CoreCells(const Target& areas, const Target& context, const SeamDemand& demand,
            const Budget& budget)
      : demand_(demand),
        budget_(budget),
        hair_(kHair * demand.tolerance),
        areas_(areas, 0, budget),
        context_(context, 0, budget),
        sight_{std::max(demand.most.x / 2, 4 * hair_), std::max(demand.most.y / 2, 4 * hair_)} {
    std::vector<Box> upright;
    double perimeter = 0;
    forEachPath(context, [&](std::span<const Point> path, bool isRing) {
      for (std::size_t i = 0; isRing && i < path.size(); ++i) {
        const Box edge = hull(boxOf(path[i]), boxOf(path[(i + 1) % path.size()]));
        perimeter += std::hypot(edge.width(), edge.height());
        if (std::min(edge.width(), edge.height()) <= demand.tolerance) upright.push_back(edge);
      }
    });
    const double overlap = std::max(demand.most.x, demand.most.y);
    finest_ = std::max({kFinestCell * overlap, std::sqrt(perimeter * overlap / 2 / kMostCells),
                        perimeter / kMostCells});
    visit(areas_.bounds(), upright);
  }

  std::vector<Box> moved;  ///< Where the points go that do not land in the necessary core.
  std::vector<Box> kept;   ///< The cells whose points would leave the target, and therefore stay.

 private:
  void visit(const Box& cell, std::vector<Box> edges) {
    if (budget_.stopped()) return;
    const Box held = areas_.boundsWithin(grown(cell, -hair_ / 2));
    if (isEmpty(held)) return;
    const Box image = imageOf(held);
    if (isInNecessaryCore(image)) return;
    std::erase_if(edges,
                  [&](const Box& edge) { return !meets(edge, grown(held, sight_.x, sight_.y)); });
    if (const auto cut = cutOf(held, edges)) {
      const auto [isAcross, at] = *cut;
      Box low = intersection(cell, grown(held, hair_));
      Box high = low;
      (isAcross ? low.x1 : low.y1) = (isAcross ? high.x0 : high.y0) = at;
      visit(low, edges);
      visit(high, std::move(edges));
    } else if (const Box whole = imageOf(held, hair_ / 2); areas_.fills(withoutRim(whole))) {
      moved.push_back(whole);
    } else {
      kept.push_back(intersection(cell, grown(held, hair_)));
    }
  }

  /// Where the points of `held`, and those within `rim` of it, are moved to.
  [[nodiscard]] Box imageOf(const Box& held, double rim = 0) const {
    const Box seen = grown(held, sight_.x - hair_, sight_.y - hair_);
    const Box needed = hull(held, context_.boundsWithin(seen));
    Box image = grown(held, rim);
    const auto moveAlong = [&](double Box::*low, double Box::*high, double overlap) {
      const double inset = overlap / 2 - demand_.margin;
      double first = needed.*low + inset;
      double last = needed.*high - inset;
      if (first > last) {
        // Any place between the two will do. Cells agree on one if they look further where the
        // target goes on: the core's edge, or the middle of a part that is too thin to have a core.
        Box further = seen;
        further.*low = needed.*low > seen.*low + hair_ ? needed.*low : seen.*low - overlap / 2;
        further.*high = needed.*high < seen.*high - hair_ ? needed.*high : seen.*high + overlap / 2;
        const Box all = hull(needed, context_.boundsWithin(further));
        const double middle = (all.*low + all.*high) / 2;
        const double place =
            std::clamp((held.*low + held.*high) / 2, std::min(all.*low + inset, middle),
                       std::max(all.*high - inset, middle));
        first = last = std::clamp(place, last, first);
      }
      image.*low = std::clamp(image.*low, first, last);
      image.*high = std::clamp(image.*high, first, last);
    };
    moveAlong(&Box::x0, &Box::x1, demand_.taken.x);
    moveAlong(&Box::y0, &Box::y1, demand_.taken.y);
    return image;
  }

  [[nodiscard]] Box withoutRim(const Box& box) const {
    return grown(box, -std::min(2 * hair_, box.width() / 2),
                 -std::min(2 * hair_, box.height() / 2));
  }

  [[nodiscard]] bool isInNecessaryCore(const Box& image) const {
    const Box box = withoutRim(image);
    const auto [x, y] = halfLessHair(demand_.taken, demand_.tolerance);
    const auto holdsDiagonal = [&](double across, double up) {
      return areas_.fills(shifted(box, across, up)) && areas_.fills(shifted(box, -across, -up));
    };
    return areas_.fills(box) && (holdsDiagonal(x, y) || holdsDiagonal(x, -y));
  }

  /// Whether to cut across the width, and where. A cut where an upright edge comes into sight makes
  /// the core exact for a target with upright sides.
  [[nodiscard]] std::optional<std::pair<bool, double>> cutOf(const Box& held,
                                                             std::span<const Box> edges) const {
    for (const Box& edge : edges.size() <= kMostEdgesFollowed ? edges : std::span<const Box>()) {
      const Box seen = grown(edge, sight_.x, sight_.y);
      const bool isAcross = edge.width() < edge.height();
      const auto [low, high] = isAcross ? Point{held.x0, held.x1} : Point{held.y0, held.y1};
      for (const double at :
           isAcross ? std::array{seen.x0, seen.x1} : std::array{seen.y0, seen.y1}) {
        if (low < at && at < high) return std::pair(isAcross, at);
      }
    }
    if (std::max(held.width(), held.height()) <= finest_) return std::nullopt;
    const bool isAcross = held.width() > held.height();
    return std::pair(isAcross, isAcross ? centreOf(held).x : centreOf(held).y);
  }

  SeamDemand demand_;
  const Budget& budget_;
  double hair_;
  Region areas_;
  Region context_;
  Point sight_;
  double finest_ = 0;
};

}  // namespace

Target necessaryCore(const Target& target, Point overlap, double tolerance, const Budget& budget) {
  if (target.polygons.empty() || budget.stopped()) return {};
  const Point half = halfLessHair(overlap, tolerance);
  std::array<std::vector<Polygon>, 2> holding;
  Budget shared = budget;
  const auto findHolding = [&](std::size_t diagonal, const Budget& own) {
    const double up = diagonal == 0 ? half.y : -half.y;
    holding.at(diagonal) = commonPart(shifted(Target{target.polygons}, half.x, up).polygons,
                                      shifted(Target{target.polygons}, -half.x, -up).polygons, own);
  };
  const std::size_t diagonals = half.x > 0 && half.y > 0 ? 2 : 1;
  if (vertexCount(target) > kFewestVerticesShared) {
    shared.inParallel(diagonals, findHolding);
  } else {
    for (std::size_t diagonal = 0; diagonal < diagonals; ++diagonal) findHolding(diagonal, budget);
  }
  std::ranges::move(holding[1], std::back_inserter(holding[0]));
  return {commonPart(holding[0], target.polygons, budget)};
}

SufficientCore sufficientCore(const Target& target, const Target& context, const SeamDemand& demand,
                              const Budget& budget) {
  if (target.polygons.empty()) return {target};
  const CoreCells cells({target.polygons}, context, demand, budget);
  Target core = necessaryCore(target, demand.taken, demand.tolerance, budget);
  if (budget.stopped()) return {target};
  core.lines = target.lines;
  core.points = target.points;
  if (cells.moved.empty() && cells.kept.empty()) {
    if (vertexCount(core) == 0) return {target};
    return {std::move(core), target.lines.empty() && target.points.empty()};
  }
  for (const Box& box : merged(cells.moved)) {
    if (std::min(box.width(), box.height()) > 2 * kHair * demand.tolerance) {
      core.polygons.push_back({ringOf({box, 0})});
    } else {
      core.lines.push_back({{box.x0, box.y0}, {box.x1, box.y1}});
    }
  }
  std::vector<Polygon> kept;
  for (const Box& box : merged(cells.kept)) kept.push_back({ringOf({box, 0})});
  std::ranges::move(commonPart(kept, target.polygons, budget), std::back_inserter(core.polygons));
  joinPolygons(core, budget);
  if (budget.stopped()) return {target};
  return {std::move(core)};
}

}  // namespace rectcover
