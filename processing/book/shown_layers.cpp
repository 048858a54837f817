#include "processing/book/shown_layers.h"

#include <qgsmapthemecollection.h>
#include <qgsprocessingcontext.h>
#include <qgsvectorlayer.h>

#include "processing/base/findings.h"
#include "processing/base/wording.h"
#include "processing/book/credits.h"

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

const QgsMapLayer* layerOf(const QString& parameter, const Run& run) {
  if (!run.isSet(parameter)) return nullptr;
  QVariant value = run.parameters().value(parameter);
  if (holds<QgsProcessingFeatureSourceDefinition>(value)) {
    value = QVariant::fromValue(value.value<QgsProcessingFeatureSourceDefinition>().source);
  }
  return QgsProcessingParameters::parameterAsVectorLayer(
      run.algorithm().parameterDefinition(parameter), value, run.context());
}

QList<QgsMapLayer*> visibleLayers(QgsProject& project, Run& run) {
  const QgsMapLayer* sheets = layerOf("SHEETS", run);
  QList<QgsMapLayer*> layers;
  QStringList findings;
  for (QgsMapLayer* layer : project.mapThemeCollection()->masterVisibleLayers()) {
    if (layer == sheets || holdsSheets(layer)) continue;
    if (layer->customProperty(kFindingsProperty).toBool()) {
      findings << "'" + layer->name() + "'";
    } else {
      layers << layer;
    }
  }
  if (!findings.isEmpty()) {
    run.info(wording::tr("The maps leave out what earlier runs found: %1.")
                 .arg(wording::shortList(findings)));
  }
  return layers;
}

QList<QgsMapLayer*> layersOfDesign(BookOptions& options, const QgsLayoutItemMap* frame, Run& run) {
  const QString theme = options.pageTemplate ? options.pageTemplate->theme() : QString();
  QgsMapThemeCollection* themes = options.project ? options.project->mapThemeCollection() : nullptr;
  if (!theme.isEmpty() && themes != nullptr && themes->hasMapTheme(theme)) {
    options.theme = theme;
    options.styles = themes->mapThemeStyleOverrides(theme);
    return themes->mapThemeVisibleLayers(theme);
  }
  if (!theme.isEmpty()) {
    run.warning(wording::tr("The template's map follows the theme '%1', which the project lacks. "
                            "The maps show the visible layers instead.")
                    .arg(theme));
  }
  if (frame == nullptr || !frame->keepLayerSet()) return {};
  if (frame->keepLayerStyles()) options.styles = frame->layerStyleOverrides();
  QList<QgsMapLayer*> layers = frame->layers();
  // Those of an earlier book belong to its sheets.
  layers.erase(std::remove_if(layers.begin(), layers.end(),
                              [](const QgsMapLayer* layer) {
                                const auto* vector = qobject_cast<const QgsVectorLayer*>(layer);
                                return vector != nullptr &&
                                       vector->fields().lookupField("book_order") >= 0;
                              }),
               layers.end());
  return layers;
}

}  // namespace

void chooseLayers(BookOptions& options, const QgsLayoutItemMap* frame, Run& run) {
  QList<QgsMapLayer*> layers = run.isSet("LAYERS") ? chosenLayers(run) : QList<QgsMapLayer*>();
  if (layers.isEmpty()) layers = layersOfDesign(options, frame, run);
  if (layers.isEmpty() && options.project) layers = visibleLayers(*options.project, run);
  if (run.isSet("CREDITS")) options.credits << run.text("CREDITS").simplified();
  for (QgsMapLayer* layer : layers) {
    if (!layer->isValid()) {
      run.warning(QString("Layer '%1' is not on the maps, because its data source is unavailable.")
                      .arg(layer->name()));
    } else if (layer->isSpatial()) {
      options.layers << layer;
      options.credits << creditsOf(*layer);
    }
  }
  // The book shows these too: the target's outline, and the names.
  for (const char* parameter : {"INPUT", "INDEX_LAYER"}) {
    if (const QgsMapLayer* layer = layerOf(parameter, run)) options.credits << creditsOf(*layer);
  }
  options.credits.removeAll("");
  options.credits.removeDuplicates();
}

}  // namespace rectcover::host::book
