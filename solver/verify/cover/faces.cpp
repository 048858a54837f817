#include "solver/verify/cover/faces.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "solver/verify/cover/bounds_tree.h"

namespace rectcover::cover_check {
namespace {

/// With no more than these, a cell is cut along one of them.
constexpr std::size_t kFewSides = 8;

struct ShapeSide {
  Point from;
  Point to;
  std::uint32_t shape = 0;
};

/// A line, by a point on it and its unit normal.
struct CutLine {
  Point origin;
  Point normal;
  [[nodiscard]] double heightOf(Point point) const {
    return (point.x - origin.x) * normal.x + (point.y - origin.y) * normal.y;
  }
};

Point crossingOf(Point from, Point to, double fromHeight, double toHeight) {
  const double share = fromHeight / (fromHeight - toHeight);
  return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

/// The parts below and above. Where one falls into pieces, they stay joined along the cut.
std::array<Ring, 2> halvesOf(Ring ring, const CutLine& cut) {
  std::array<Ring, 2> halves;
  const auto above = static_cast<std::size_t>(
      std::ranges::count_if(ring, [&](Point point) { return cut.heightOf(point) >= 0; }));
  if (above == 0 || above == ring.size()) {
    halves.at(above == 0 ? 0 : 1) = std::move(ring);
    return halves;
  }
  halves[0].reserve(ring.size() - above + 2);
  halves[1].reserve(above + 2);
  Point from = ring.back();
  for (const Point to : ring) {
    const double fromHeight = cut.heightOf(from);
    const double toHeight = cut.heightOf(to);
    if ((fromHeight >= 0) != (toHeight >= 0)) {
      for (Ring& half : halves) half.push_back(crossingOf(from, to, fromHeight, toHeight));
    }
    halves.at(toHeight >= 0 ? 1 : 0).push_back(to);
    from = to;
  }
  return halves;
}

/// A convex part of the plane, with the worth and the shapes' sides that lie in it.
struct FaceCell {
  Ring outline;
  Worth worth;
  std::vector<ShapeSide> sides;  ///< In the order of their shapes.
};

class Partition {
 public:
  Partition(std::span<const std::vector<Polygon>> shapes, double rounding, const Budget& budget,
            const VisitFace& visit)
      : rounding_(rounding), budget_(budget), visit_(visit) {
    for (const std::vector<Polygon>& shape : shapes) {
      firstSide_.push_back(sides_.size());
      for (const Polygon& polygon : shape) {
        addRing(polygon.shell);
        for (const Ring& hole : polygon.holes) addRing(hole);
      }
      std::vector<Box> bounds;
      for (const ShapeSide& side : std::span(sides_).subspan(firstSide_.back()))
        bounds.push_back(hull(boxOf(side.from), boxOf(side.to)));
      trees_.emplace_back(bounds);
    }
  }

  void run(Worth worth) {
    Box bounds = kNoBox;
    for (const ShapeSide& side : sides_) bounds = hull(bounds, boxOf(side.from));
    worth.move([&](Point point) {
      bounds = hull(bounds, boxOf(point));
      return point;
    });
    if (sides_.empty()) return;
    descend({ringOf({grown(bounds, (bounds.width() + bounds.height()) / 8), 0}), std::move(worth),
             sides_});
  }

 private:
  void addRing(const Ring& ring) {
    const auto shape = static_cast<std::uint32_t>(firstSide_.size() - 1);
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point to = ring[(i + 1) % ring.size()];
      if (ring[i] != to) sides_.push_back({ring[i], to, shape});
    }
  }

  [[nodiscard]] bool holds(std::uint32_t shape, Point point) const {
    bool isInside = false;
    trees_[shape].findAny(
        [&](const Box& box) { return box.y0 <= point.y && point.y < box.y1 && point.x <= box.x1; },
        [&](std::size_t index) {
          const ShapeSide& side = sides_[firstSide_[shape] + index];
          isInside ^= point.x <
                      crossingOf(side.from, side.to, side.from.y - point.y, side.to.y - point.y).x;
          return false;
        });
    return isInside;
  }

  /// Upright or level through the middle one of the sides' ends, if that parts them well.
  static std::optional<CutLine> halvingCut(const std::vector<ShapeSide>& sides) {
    std::optional<CutLine> best;
    std::size_t least = sides.size() * 7 / 8;
    std::vector<double> ends(sides.size());
    for (double Point::*axis : {&Point::x, &Point::y}) {
      std::ranges::transform(sides, ends.begin(),
                             [&](const ShapeSide& side) { return side.from.*axis; });
      const auto middle = ends.begin() + std::ssize(ends) / 2;
      std::ranges::nth_element(ends, middle);
      std::size_t below = 0;
      std::size_t above = 0;
      for (const ShapeSide& side : sides) {
        below += std::min(side.from.*axis, side.to.*axis) < *middle ? 1 : 0;
        above += std::max(side.from.*axis, side.to.*axis) > *middle ? 1 : 0;
      }
      if (std::max(below, above) >= least) continue;
      least = std::max(below, above);
      best = CutLine();
      best->origin.*axis = *middle;
      best->normal.*axis = 1;
    }
    return best;
  }

  [[nodiscard]] std::array<FaceCell, 2> split(FaceCell& cell) const {
    std::optional<CutLine> cut;
    if (cell.sides.size() > kFewSides) cut = halvingCut(cell.sides);
    const ShapeSide* along = cut ? nullptr : &cell.sides[cell.sides.size() / 2];
    if (along != nullptr) {
      const double dx = along->to.x - along->from.x;
      const double dy = along->to.y - along->from.y;
      const double length = std::hypot(dx, dy);
      cut = {along->from, length > 0 ? Point{-dy / length, dx / length} : Point{1, 0}};
    }
    std::array<FaceCell, 2> halves;
    for (FaceCell& half : halves) half.worth.inDegrees = cell.worth.inDegrees;
    auto outlines = halvesOf(std::move(cell.outline), *cut);
    for (const std::size_t i : {0, 1}) halves.at(i).outline = std::move(outlines.at(i));
    for (const ShapeSide& side : cell.sides) {
      if (&side != along) shareOut(side, *cut, halves);
    }
    for (Worth::Patch& patch : std::exchange(cell.worth.patches, {})) {
      auto rings = halvesOf(std::move(patch.ring), *cut);
      for (const std::size_t i : {0, 1}) {
        if (rings.at(i).size() < 3) continue;
        halves.at(i).worth.patches.push_back(
            {std::move(rings.at(i)), patch.density, patch.feature});
      }
    }
    for (const Worth::Stroke& stroke : std::exchange(cell.worth.strokes, {}))
      shareOut(stroke, *cut, halves);
    return halves;
  }

  void shareOut(const ShapeSide& side, const CutLine& cut, std::array<FaceCell, 2>& halves) const {
    const double from = cut.heightOf(side.from);
    const double to = cut.heightOf(side.to);
    const bool isBelow = std::min(from, to) < -rounding_;
    const bool isAbove = std::max(from, to) > rounding_;
    if (isBelow != isAbove) halves.at(isAbove ? 1 : 0).sides.push_back(side);
    if (!isBelow || !isAbove) return;
    const Point crossing = crossingOf(side.from, side.to, from, to);
    halves.at(from > 0 ? 1 : 0).sides.push_back({side.from, crossing, side.shape});
    halves.at(to > 0 ? 1 : 0).sides.push_back({crossing, side.to, side.shape});
  }

  static void shareOut(const Worth::Stroke& stroke, const CutLine& cut,
                       std::array<FaceCell, 2>& halves) {
    const double from = cut.heightOf(stroke.from);
    const double to = cut.heightOf(stroke.to);
    auto& first = halves.at(from >= 0 ? 1 : 0).worth.strokes;
    if ((from >= 0) == (to >= 0)) return first.push_back(stroke);
    const Point crossing = crossingOf(stroke.from, stroke.to, from, to);
    const double worth = stroke.worth * from / (from - to);
    first.push_back({stroke.from, crossing, worth, stroke.feature});
    halves.at(to >= 0 ? 1 : 0)
        .worth.strokes.push_back({crossing, stroke.to, stroke.worth - worth, stroke.feature});
  }

  /// A shape that has no side in the half holds either all of it or nothing.
  void addHoldersOf(const FaceCell& half, const FaceCell& whole) {
    Point inside;
    for (const Point corner : half.outline) {
      const auto count = static_cast<double>(half.outline.size());
      inside = {inside.x + corner.x / count, inside.y + corner.y / count};
    }
    auto kept = half.sides.begin();
    for (std::size_t i = 0; i < whole.sides.size(); ++i) {
      const std::uint32_t shape = whole.sides[i].shape;
      if (i > 0 && whole.sides[i - 1].shape == shape) continue;
      while (kept != half.sides.end() && kept->shape < shape) ++kept;
      if ((kept == half.sides.end() || kept->shape != shape) && holds(shape, inside))
        holders_.push_back(shape);
    }
  }

  void descend(FaceCell cell) {
    if (cell.sides.empty()) {
      if (holders_.empty()) return;
      for (const Worth::Patch& patch : cell.worth.patches)
        visit_(holders_, patch.feature, patch.density * cell.worth.areaWithin(patch.ring));
      for (const Worth::Stroke& stroke : cell.worth.strokes)
        visit_(holders_, stroke.feature, stroke.worth);
      return;
    }
    const std::size_t held = holders_.size();
    for (FaceCell& half : split(cell)) {
      if (budget_.stopped() || (half.worth.patches.empty() && half.worth.strokes.empty())) continue;
      addHoldersOf(half, cell);
      descend(std::move(half));
      holders_.resize(held);
    }
  }

  double rounding_;
  const Budget& budget_;
  const VisitFace& visit_;
  std::vector<ShapeSide> sides_;
  std::vector<std::size_t> firstSide_;  ///< For each shape, as is the next.
  std::vector<BoundsTree> trees_;
  Holders holders_;  ///< Of all of the cell at hand.
};

}  // namespace

void forEachFace(Worth worth, std::span<const std::vector<Polygon>> shapes, double rounding,
                 const Budget& budget, const VisitFace& visit) {
  Partition(shapes, rounding, budget, visit).run(std::move(worth));
}

}  // namespace rectcover::cover_check
