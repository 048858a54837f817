#include "processing/reading/weight_source.h"

#include <algorithm>
#include <map>

#include "processing/base/wording.h"
#include "processing/crs/measure.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

/// The first feature that has points, lines and polygons, by their dimension.
std::map<int, const QgsFeature*> firstOfEachKind(std::span<const QgsFeature> features) {
  std::map<int, const QgsFeature*> first;
  for (const QgsFeature& feature : features) {
    const QgsGeometry geometry = feature.geometry();
    for (auto part = geometry.const_parts_begin(); part != geometry.const_parts_end(); ++part) {
      if (!(*part)->isEmpty()) first.try_emplace((*part)->dimension(), &feature);
    }
  }
  return first;
}

/// A repair or a reprojection can leave lines among polygons. Those count for nothing.
Weights withoutRemnants(std::span<const Target> shapes, const Target& target, bool keepsWhole) {
  if (!keepsWhole) return {{1}, {target}};
  const int dimension = Measure().magnitudeOf(target).dimension;
  Weights weights;
  for (const Target& feature : shapes) {
    const Magnitude own = Measure().magnitudeOf(feature);
    weights.values.push_back(own.dimension == dimension ? own.amount : 0);
  }
  return weights;
}

}  // namespace

WeightSource::WeightSource(const Run& run, const LayerSource& layer)
    : field_(run, layer, "WEIGHT_FIELD"),
      label_(run.label("WEIGHT_FIELD")),
      layerName_(layer.name()) {}

Weights WeightSource::of(std::span<const QgsFeature> features, std::span<const Target> shapes,
                         const Target& target, bool keepsWhole) const {
  if (!field_) {
    const bool hasRemnants = isMixed(target) && firstOfEachKind(features).size() == 1;
    return hasRemnants ? withoutRemnants(shapes, target, keepsWhole) : Weights();
  }
  Weights weights;
  for (std::size_t index = 0; index < features.size(); ++index) {
    const bool wasSkipped = vertexCount(shapes[index]) == 0;
    if (wasSkipped && !keepsWhole) continue;
    weights.values.push_back(wasSkipped ? 0 : field_.of(features[index]));
    if (!keepsWhole) weights.features.push_back(shapes[index]);
  }
  if (std::ranges::count(weights.values, 0.0) == std::ssize(weights.values)) {
    throw QgsProcessingException(
        wording::tr("%1: the field '%2' is 0 for feature %3 of '%4' and for all that are covered "
                    "with it, so the target is worth nothing. Give one of them a weight above 0.")
            .arg(label_, field_.name(), wording::nameOf(features.front()), layerName_));
  }
  return weights;
}

void WeightSource::requireShares(std::span<const QgsFeature> features, const Target& target,
                                 const Weights& weights) const {
  using wording::tr;
  if (!weights.values.empty() || !isMixed(target)) return;
  const QStringList kinds{tr("a point in feature %1"), tr("a line in feature %1"),
                          tr("a polygon in feature %1")};
  QStringList found;
  for (const auto& [dimension, feature] : firstOfEachKind(features))
    found << kinds.value(dimension).arg(wording::nameOf(*feature));
  throw QgsProcessingException(
      tr("Layer '%1' is mixed (%2), so no share of it can be measured. Give a %3 that says what "
         "each feature is worth, or filter the layer to one kind.")
          .arg(layerName_, found.join(", "), label_));
}

}  // namespace rectcover::host
