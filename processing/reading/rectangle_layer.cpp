#include "processing/reading/rectangle_layer.h"

#include <qgsprocessingcontext.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "processing/base/geometry.h"
#include "processing/crs/working_crs.h"
#include "rectcover/box.h"

namespace rectcover::host {
namespace {

/// Shapes this true, as a share of a side, were drawn in the CRS at hand.
constexpr double kTrueFit = 1e-6;
/// Degrees by which rounding alone makes the angles of one layout differ.
constexpr double kAngleNoise = 1e-5;

/// The features by the CRS that a batch named in their field `crs`. Empty unless all name one.
std::map<QString, std::vector<QgsFeature>> byNamedCrs(const std::vector<QgsFeature>& features,
                                                      const QgsFields& fields) {
  std::map<QString, std::vector<QgsFeature>> groups;
  const int field = fields.lookupField("crs");
  if (field < 0) return groups;
  for (const QgsFeature& feature : features) {
    groups[feature.attribute(field).toString()].push_back(feature);
  }
  for (const auto& [name, members] : groups) {
    if (!QgsCoordinateReferenceSystem(name).isValid()) return {};
  }
  return groups;
}

void shareCommonAngle(DrawnRectangles& layout) {
  const double angle = commonAngle(layout.rectangles);
  for (std::size_t index = 0; index < layout.rings.size(); ++index) {
    Rectangle& rectangle = layout.rectangles[index];
    if (std::abs(rectangle.angle - angle) > kAngleNoise) continue;
    rectangle = {boxInFrame(layout.rings[index], angle), angle};
  }
}

}  // namespace

double angleOf(const QgsFeature& feature, const QgsFields& fields, double layoutAngle) {
  const QVariant value = feature.attribute(fields.lookupField("angle"));
  return value.isNull() || !std::isfinite(value.toDouble()) ? layoutAngle : value.toDouble();
}

double angleInFields(std::span<const QgsFeature> features, const QgsFields& fields) {
  for (const QgsFeature& feature : features) {
    if (const double angle = angleOf(feature, fields, kInfinity); angle != kInfinity) return angle;
  }
  return 0;
}

struct RectangleLayer::Fit {
  DrawnRectangles layout;
  double misfit = 0;  ///< The worst, as a share of a side; infinite if there is a `failure`.
  QString failure = {};
};

RectangleLayer::RectangleLayer(const Run& run, const QString& parameter)
    : layer_(run, parameter),
      givenCrs_(run.crs("CRS")),
      transformContext_(run.context().transformContext()) {}

parameter::Definition* RectangleLayer::newCrsParameter() {
  return parameter::withHelp(parameter::crs(),
                             "The CRS in which the shapes are rectangles; distances and angles are "
                             "in it. By default it is their own or, if they were reprojected, the "
                             "target's.");
}

QString RectangleLayer::titleOf(const QgsFeature& feature) const {
  return QString("Feature %1 of '%2'").arg(feature.id()).arg(layer_.name());
}

Ring RectangleLayer::outlineOf(const QgsFeature& feature) const {
  QgsGeometry geometry = feature.geometry();
  geometry.convertToStraightSegment();
  Target parts;
  appendParts(geometry, parts);
  if (parts.polygons.size() == 1 && parts.polygons.front().holes.empty()) {
    return std::move(parts.polygons.front().shell);
  }
  const char* fault = "it has a hole. Redraw or remove it.";
  if (parts.polygons.empty()) fault = "it has no polygon. Redraw or remove it.";
  if (parts.polygons.size() > 1) fault = "it has several parts. Run Multipart to singleparts.";
  throw QgsProcessingException(titleOf(feature) + " is not a rectangle: " + fault);
}

RectangleLayer::Fit RectangleLayer::fitIn(const QgsCoordinateReferenceSystem& crs,
                                          std::span<const QgsFeature> features,
                                          Reporter& reporter) const {
  const bool moves = layer_.crs().isValid() && crs.isValid() && layer_.crs() != crs;
  const QgsCoordinateTransform transform(layer_.crs(), crs, transformContext_);
  const double layoutAngle = angleInFields(features, layer_.fields());
  Fit fit{{{}, {}, {}, crs}};
  for (const QgsFeature& feature : features) {
    reporter.throwIfCancelled();
    Ring ring = moves ? transformed(outlineOf(feature), transform) : outlineOf(feature);
    const auto rectangle = rectangleOf(ring, angleOf(feature, layer_.fields(), layoutAngle));
    if (!rectangle) {
      const QString place = crs.isValid() ? " in " + identifierOf(crs) : "";
      return {{},
              kInfinity,
              titleOf(feature) + " is not a rectangle" + place +
                  ". Redraw or remove it or, if the layer was reprojected, give as CRS the one in "
                  "which it was drawn."};
    }
    const double side = std::min(rectangle->box.width(), rectangle->box.height());
    fit.misfit = std::max(fit.misfit, misfitOf(ring, *rectangle) / side);
    fit.layout.rings.push_back(std::move(ring));
    fit.layout.rectangles.push_back(*rectangle);
  }
  return fit;
}

DrawnRectangles RectangleLayer::read(const TargetSource* target, Reporter& reporter) const {
  return read(layer_.read(reporter, kMaxVertices), target, reporter);
}

DrawnRectangles RectangleLayer::read(std::vector<QgsFeature> features, const TargetSource* target,
                                     Reporter& reporter) const {
  const auto named = byNamedCrs(features, layer_.fields());
  if (named.size() > 1 && !givenCrs_.isValid()) {
    for (const auto& [name, members] : named) {
      const Fit fit = fitIn(QgsCoordinateReferenceSystem(name), members, reporter);
      if (!fit.failure.isEmpty()) throw QgsProcessingException(fit.failure);
    }
    std::vector<Ring> rings;
    rings.reserve(features.size());
    for (const QgsFeature& feature : features) rings.push_back(outlineOf(feature));
    return {std::move(features), std::move(rings), {}, layer_.crs()};
  }

  const auto firstChoice =
      named.empty() ? layer_.crs() : QgsCoordinateReferenceSystem(named.begin()->first);
  Fit best = fitIn(givenCrs_.isValid() ? givenCrs_ : firstChoice, features, reporter);
  if (best.misfit > kTrueFit && !givenCrs_.isValid() && target != nullptr) {
    // The target is read only to learn its CRS.
    Unheard unheard(&reporter);
    const auto crs = target->picksCrs() ? target->read(unheard).crs : target->unitCrs();
    Fit other = fitIn(crs, features, reporter);
    if (other.misfit < best.misfit / 2) best = std::move(other);
  }
  if (!best.failure.isEmpty()) throw QgsProcessingException(best.failure);

  DrawnRectangles& layout = best.layout;
  if (!layer_.crs().isValid() && target != nullptr && target->layer().crs().isValid()) {
    if (!layout.crs.isValid()) layout.crs = target->layer().crs();
    reporter.warning(QString("Layer '%1' has no CRS. Its coordinates are taken to be in %2.")
                         .arg(layer_.name(), identifierOf(layout.crs)));
  } else if (layer_.crs().isValid() && layout.crs != layer_.crs()) {
    reporter.info(QString("The features of '%1' are taken as the rectangles that their corners "
                          "make in %2. Distances and angles are in that CRS.")
                      .arg(layer_.name(), identifierOf(layout.crs)));
  }
  if (target != nullptr && !target->unitCrs().isValid() && layout.crs.isValid()) {
    reporter.warning(QString("Layer '%1' has no CRS. Its coordinates are taken to be in %2.")
                         .arg(target->layer().name(), identifierOf(layout.crs)));
  }
  shareCommonAngle(layout);
  layout.features = std::move(features);
  return std::move(layout);
}

QgsGeometry RectangleLayer::polygonOf(const QgsFeature& feature) const {
  return geometryOf(Polygon{outlineOf(feature)});
}

QgsFields RectangleLayer::fieldsWithout(const QgsFields& leftOut) const {
  QgsFields fields;
  for (const QgsField& field : layer_.fields()) {
    const bool isRowId = field.name() == "fid" && field.isNumeric();
    if (!isRowId && leftOut.lookupField(field.name()) < 0) fields.append(field);
  }
  return fields;
}

QgsAttributes RectangleLayer::valuesOf(const QgsFeature& feature, const QgsFields& fields) {
  QgsAttributes values;
  for (const QgsField& field : fields) values << feature.attribute(field.name());
  return values;
}

}  // namespace rectcover::host
