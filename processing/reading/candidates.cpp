#include "processing/reading/candidates.h"

#include <qgsgeometryengine.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "processing/base/crs_unit.h"
#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "processing/reading/rectangle_checks.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

Box boundsOfShells(const std::vector<Polygon>& polygons) {
  Box box = kNoBox;
  for (const Polygon& polygon : polygons) {
    for (const Point& point : polygon.shell) box = hull(box, boxOf(point));
  }
  return box;
}

QgsRectangle rectangleFor(const Box& box) {
  return {QgsPointXY(box.x0, box.y0), QgsPointXY(box.x1, box.y1)};
}

Box surroundingsOf(const Target& target) {
  return grown(boundsOf(target), 4 * toleranceOf(target));
}

bool meetsTarget(const Footprint& footprint, const Target& target) {
  return std::ranges::any_of(footprint.polygons, [&](const Polygon& own) {
    const QgsGeometry shape = geometryOf(own);
    const std::unique_ptr<QgsGeometryEngine> engine(
        QgsGeometry::createGeometryEngine(shape.constGet()));
    engine->prepareGeometry();
    // A neighbour that only shares an edge with an area covers none of it.
    const auto overlaps = [&](const Polygon& polygon) {
      const QgsGeometry part = geometryOf(polygon);
      return engine->intersects(part.constGet()) && !engine->touches(part.constGet());
    };
    const auto meetsLine = [&](const Line& line) {
      return engine->intersects(lineGeometryOf(line).constGet());
    };
    const auto meetsPoint = [&](Point point) {
      return engine->intersects(geometryOf(point).constGet());
    };
    return std::ranges::any_of(target.polygons, overlaps) ||
           std::ranges::any_of(target.lines, meetsLine) ||
           std::ranges::any_of(target.points, meetsPoint);
  });
}

}  // namespace

Candidates::Candidates(Run& run)
    : layer_(run, "CANDIDATES"),
      cost_(run, layer_, "COST_FIELD"),
      lockField_(layer_.fieldIndex(run, "LOCK_FIELD")),
      onInvalid_(onInvalidOf(run, layer_)) {}

void Candidates::read(const QgsCoordinateReferenceSystem& crs, Reporter& reporter) {
  using wording::tr;
  inDegrees_ = isAngular(crs);
  if (inDegrees_ && std::abs(unitsPerTurn(crs).value_or(360) - 360) > 1e-6) {
    throw QgsProcessingException(
        tr("The coordinates of '%1' are angles, but not degrees. Reproject the layer first.")
            .arg(layer_.name()));
  }
  if (inDegrees_) measure_ = Measure(crs);
  const std::vector<QgsFeature> features = layer_.read(reporter);
  const double deviation = chordDeviationFor(features);
  FootprintReader reader(layer_.name(), onInvalid_, inDegrees_, reporter);
  std::set<compat::WkbType> types;
  for (const QgsFeature& feature : features) {
    const auto title = [&] {
      return tr("Feature %1 of '%2'").arg(wording::nameOf(feature), layer_.name());
    };
    Footprint footprint{reader.polygonsOf(feature, deviation)};
    footprint.locked = hasLocks() && isLockValue(feature.attribute(lockField_), title());
    if (footprint.polygons.empty()) {
      if (!footprint.locked) continue;
      throw QgsProcessingException(
          tr("%1 is locked, but has no usable geometry. Redraw or unlock it.").arg(title()));
    }
    if (cost_) footprint.cost = cost_.of(feature);
    if (footprint.locked) locked_.push_back(all_.size());
    index_.addFeature(static_cast<QgsFeatureId>(all_.size()),
                      rectangleFor(boundsOfShells(footprint.polygons)));
    types.insert(feature.geometry().wkbType());
    all_.push_back(
        {feature, std::move(footprint), feature.geometry().constGet()->hasCurvedSegments()});
  }
  reader.reportSkipped();
  if (all_.empty()) {
    throw QgsProcessingException(
        tr("There is nothing to choose from: '%1' gives no usable polygon. Check the layer, its "
           "filter and its selection.")
            .arg(layer_.name()));
  }
  geometryType_ = commonTypeOf(types);
  if (std::ranges::any_of(all_, &Candidate::isCurved)) {
    reporter.warning(
        tr("The curves of '%1' are followed to within %2, so no bound is claimed where "
           "they take part. For a bound, run Segmentize on the layer first.")
            .arg(layer_.name(), wording::figure(deviation, unitOf(crs))));
  }
}

QString Candidates::titleOf(std::size_t index) const {
  return wording::tr("feature %1 of '%2'").arg(wording::nameOf(feature(index)), layer_.name());
}

std::vector<double> Candidates::shifts() const {
  return inDegrees_ ? std::vector<double>{0, -360, 360, -720, 720} : std::vector<double>{0};
}

Footprint Candidates::movedOnto(const Box& around, const Footprint& footprint) const {
  const Box box = boundsOfShells(footprint.polygons);
  std::vector<double> needed = shifts();
  std::erase_if(needed, [&](double shift) { return !meets(shifted(box, shift, 0), around); });
  if (needed.empty() || needed == std::vector<double>{0}) return footprint;
  // Shared vertices are rounded alike, so footprints that meet still do.
  Target moved;
  for (const double shift : needed) {
    for (const Polygon& polygon : footprint.polygons) {
      if (meets(shifted(boundsOfShells({polygon}), shift, 0), around))
        appendParts(shifted(Target{{polygon}}, shift, 0), moved);
    }
  }
  if (moved.polygons.empty()) return footprint;
  return {dissolved(repaired(std::move(moved))).polygons, footprint.cost, footprint.locked};
}

Offer Candidates::offerFor(const Target& target, bool takesAllLocks) const {
  const Box around = surroundingsOf(target);
  std::set<std::size_t> found;
  if (takesAllLocks) found.insert(locked_.begin(), locked_.end());
  for (const double shift : shifts()) {
    for (const QgsFeatureId id : index_.intersects(rectangleFor(shifted(around, -shift, 0))))
      found.insert(static_cast<std::size_t>(id));
  }
  Offer offer;
  for (const std::size_t index : found) {
    Footprint footprint = movedOnto(around, all_[index].footprint);
    if (footprint.locked && !takesAllLocks && !meetsTarget(footprint, target)) continue;
    offer.footprints.push_back(std::move(footprint));
    offer.candidates.push_back(index);
    offer.hasCurves = offer.hasCurves || all_[index].isCurved;
  }
  return offer;
}

Footprint Candidates::tracedFinely(std::size_t index, const Target& target,
                                   double deviation) const {
  Unheard reported;
  FootprintReader reader(layer_.name(), OnInvalid::Repair, inDegrees_, reported);
  return movedOnto(surroundingsOf(target), {reader.polygonsOf(feature(index), deviation)});
}

bool Candidates::chordsMayOverreach(std::size_t index) const {
  if (!all_[index].isCurved) return false;
  // An arc keeps its middle vertex, so one that bends inwards leaves a corner that does.
  return !std::ranges::all_of(all_[index].footprint.polygons, [](const Polygon& polygon) {
    const QgsGeometry shape = geometryOf(polygon);
    return shape.convexHull().area() <= shape.area() * (1 + 1e-11);
  });
}

}  // namespace rectcover::host
