#include "processing/project/styles.h"

#include <qgsfillsymbol.h>
#include <qgsmarkersymbol.h>
#include <qgspallabeling.h>
#include <qgsprocessingcontext.h>
#include <qgsproviderregistry.h>
#include <qgssinglesymbolrenderer.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerlabeling.h>

#include <QDomDocument>

#include <memory>

#include "processing/base/compat.h"
#include "processing/base/findings.h"
#include "processing/project/loading.h"

namespace rectcover::host {
namespace {

template <typename Symbol>
std::unique_ptr<QgsSymbol> simpleSymbol(const QVariantMap& properties) {
  return compat::owned(Symbol::createSimple(properties));
}

std::unique_ptr<QgsSymbol> symbolFor(Style style) {
  switch (style) {
    case Style::Sheets:
      return simpleSymbol<QgsFillSymbol>(
          {{"color", "31,120,180,36"}, {"outline_color", "31,95,148"}, {"outline_width", "0.35"}});
    case Style::Partial:
      return simpleSymbol<QgsFillSymbol>({{"color", "255,127,0,36"},
                                          {"outline_color", "179,89,0"},
                                          {"outline_width", "0.35"},
                                          {"outline_style", "dash"}});
    case Style::Redundant:
      return simpleSymbol<QgsFillSymbol>({{"color", "179,89,0"},
                                          {"style", "b_diagonal"},
                                          {"outline_color", "179,89,0"},
                                          {"outline_width", "0.5"}});
    case Style::Gaps:
      // The outline keeps a sliver in sight at any zoom.
      return simpleSymbol<QgsFillSymbol>(
          {{"color", "227,26,28,170"}, {"outline_color", "227,26,28"}, {"outline_width", "0.6"}});
    case Style::Witnesses:
      break;
  }
  return simpleSymbol<QgsMarkerSymbol>(
      {{"color", "227,26,28"}, {"outline_color", "white"}, {"size", "2.8"}});
}

void showPageNumbers(QgsVectorLayer& layer) {
  QgsTextBufferSettings halo;
  halo.setEnabled(true);
  halo.setSize(0.7);
  QgsTextFormat format;
  QFont font = format.font();
  font.setBold(true);
  format.setFont(font);
  format.setSize(11);
  format.setColor(QColor(18, 58, 92));
  format.setBuffer(halo);
  QgsPalLayerSettings labels;
  labels.fieldName = "page";
  labels.setFormat(format);
  labels.centroidWhole = true;
  labels.placement = decltype(labels.placement)::OverPoint;
  labels.obstacleSettings().setIsObstacle(false);
  // Thousands of tiles would vanish under their numbers: those wait until the map is zoomed in.
  labels.fitInPolygonOnly = true;
  layer.setLabeling(new QgsVectorLayerSimpleLabeling(labels));
  layer.setLabelsEnabled(true);
}

/// So that a GeoPackage's layer looks the same when it is next opened.
void saveStyleInGeoPackage(QgsVectorLayer& layer, QgsProcessingFeedback* feedback) {
  if (layer.providerType() != "ogr" || layer.storageType() != "GPKG") return;
  QDomDocument style;
  QString failure;
  layer.exportNamedStyle(
      style, failure, {},
      QgsMapLayer::Symbology | QgsMapLayer::Labeling | QgsMapLayer::CustomProperties);
  const bool saved = QgsProviderRegistry::instance()->saveStyle(
      "ogr", layer.source(), style.toString(), {}, "Rectcover", {}, {}, true, failure);
  layer.reload();  // Saving changed the journal mode under its connection.
  if (!saved && feedback != nullptr) {
    feedback->pushWarning(
        QString("The style of '%1' was not saved: %2").arg(layer.name(), failure));
  }
}

/// Does what must wait for the main thread.
class LayerFinisher : public QgsProcessingLayerPostProcessorInterface {
 public:
  explicit LayerFinisher(bool savesStyle) : savesStyle_(savesStyle) {}

  void postProcessLayer(QgsMapLayer* loaded, QgsProcessingContext& /*context*/,
                        QgsProcessingFeedback* feedback) override {
    auto* layer = qobject_cast<QgsVectorLayer*>(loaded);
    if (layer == nullptr) return;
    offerCrsOf(*layer, feedback);
    if (savesStyle_) saveStyleInGeoPackage(*layer, feedback);
  }

 private:
  bool savesStyle_;
};

}  // namespace

void styleOnLoad(QgsProcessingContext& context, const QString& layerId, Style style) {
  if (!context.willLoadLayerOnCompletion(layerId)) return;
  // Styled before Processing takes it over, the layer can still get the user's own output style.
  auto* layer =
      qobject_cast<QgsVectorLayer*>(QgsProcessingUtils::mapLayerFromString(layerId, context));
  if (layer == nullptr || !layer->isSpatial() || layer->project() != nullptr) return;
  bool hasSavedStyle = false;
  layer->loadDefaultStyle(hasSavedStyle);
  if (!hasSavedStyle) {
    layer->setRenderer(new QgsSingleSymbolRenderer(symbolFor(style).release()));
    const bool hasPages = style == Style::Sheets || style == Style::Partial;
    if (hasPages && layer->fields().lookupField("page") >= 0) showPageNumbers(*layer);
  }
  if (style != Style::Sheets) layer->setCustomProperty(kFindingsProperty, true);
  auto toLoad = context.layersToLoadOnCompletion();
  // Processing would not know this layer again by a text like "postgres://...".
  const QString key = layer->source() == layerId ? layerId : layer->id();
  toLoad.insert(key, toLoad.take(layerId));
  context.setLayersToLoadOnCompletion(toLoad);
  context.layerToLoadOnCompletionDetails(key).setPostProcessor(new LayerFinisher(!hasSavedStyle));
}

}  // namespace rectcover::host
