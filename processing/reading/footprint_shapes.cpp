#include "processing/reading/footprint_shapes.h"

#include <algorithm>
#include <cmath>

#include "processing/base/arcs.h"
#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "processing/crs/chords.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

/// An edge along a whole parallel is none.
bool isJump(Point from, Point to) {
  const double span = std::abs(to.x - from.x);
  return span > 180 && span < 360 - 1e-6;
}

bool hasJump(const Polygon& polygon) {
  const Line outline = closed(polygon.shell);
  return std::ranges::adjacent_find(outline, isJump) != outline.end();
}

/// Brings each vertex within half a turn of the one before, and the first of `start`.
void unwrap(Ring& ring, double start) {
  for (Point& point : ring) start = point.x += 360 * std::round((start - point.x) / 360);
}

}  // namespace

double chordDeviationFor(std::span<const QgsFeature> features) {
  std::vector<double> sides;
  for (const QgsFeature& feature : features) {
    if (feature.geometry().isEmpty() || !feature.geometry().constGet()->hasCurvedSegments())
      continue;
    const QgsRectangle box = withChords(feature.geometry(), kInfinity, 0.5).boundingBox();
    const double side = std::max(box.width(), box.height());
    if (side > 0 && std::isfinite(side)) sides.push_back(side);
  }
  if (sides.empty()) return 1;
  const auto middle = sides.begin() + std::ssize(sides) / 2;
  std::ranges::nth_element(sides, middle);
  // A circle of the middle size gets 350 vertices, and as few as 70 if there are thousands.
  const double crowding = std::clamp(static_cast<double>(sides.size()) / 1000, 1.0, 5.0);
  return 2e-5 * crowding * crowding * *middle;
}

QString FootprintReader::titleOf(const QgsFeature& feature) const {
  return wording::tr("Feature %1 of '%2'").arg(wording::nameOf(feature), layerName_);
}

QgsFeature FootprintReader::withoutJumps(const QgsFeature& feature, double deviation) {
  using wording::tr;
  if (feature.geometry().isEmpty()) return feature;
  const QgsRectangle box = feature.geometry().boundingBox();
  const Point reach{std::max(-box.xMinimum(), box.xMaximum()),
                    std::max(-box.yMinimum(), box.yMaximum())};
  if (reach.x > 540 || reach.y > 100) {
    throw QgsProcessingException(
        tr("%1 reaches %2, but the layer is taken to be in degrees. Give it its true CRS with "
           "Assign projection. (GeoJSON that names no CRS is taken to be in degrees.)")
            .arg(titleOf(feature), wording::place(reach)));
  }
  if (!(box.width() > 180)) return feature;
  Target shapes;
  appendParts(withChords(feature.geometry(), deviation), shapes);
  if (std::ranges::none_of(shapes.polygons, hasJump)) return feature;
  // As QGIS draws it, such a scene would seem to cover a band round the whole globe.
  if (!repairs_) {
    throw QgsProcessingException(
        tr("%1 has an edge that spans more than 180° of longitude. If it crosses the "
           "antimeridian, turn on \"Repair invalid geometries\" (REPAIR) to take the short way. If "
           "it does go the long way, run Densify on the layer.")
            .arg(titleOf(feature)));
  }
  QVector<QgsGeometry> parts;
  for (Polygon& polygon : shapes.polygons) {
    if (hasJump(polygon)) {
      unwrap(polygon.shell, polygon.shell.front().x);
      for (Ring& hole : polygon.holes) unwrap(hole, polygon.shell.front().x);
    }
    if (hasJump(polygon)) {
      throw QgsProcessingException(
          tr("%1 goes round a pole. Close it along the pole, or use a polar CRS for the layer.")
              .arg(titleOf(feature)));
    }
    parts << geometryOf(polygon);
  }
  unwrapped_ << wording::nameOf(feature);
  QgsFeature whole = feature;
  whole.setGeometry(QgsGeometry::collectGeometry(parts));
  return whole;
}

std::vector<Polygon> FootprintReader::polygonsOf(const QgsFeature& feature, double deviation) {
  Target shapes =
      shapes_.shapesOf(inDegrees_ ? withoutJumps(feature, deviation) : feature, deviation);
  if (vertexCount(shapes) == 0) return {};
  if (feature.geometry().constGet()->dimension() < 2) {
    throw QgsProcessingException(
        wording::tr("%1 is no polygon, so it covers nothing. Run Buffer on the layer to give each "
                    "feature its range.")
            .arg(titleOf(feature)));
  }
  // The parts of a collection, or of a repair, may overlap.
  if (shapes.polygons.size() > 1)
    shapes = reporter_.unlessCancelled(dissolvedWhenValid(std::move(shapes), reporter_));
  if (shapes.polygons.empty()) collapsed_ << wording::nameOf(feature);
  return std::move(shapes.polygons);
}

void FootprintReader::reportSkipped() {
  using wording::tr;
  shapes_.reportSkipped();
  if (!collapsed_.isEmpty()) {
    reporter_.warning(tr("These features of '%1' have no area, and were skipped: %2.")
                          .arg(layerName_, wording::shortList(collapsed_)));
  }
  if (!unwrapped_.isEmpty()) {
    reporter_.warning(tr("These features of '%1' were repaired to take the short way across the "
                         "antimeridian: %2.")
                          .arg(layerName_, wording::shortList(unwrapped_)));
  }
}

}  // namespace rectcover::host
