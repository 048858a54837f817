#include "processing/reading/target_source.h"

#include <qgsprocessingcontext.h>

#include <algorithm>
#include <cmath>

#include "processing/base/crs_unit.h"
#include "processing/base/wording.h"
#include "processing/crs/longitudes.h"
#include "processing/crs/working_crs.h"
#include "processing/reading/filled_rings.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

constexpr double kNotableScaleError = 0.01;

void checkDegrees(const Target& target, const QString& layerName, Reporter& reporter) {
  // Loose enough for grads, and for longitudes from 0 to 360.
  const Box box = boundsOf(target);
  const Point reach{std::max(-box.x0, box.x1), std::max(-box.y0, box.y1)};
  if (reach.x > 400 || reach.y > 100) {
    throw QgsProcessingException(
        QString("Layer '%1' is marked as being in degrees, but its coordinates reach %2. Give "
                "it its true CRS with Assign projection. (GeoJSON that names no CRS is taken "
                "to be in degrees.)")
            .arg(layerName, wording::place(reach)));
  }
  const auto jumps = [](const std::vector<Point>& points) {
    return std::ranges::adjacent_find(points, [](Point from, Point to) {
             const double span = std::abs(to.x - from.x);
             return span > 180 && span < 359.99;
           }) != points.end();
  };
  if (std::ranges::any_of(target.lines, jumps) ||
      std::ranges::any_of(target.polygons, jumps, &Polygon::shell)) {
    reporter.warning(
        QString("An edge of '%1' spans more than 180° of longitude. It is taken the long way "
                "round, as QGIS draws it. If it should cross the antimeridian, split the feature "
                "there or use longitudes beyond 180.")
            .arg(layerName));
  }
}

/// World maps often overshoot a pole by a rounding error, which no projection accepts.
void snapToPoles(Target& target) {
  forEachVertex(target, [](Point& point) {
    const double excess = std::abs(point.y) - 90;
    if (excess > 0 && excess < 1e-5) point.y = std::copysign(90, point.y);
  });
}

void reportCrs(const WorkingTarget& working, bool picked, Reporter& reporter) {
  const std::optional<double> error = worstScaleError(working.target, working.crs);
  const QString name = crsTitleOf(working.crs);
  const QString percent =
      QString::number(100 * error.value_or(0), 'f', error < 0.001 ? 3 : 2) + '%';
  if (picked) {
    reporter.info(QString("The layer is in degrees, so sizes and outputs are in metres, in %1. "
                          "Its worst scale error here is %2.")
                      .arg(name, percent));
  }
  if (error > kNotableScaleError) {
    reporter.warning(QString("Lengths in %1 differ from those on the ground by up to %2 over this "
                             "target. Sizes are map lengths. For true ones, choose a local "
                             "working CRS or cover smaller targets.")
                         .arg(name, percent));
  }
}

double diagonalOf(const Target& target) {
  const Box box = boundsOf(target);
  return std::hypot(box.width(), box.height());
}

}  // namespace

TargetSource::TargetSource(Run& run, const QgsCoordinateReferenceSystem& defaultCrs)
    : layer_(run, "INPUT"),
      crs_(withKnownBody(run.crs("CRS"))),
      transformContext_(run.context().transformContext()),
      onInvalid_(onInvalidOf(run, layer_)),
      keepsFeaturesApart_(run.flag("KEEP_WHOLE") || run.isSet("ASSIGNED") ||
                          run.isSet("WEIGHT_FIELD")),
      isBatch_(run.flag("EACH_FEATURE") || run.isSet("GROUP_FIELD")),
      hasSizes_(!run.isSet("CANDIDATES")) {
  if (run.algorithm().parameterDefinition("FILL_RINGS") != nullptr) {
    fillRingsLabel_ = run.label("FILL_RINGS");
    fillsRings_ = run.flag("FILL_RINGS");
  }
  if (crs_ != layer_.crs() && crs_ != defaultCrs) crs_ = withLocalName(crs_);
  if (!crs_.isValid()) crs_ = defaultCrs;
  if (!crs_.isValid()) {
    picksCrs_ = hasSizes_ && isAngular(layer_.crs());
    if (!picksCrs_) crs_ = layer_.crs();
  } else if (!layer_.crs().isValid()) {
    run.warning(QString("Layer '%1' has no CRS. Its coordinates are taken to be in %2.")
                    .arg(layer_.name(), identifierOf(crs_)));
    if (const auto& unit = layer_.drawingUnit(); unit && unit->name != unitOf(crs_)) {
      run.warning(
          QString("The drawing says that it is in %1, which is not the unit of that CRS. If "
                  "the drawing is right, leave %2 blank.")
              .arg(QString::fromStdString(unit->name), run.label("CRS")));
    }
  }
  if (isBatch_ && picksCrs_) rectanglesCrs_ = baseCrsOf(layer_.crs());
  // A batch is warned once, and not for each target.
  if (isBatch_) reportUnitWithoutCrs(run);
}

