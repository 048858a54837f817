#include "processing/reading/layer_source.h"

#include <qgsprocessingcontext.h>

#include "processing/base/compat.h"

namespace rectcover::host {

LayerSource::LayerSource(const Run& run, const QString& parameter)
    : source_(QgsProcessingParameters::parameterAsSource(
          run.algorithm().parameterDefinition(parameter), run.parameters(), run.context())) {
  const QVariant value = run.parameters().value(parameter);
  if (!source_) {
    throw QgsProcessingException(QString("%1: '%2' could not be opened as a vector layer.")
                                     .arg(parameter, value.toString()));
  }
  name_ = source_->sourceName();
  crs_ = source_->sourceCrs();
  fields_ = source_->fields();

  auto check = run.context().invalidGeometryCheck();
  if (holds<QgsProcessingFeatureSourceDefinition>(value)) {
    const auto definition = value.value<QgsProcessingFeatureSourceDefinition>();
    if (definition.flags.testFlag(compat::kOwnGeometryCheck)) check = definition.geometryCheck;
  }
  skipsInvalid_ = check == compat::kSkipInvalid;
}

int LayerSource::fieldIndex(const Run& run, const QString& parameter) const {
  const QString field = run.text(parameter);
  if (field.isEmpty()) return -1;
  const int index = fields_.lookupField(field);
  if (index < 0) {
    throw QgsProcessingException(QString("%1: layer '%2' has no field '%3'. Its fields are: %4.")
                                     .arg(parameter, name_, field, fields_.names().join(", ")));
  }
  return index;
}

std::vector<QgsFeature> LayerSource::read(Reporter& reporter, std::size_t maxVertices) const {
  std::vector<QgsFeature> features;
  std::size_t vertices = 0;
  QgsFeatureIterator iterator = source_->getFeatures({}, compat::kUncheckedGeometry);
  for (QgsFeature feature; iterator.nextFeature(feature);) {
    reporter.throwIfCancelled();
    if (feature.hasGeometry()) {
      vertices += static_cast<std::size_t>(feature.geometry().constGet()->nCoordinates());
    }
    if (vertices > maxVertices) {
      throw QgsProcessingException(
          QString("Layer '%1' has at least %2 vertices, and the limit is %3. Simplify it and add "
                  "a margin, or cover its features one by one.")
              .arg(name_)
              .arg(vertices)
              .arg(maxVertices));
    }
    features.push_back(feature);
  }
  return features;
}

}  // namespace rectcover::host
