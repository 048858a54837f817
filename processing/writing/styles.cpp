#include "processing/writing/styles.h"

#include <qgsfillsymbol.h>
#include <qgsmarkersymbol.h>
#include <qgspallabeling.h>
#include <qgsprocessingcontext.h>
#include <qgssinglesymbolrenderer.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerlabeling.h>

namespace rectcover::host {
namespace {

QgsSymbol* symbolFor(Style style) {
  switch (style) {
    case Style::Sheets:
      return QgsFillSymbol::createSimple(
          {{"color", "31,120,180,36"}, {"outline_color", "31,95,148"}, {"outline_width", "0.35"}});
    case Style::Partial:
      return QgsFillSymbol::createSimple({{"color", "255,127,0,36"},
                                          {"outline_color", "179,89,0"},
                                          {"outline_width", "0.35"},
                                          {"outline_style", "dash"}});
    case Style::Redundant:
      return QgsFillSymbol::createSimple({{"color", "179,89,0"},
                                          {"style", "b_diagonal"},
                                          {"outline_color", "179,89,0"},
                                          {"outline_width", "0.5"}});
    case Style::Gaps:
      // The outline keeps a sliver in sight at any zoom.
      return QgsFillSymbol::createSimple(
          {{"color", "227,26,28,170"}, {"outline_color", "227,26,28"}, {"outline_width", "0.6"}});
    case Style::Witnesses:
      break;
  }
  return QgsMarkerSymbol::createSimple(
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

class Stylist : public QgsProcessingLayerPostProcessorInterface {
 public:
  explicit Stylist(Style style) : style_(style) {}

  void postProcessLayer(QgsMapLayer* loaded, QgsProcessingContext& /*context*/,
                        QgsProcessingFeedback* /*feedback*/) override {
    auto* layer = qobject_cast<QgsVectorLayer*>(loaded);
    if (layer == nullptr || !layer->isSpatial()) return;
    layer->setRenderer(new QgsSingleSymbolRenderer(symbolFor(style_)));
    const bool isLayout = style_ == Style::Sheets || style_ == Style::Partial;
    if (isLayout && layer->fields().lookupField("page") >= 0) showPageNumbers(*layer);
    layer->triggerRepaint();
  }

 private:
  Style style_;
};

}  // namespace

void styleOnLoad(QgsProcessingContext& context, const QString& layerId, Style style) {
  if (!context.willLoadLayerOnCompletion(layerId)) return;
  context.layerToLoadOnCompletionDetails(layerId).setPostProcessor(new Stylist(style));
}

}  // namespace rectcover::host