QgsCoordinateReferenceSystem TargetSource::unitCrs() const {
  return picksCrs_ ? QgsCoordinateReferenceSystem("EPSG:32631") : crs_;
}

void TargetSource::workIn(const QgsCoordinateReferenceSystem& crs,
                          const QgsCoordinateReferenceSystem& rectanglesCrs) {
  if (!crs.isValid()) return;
  crs_ = crs;
  rectanglesCrs_ = rectanglesCrs;
  picksCrs_ = false;
}

WorkingTarget TargetSource::read(Reporter& reporter) const {
  return targetOf(layer_.read(reporter, kMaxVertices), reporter);
}

WorkingTarget TargetSource::targetOf(std::span<const QgsFeature> features,
                                     Reporter& reporter) const {
  WorkingTarget working{
      validTarget(features, layer_.name(), onInvalid_, keepsFeaturesApart_, reporter), crs_};
  if (!isBatch_) reportUnitWithoutCrs(reporter);
  if (picksCrs_ || (layer_.crs().isValid() && layer_.crs() != crs_)) {
    reproject(working, reporter);
  } else if (!hasSizes_ && isAngular(crs_)) {
    checkDegrees(working.target, layer_.name(), reporter);
    working.change(snapToPoles);
  }
  handleClosedLines(working, reporter);
  wrapLongitudes(working, reporter);
  if (hasSizes_) reportCrs(working, picksCrs_, reporter);
  const auto& drawingUnit = layer_.drawingUnit();
  working.unit = !working.crs.isValid() && drawingUnit ? drawingUnit->name : unitOf(working.crs);
  return working;
}

void TargetSource::reportUnitWithoutCrs(Reporter& reporter) const {
  if (picksCrs_ || crs_.isValid() || !hasSizes_) return;
  if (const auto& unit = layer_.drawingUnit()) {
    return reporter.info(
        QString("Layer '%1' has no CRS, and the drawing says that it is in %2 ($INSUNITS). Sizes "
                "with another unit are converted, and plain numbers are in %2. If that is wrong, "
                "correct the drawing's unit, or give the layer a CRS in the true one.")
            .arg(layer_.name(), QString::fromStdString(unit->name)));
  }
  reporter.warning(QString("Layer '%1' has no CRS, so QGIS does not know the unit of the "
                           "coordinates. If they are degrees, give the layer its CRS with Assign "
                           "projection, or the rectangles will have the wrong size.")
                       .arg(layer_.name()));
}

/// The project may have its own datum transformation to the CRS in which the rectangles are
/// stored. The target must then go the same way, or the two would be drawn apart.
std::vector<QgsCoordinateTransform> TargetSource::transformsTo(
    const QgsCoordinateReferenceSystem& crs, Reporter& reporter) const {
  if (rectanglesCrs_ != crs && transformContext_.hasTransform(layer_.crs(), rectanglesCrs_)) {
    return {QgsCoordinateTransform(layer_.crs(), rectanglesCrs_, transformContext_),
            QgsCoordinateTransform(rectanglesCrs_, crs, transformContext_)};
  }
  if (picksCrs_ && transformContext_.hasTransform(layer_.crs(), wgs84()) &&
      !transformContext_.hasTransform(layer_.crs(), crs)) {
    reporter.warning(
        QString("The project has its own datum transformation from %1 to WGS 84, but none to the "
                "working CRS. The rectangles fit the layer on a map in the working CRS, and may be "
                "shifted on one in WGS 84. To avoid that, reproject the layer to WGS 84 first.")
            .arg(identifierOf(layer_.crs())));
  }
  return {QgsCoordinateTransform(layer_.crs(), crs, transformContext_)};
}

