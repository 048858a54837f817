#include "processing/book/book_options.h"

#include <qgsapplication.h>
#include <qgsmapthemecollection.h>
#include <qgsprocessingcontext.h>
#include <qgsvectorlayer.h>

namespace rectcover::host::book {
namespace {

bool holdsSheets(const QgsMapLayer* layer) {
  const auto* vector = qobject_cast<const QgsVectorLayer*>(layer);
  if (vector == nullptr) return false;
  const QgsFields fields = vector->fields();
  return fields.lookupField("page") >= 0 && fields.lookupField("page_up") >= 0;
}

QList<QgsMapLayer*> chosenLayers(const Run& run) {
  const QVariant value = run.parameters().value("LAYERS");
  const auto* definition = run.algorithm().parameterDefinition("LAYERS");
  QList<QgsMapLayer*> layers;
  // One by one, because QGIS leaves out what it cannot open.
  for (const QVariant& one : holds<QString>(value) || value.value<QObject*>() != nullptr
                                 ? QVariantList{value}
                                 : value.toList()) {
    const auto found =
        QgsProcessingParameters::parameterAsLayerList(definition, one, run.context());
    if (found.isEmpty()) {
      throw QgsProcessingException(QString("%1: '%2' could not be opened as a map layer.")
                                       .arg(run.label("LAYERS"), one.toString()));
    }
    layers << found;
  }
  return layers;
}

QList<QgsMapLayer*> visibleLayers(QgsProject& project, const Run& run) {
  const auto* definition = run.algorithm().parameterDefinition("SHEETS");
  QVariant value = run.parameters().value("SHEETS");
  if (holds<QgsProcessingFeatureSourceDefinition>(value)) {
    value = QVariant::fromValue(value.value<QgsProcessingFeatureSourceDefinition>().source);
  }
  const QgsMapLayer* sheets =
      QgsProcessingParameters::parameterAsVectorLayer(definition, value, run.context());
  QList<QgsMapLayer*> layers;
  for (QgsMapLayer* layer : project.mapThemeCollection()->masterVisibleLayers()) {
    if (layer != sheets && !holdsSheets(layer)) layers << layer;
  }
  return layers;
}

QString titleOf(const Run& run) {
  if (run.isSet("TITLE")) return run.text("TITLE");
  const QgsProject* project = run.context().project();
  if (project != nullptr && !project->title().isEmpty()) return project->title();
  return run.isSet("INPUT") ? LayerSource(run, "INPUT").name() : "Map book";
}

}  // namespace

void BookOptions::checkLayers() const {
  if (layers.contains(nullptr)) {
    throw QgsProcessingException(
        "A layer of the maps was removed from the project while the book was being made. Run it "
        "again.");
  }
}

QList<QgsMapLayer*> BookOptions::shownLayers() const {
  checkLayers();
  return {layers.begin(), layers.end()};
}

BookOptions bookOptionsOf(Run& run) {
  BookOptions options;
  options.project = run.context().project();
  options.transformContext = run.context().transformContext();
  options.title = titleOf(run).simplified();
  // qgis_process never saves its project.
  if (options.project && QgsApplication::platform() != "qgis_process") {
    options.layoutName = run.text("LAYOUT_NAME").trimmed();
  }

  QList<QgsMapLayer*> layers = run.isSet("LAYERS") ? chosenLayers(run) : QList<QgsMapLayer*>();
  if (layers.isEmpty() && options.project) layers = visibleLayers(*options.project, run);
  for (QgsMapLayer* layer : layers) {
    if (!layer->isValid()) {
      run.warning(QString("Layer '%1' is not on the maps, because its data source is unavailable.")
                      .arg(layer->name()));
    } else if (layer->isSpatial()) {
      options.layers << layer;
    }
  }

  if (run.isSet("TEMPLATE")) options.pageTemplate.emplace(run.text("TEMPLATE"));
  if (run.isSet("INDEX_LAYER") != run.isSet("INDEX_FIELD")) {
    throw QgsProcessingException(QString("An index needs both %1 and %2.")
                                     .arg(run.label("INDEX_LAYER"), run.label("INDEX_FIELD")));
  }
  if (run.isSet("INDEX_LAYER")) {
    options.indexLayer = LayerSource(run, "INDEX_LAYER");
    options.indexField = options.indexLayer.fieldIndex(run, "INDEX_FIELD");
  }
  return options;
}

}  // namespace rectcover::host::book
