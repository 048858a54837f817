#include "processing/reading/valid_target.h"

#include <qgscurve.h>
#include <qgscurvepolygon.h>
#include <qgsgeometrycollection.h>

#include <algorithm>
#include <cmath>

#include "processing/base/arcs.h"
#include "processing/base/compat.h"
#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

/// How far chords may lie from their arcs, and whether that is within the cover's tolerance.
struct ChordPlan {
  double deviation = 0;
  bool withinTolerance = true;
};

ChordPlan planChords(std::span<const QgsFeature> features) {
  QVector<QgsGeometry> curved;
  for (const QgsFeature& feature : features) {
    if (feature.hasGeometry() && feature.geometry().constGet()->hasCurvedSegments()) {
      curved.append(feature.geometry());
    }
  }
  if (curved.isEmpty()) return {1, true};

  Target extent;
  for (const QgsFeature& feature : features) {
    if (feature.geometry().isEmpty()) continue;
    const QgsRectangle box = withChords(feature.geometry(), kInfinity, 0.1).boundingBox();
    extent.points.push_back({box.xMinimum(), box.yMinimum()});
    extent.points.push_back({box.xMaximum(), box.yMaximum()});
  }
  // The number of chords grows with the inverse square root of their deviation, so a trial at
  // 10,000 times the deviation has a hundredth of the vertices.
  const double finest = kChordShare * toleranceOf(extent);
  double needed = 0;
  for (const QgsGeometry& geometry : curved) {
    const int trial = withChords(geometry, 1e4 * finest).constGet()->nCoordinates();
    needed += 100.0 * std::max(0, trial - geometry.constGet()->nCoordinates());
  }
  const double excess = needed / kMaxAddedVertices;
  if (excess <= 1) return {finest, true};
  return {finest * std::pow(10 * excess, 2), false};
}

bool hasCollapsedHole(const QgsAbstractGeometry* part) {
  const auto* polygon = qgsgeometry_cast<const QgsCurvePolygon*>(part);
  for (int hole = 0; polygon != nullptr && hole < polygon->numInteriorRings(); ++hole) {
    if (polygon->interiorRing(hole)->numPoints() < 4) return true;
  }
  return false;
}

QString polygonInvalidity(const QgsGeometry& geometry) {
  // The parts of a collection may overlap, so each is checked by itself.
  if (QgsWkbTypes::flatType(geometry.wkbType()) == compat::WkbType::GeometryCollection) {
    for (const QgsGeometry& part : geometry.asGeometryCollection()) {
      if (QString cause = polygonInvalidity(part); !cause.isEmpty()) return cause;
    }
    return {};
  }
  if (geometry.constGet()->dimension() != 2) return {};
  QString cause = invalidity(geometry);
  // QGIS leaves a part with a collapsed hole out of the multipolygon that it gives to GEOS.
  for (auto part = geometry.const_parts_begin(); part != geometry.const_parts_end(); ++part) {
    if (!cause.isEmpty() || !hasCollapsedHole(*part)) continue;
    Target kept;
    appendParts(QgsGeometry(compat::owned((*part)->clone())), kept);
    if (!kept.polygons.empty()) cause = invalidity(geometryOf(kept.polygons.front()));
  }
  return cause;
}

bool isFinite(const Target& target) {
  bool finite = true;
  forEachVertex(target, [&](Point point) { finite = finite && std::isfinite(point.x + point.y); });
  return finite;
}

QString titleOf(const QgsFeature& feature, const QString& layerName) {
  return QString("Feature %1 of '%2'").arg(wording::nameOf(feature), layerName);
}

void reportIds(const QStringList& ids, const QString& why, const QString& layerName,
               Reporter& reporter) {
  if (ids.isEmpty()) return;
  reporter.warning(
      QString("Skipped %1 of '%2' %3: %4.")
          .arg(wording::counted(ids.size(), "feature"), layerName, why, wording::shortList(ids)));
}

}  // namespace

OnInvalid onInvalidOf(const Run& run, const LayerSource& layer) {
  if (run.flag("REPAIR")) return OnInvalid::Repair;
  return layer.skipsInvalid() ? OnInvalid::Skip : OnInvalid::Refuse;
}

Target ShapeReader::shapesOf(const QgsFeature& feature, double deviation) {
  reporter_.throwIfCancelled();
  if (feature.geometry().isEmpty()) {
    emptyIds_.append(QString::number(feature.id()));
    return {};
  }
  const QgsGeometry geometry = withChords(feature.geometry(), deviation);
  Target shapes;
  appendParts(geometry, shapes);
  const bool finite = isFinite(shapes);
  const QString cause = finite ? polygonInvalidity(geometry) : "a coordinate is not a number";
  if (cause.isEmpty()) return shapes;
  if (onInvalid_ == OnInvalid::Repair && finite) {
    reporter_.warning(QString("%1 was repaired: %2.").arg(titleOf(feature, layerName_), cause));
    return repaired(std::move(shapes));
  }
  if (onInvalid_ == OnInvalid::Skip) {
    invalidIds_.append(QString::number(feature.id()));
    return {};
  }
  throw QgsProcessingException(
      QString("%1 has an invalid geometry: %2. %3")
          .arg(titleOf(feature, layerName_), cause,
               finite ? "Turn on \"Repair invalid geometries\" (REPAIR), run Fix geometries on the "
                        "layer, or set Processing to skip invalid features."
                      : "Redraw or remove it."));
}

void ShapeReader::reportSkipped() {
  reportIds(emptyIds_, "without a geometry", layerName_, reporter_);
  reportIds(invalidIds_, "with an invalid geometry", layerName_, reporter_);
}

TracedTarget validTarget(std::span<const QgsFeature> features, const QString& layerName,
                         OnInvalid onInvalid, bool keepsApart, Reporter& reporter) {
  const ChordPlan chords = planChords(features);
  TracedTarget result{{}, chords.withinTolerance ? 0 : chords.deviation};
  ShapeReader reader(layerName, onInvalid, reporter);
  for (const QgsFeature& feature : features) {
    Target shapes = reader.shapesOf(feature, chords.deviation);
    if (keepsApart) result.features.push_back(shapes);
    appendParts(std::move(shapes), result.target);
  }
  reader.reportSkipped();
  if (vertexCount(result.target) == 0) {
    throw QgsProcessingException(
        QString("The target is empty: '%1' gives no usable geometry. Check the layer, its filter "
                "and its selection.")
            .arg(layerName));
  }
  return result;
}

}  // namespace rectcover::host