void TargetSource::reproject(WorkingTarget& working, Reporter& reporter) const {
  if (isAngular(layer_.crs())) {
    checkDegrees(working.target, layer_.name(), reporter);
    working.change(snapToPoles);
  }
  if (picksCrs_) working.crs = localCrs(working.target, layer_.crs(), transformContext_);
  // Naming takes QGIS twice as long as picking, and no layer of a batch would show the name.
  if (picksCrs_ && !isBatch_) working.crs = withLocalName(working.crs);
  TracedTarget moved = hasSizes_
                           ? reprojected(working, transformsTo(working.crs, reporter), reporter)
                           : amongFootprints(working, reporter);
  if (working.slack > 0) {
    // The scale varies over the target, so the slack is carried over generously.
    const double scale = isAngular(layer_.crs()) && !isAngular(working.crs)
                             ? longestUnitOf(layer_.crs()) / metresPerUnit(working.crs).value_or(1)
                             : diagonalOf(moved.target) / diagonalOf(working.target);
    moved.slack += 4 * working.slack * scale;
  }
  working = {std::move(moved), working.crs};
}

TracedTarget TargetSource::amongFootprints(const WorkingTarget& working, Reporter& reporter) const {
  const std::vector<QgsCoordinateTransform> transforms = transformsTo(working.crs, reporter);
  for (const bool eastwards : {false, true}) {
    try {
      return reprojected(working, transforms, reporter, eastwards);
    } catch (const SeamCrossed&) {
      if (!isAngular(working.crs)) break;
    } catch (const QgsProcessingException& failure) {
      reporter.throwIfCancelled();
      throw QgsProcessingException(
          wording::tr("%1 To change the working CRS, reproject the candidates.")
              .arg(failure.what()));
    }
  }
  throw QgsProcessingException(
      wording::tr("Layer '%1' goes round a pole or crosses a seam of %2, the candidates' CRS. "
                  "Reproject the candidates to a CRS that is centred on it.")
          .arg(layer_.name(), crsTitleOf(working.crs)));
}

void TargetSource::wrapLongitudes(WorkingTarget& working, Reporter& reporter) const {
  if (!shown_) return;
  const std::optional<double> turn = unitsPerTurn(working.crs);
  if (!turn) return;
  const Box both = hull(*shown_, boundsOf(working.target));
  if (std::max(-both.x0, both.x1) <= *turn / 2) return;
  bool moved = false;
  working.change([&](Target& shapes) { moved = wrapOnto(*shown_, *turn, shapes) || moved; });
  if (!moved) return;
  reporter.info(QString("Longitudes of '%1' are shifted by %2, to match those from %3 to %4.")
                    .arg(layer_.name(), QString::number(*turn), QString::number(shown_->x0),
                         QString::number(shown_->x1)));
}

void TargetSource::handleClosedLines(TracedTarget& traced, Reporter& reporter) const {
  if (fillRingsLabel_.isEmpty()) return;
  const Target& target = traced.target;
  const auto closed = std::ranges::count_if(target.lines, isClosedLine);
  const auto open = std::ssize(target.lines) - closed;
  if (fillsRings_) {
    traced.change(fillRings);
    if (open == 0) return;
    reporter.warning(QString("Layer '%1' has %2, which cannot be filled. To cover an area "
                             "that several lines enclose together, run Polygonize first.")
                         .arg(layer_.name(), wording::counted(open, "open line")));
  } else if (closed > 0) {
    reporter.warning(
        QString("Layer '%1' has %2. The area inside a closed line is not part of the "
                "target. To include it, turn on %3.")
            .arg(layer_.name(), wording::counted(closed, "closed line"), fillRingsLabel_));
  }
}

}  // namespace rectcover::host
