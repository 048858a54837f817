#include "processing/reading/layer_source.h"

#include <qgsvectorlayer.h>

#include <algorithm>

#include "processing/base/layer_snapshot.h"
#include "processing/crs/drawing_unit.h"
#include "processing/crs/working_crs.h"
#include "processing/reading/drawing_file.h"

namespace rectcover::host {

LayerSource::LayerSource(const Run& run, const QString& parameter) {
  const LayerChoice choice(run.parameters().value(parameter), &run.context());
  QgsVectorLayer* layer = QgsProcessingParameters::parameterAsVectorLayer(
      run.algorithm().parameterDefinition(parameter), choice.source, run.context());
  if (layer == nullptr || !layer->isValid()) {
    throw QgsProcessingException(QString("%1: '%2' could not be opened as a vector layer.")
                                     .arg(run.label(parameter), choice.source.toString()));
  }
  name_ = layer->name();
  if (!isPlaceholderCrs(crsOf(*layer))) crs_ = withKnownBody(crsOf(*layer));
  if (!crs_.isValid()) drawingUnit_ = drawingUnitOf(*layer);
  selectedOnly_ = choice.selectedOnly;
  skipsInvalid_ = choice.skipsInvalid;

  const bool isPath = choice.isPathOf(*layer);
  const bool isDrawing = isDrawingFile(*layer);
  const bool hasOthers = (isPath || isDrawing) && isFirstOfSeveral(*layer);
  if (hasOthers && isPath && isDrawing && layer->subsetString().isEmpty()) {
    const DrawingFile file(*layer, choice);
    fields_ = file.fields();
    crs_ = file.crs();
    readAll_ = std::bind_front(&DrawingFile::read, file);
    return;
  }
  if (hasOthers) otherLayers_ = otherLayersNote(*layer, true);
  fields_ = layer->fields();
  readAll_ = std::bind_front(&LayerSnapshot::read, LayerSnapshot(*layer, choice));
}

int LayerSource::fieldIndex(const Run& run, const QString& parameter) const {
  const QString field = run.text(parameter);
  return field.isEmpty() ? -1 : fieldIndex(run, parameter, field);
}

int LayerSource::fieldIndex(const Run& run, const QString& parameter, const QString& field) const {
  const int index = fields_.lookupField(field);
  if (index < 0) {
    throw QgsProcessingException(
        QString("%1: layer '%2' has no field '%3'. Its fields are: %4.")
            .arg(run.label(parameter), name_, field, fields_.names().join(", ")));
  }
  return index;
}

std::vector<QgsFeature> LayerSource::read(Reporter& reporter, std::size_t maxVertices) const {
  if (!otherLayers_.isEmpty()) reporter.warning(otherLayers_);
  std::vector<QgsFeature> features;
  std::size_t vertices = 0;
  readAll_([&](const QgsFeature& feature) {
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
  });
  if (selectedOnly_) {
    // A selection has no order. Features not yet saved count down from -1, and come last.
    std::ranges::sort(features, {}, [](const QgsFeature& feature) {
      return std::pair(feature.id() < 0, std::abs(feature.id()));
    });
  }
  return features;
}

}  // namespace rectcover::host
