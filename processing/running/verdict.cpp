#include "processing/running/verdict.h"

#include <qgsgeometryengine.h>

#include <algorithm>
#include <memory>

#include "processing/base/geometry.h"
#include "processing/running/gaps.h"
#include "rectcover/box.h"
#include "rectcover/gamma.h"
#include "rectcover/target.h"
#include "solver/geometry/box_tree.h"
#include "solver/geometry/geos.h"
#include "solver/verify/cover/cover_check.h"

namespace rectcover::host {
namespace {

/// The layout as boxes in the frame of one angle, if it is that to within `slack`.
std::optional<std::vector<Box>> boxesAt(const DrawnRectangles& layout, double angle, double slack) {
  if (layout.rectangles.size() != layout.rings.size()) return std::nullopt;
  std::vector<Box> boxes;
  for (const Ring& ring : layout.rings) {
    const Box box = boxInFrame(ring, angle);
    const double misfit = misfitOf(ring, {box, angle});
    if (misfit > slack) return std::nullopt;
    boxes.push_back(grown(box, -misfit));
  }
  return boxes;
}

Verdict verdictOnBoxes(const Target& target, std::vector<Box> boxes, double angle, double margin,
                       double overlap, Reporter& reporter) {
  const double tolerance = toleranceOf(target);
  const Target inFrame = rotated(target, -angle);
  for (Box& box : boxes) box = grown(box, -overlap / 2);
  std::vector<Box> sealed;
  sealed.reserve(boxes.size());
  for (const Box& box : boxes) sealed.push_back(grown(box, tolerance));

  Verdict verdict;
  verdict.covered = !findBarePoint(inFrame, boxes, margin, tolerance);
  verdict.clearance = std::max(0.0, clearanceOf(inFrame, sealed) - tolerance);
  reporter.throwIfCancelled();
  verdict.redundant = redundantBoxes(inFrame, boxes, margin, tolerance);
  reporter.throwIfCancelled();
  if (!boxes.empty()) verdict.gamma = gammaOf(inFrame, sealed, reporter);
  reporter.throwIfCancelled();
  if (!verdict.covered) verdict.gaps = gapsOf(target, boxes, angle, margin);
  return verdict;
}

/// Judges by GEOS's overlay, which takes any polygons.
class OverlayJudge {
 public:
  OverlayJudge(const Target& target, double margin) : margin_(margin) {
    QVector<QgsGeometry> polygons;
    QVector<QgsGeometry> lines;
    QVector<QgsGeometry> points;
    for (const Polygon& polygon : dissolved(target).polygons) polygons.append(geometryOf(polygon));
    for (const Line& line : target.lines) lines.append(lineGeometryOf(line));
    for (const Point& point : target.points) points.append(geometryOf(point));
    for (const QVector<QgsGeometry>& kind : {polygons, lines, points}) {
      if (kind.isEmpty()) continue;
      shapes_.push_back(QgsGeometry::collectGeometry(kind));
      engines_.emplace_back(QgsGeometry::createGeometryEngine(shapes_.back().constGet()));
      engines_.back()->prepareGeometry();
    }
  }

  [[nodiscard]] bool liesIn(const QgsGeometry& cover) const {
    return std::ranges::all_of(shapes_, [&](const QgsGeometry& shape) {
      return checked(shape.difference(cover)).isEmpty();
    });
  }

  [[nodiscard]] double distanceTo(const QgsGeometry& shape) const {
    double distance = kInfinity;
    for (const auto& engine : engines_) {
      distance = std::min(distance, engine->distance(shape.constGet()));
    }
    return distance;
  }

  /// Whether the target or its margin reaches into the area.
  [[nodiscard]] bool needs(const QgsGeometry& area) const {
    if (area.isEmpty()) return false;
    const auto meetsArea = [&](const auto& engine) { return engine->intersects(area.constGet()); };
    return std::ranges::any_of(engines_, meetsArea) || (margin_ > 0 && distanceTo(area) < margin_);
  }

 private:
  double margin_;
  std::vector<QgsGeometry> shapes_;
  std::vector<std::unique_ptr<QgsGeometryEngine>> engines_;
};

Verdict verdictOnRings(const Target& target, const std::vector<Ring>& rings, double margin,
                       double overlap, Reporter& reporter) {
  const double tolerance = toleranceOf(target);
  std::vector<QgsGeometry> sheets;
  std::vector<Box> bounds;
  for (const Ring& ring : rings) {
    reporter.throwIfCancelled();
    sheets.push_back(checked(geometryOf(Polygon{ring}).buffer(tolerance - overlap / 2, 1)));
    bounds.push_back(grown(boxInFrame(ring, 0), tolerance));
  }
  const OverlayJudge judge(target, margin);
  const QgsGeometry cover = checked(QgsGeometry::unaryUnion({sheets.begin(), sheets.end()}));

  Verdict verdict;
  if (judge.liesIn(cover)) {
    const double reach = judge.distanceTo(QgsGeometry(cover.constGet()->boundary()));
    verdict.covered = reach >= margin;
    verdict.clearance = std::max(0.0, reach - tolerance);
  }
  if (!verdict.covered) verdict.gaps = gapsOf(target, cover, margin);
  const BoxTree tree(bounds);
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    reporter.throwIfCancelled();
    QgsGeometry own = sheets[index];
    tree.forEach([&](const Box& box) { return !own.isEmpty() && meets(box, bounds[index]); },
                 [&](std::size_t other) {
                   if (other != index) own = checked(own.difference(sheets[other]));
                 });
    if (!judge.needs(own)) verdict.redundant.push_back(index);
  }
  return verdict;
}

}  // namespace

Verdict verdictOn(const Target& target, const DrawnRectangles& layout, double margin,
                  double overlap, Reporter& reporter) {
  for (const Rectangle& rectangle : layout.rectangles) {
    const double side = std::min(rectangle.box.width(), rectangle.box.height());
    if (side > overlap) continue;
    throw QgsProcessingException(
        QString("OVERLAP is %1, but a rectangle has a side of only %2. Give less.")
            .arg(overlap)
            .arg(side));
  }
  const double angle = commonAngle(layout.rectangles);
  if (auto boxes = boxesAt(layout, angle, toleranceOf(target) / 2)) {
    return verdictOnBoxes(target, std::move(*boxes), angle, margin, overlap, reporter);
  }
  reporter.info(
      "The rectangles do not share one exact angle, so they are judged as drawn and have no Γ.");
  return verdictOnRings(target, layout.rings, margin, overlap, reporter);
}

}  // namespace rectcover::host
