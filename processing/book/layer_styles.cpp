#include "processing/book/layer_styles.h"

#include <qgsfillsymbol.h>
#include <qgslinesymbol.h>
#include <qgsmarkersymbol.h>
#include <qgspallabeling.h>
#include <qgsrulebasedrenderer.h>
#include <qgssinglesymbolrenderer.h>
#include <qgsvectorlayerlabeling.h>

#include <algorithm>

#include "processing/base/compat.h"
#include "processing/book/layout_items.h"
#include "processing/book/match_lines.h"

namespace rectcover::host::book {
namespace {

struct Ink {
  QString fill;
  QString outline;
  double outlineWidth;
  QString line;  ///< Of lines and points.
  double lineWidth;
};

template <typename Symbol>
QgsSymbol* newSymbol(const QVariantMap& properties) {
  return compat::owned(Symbol::createSimple(properties)).release();
}

QgsSymbol* newSymbolFor(const QgsVectorLayer& layer, const Ink& ink) {
  const int dimension = QgsWkbTypes::wkbDimensions(layer.wkbType());
  if (dimension == 0) {
    return newSymbol<QgsMarkerSymbol>(
        {{"color", ink.line}, {"outline_style", "no"}, {"size", 3 * ink.lineWidth}});
  }
  if (dimension == 1) {
    return newSymbol<QgsLineSymbol>({{"line_color", ink.line},
                                     {"line_width", ink.lineWidth},
                                     {"joinstyle", "round"},
                                     {"capstyle", "round"}});
  }
  return newSymbol<QgsFillSymbol>({{"color", ink.fill},
                                   {"style", ink.fill.isEmpty() ? "no" : "solid"},
                                   {"outline_color", ink.outline},
                                   {"outline_width", ink.outlineWidth},
                                   {"joinstyle", "round"}});
}

/// While an atlas is on a page, only features that share the field's value with it are drawn.
void drawThoseOfPage(QgsVectorLayer& layer, QgsSymbol* symbol, const QString& field) {
  auto* rules = new QgsRuleBasedRenderer::Rule(nullptr);
  rules->appendChild(new QgsRuleBasedRenderer::Rule(
      symbol, 0, 0, QString("%1 = coalesce(attribute(@atlas_feature, '%1'), @%1, %1)").arg(field)));
  layer.setRenderer(new QgsRuleBasedRenderer(rules));
}

/// Centred labels that are never left out.
void showLabels(QgsVectorLayer& layer, QgsPalLayerSettings labels, double points) {
  QgsTextBufferSettings halo;
  halo.setEnabled(true);
  halo.setSize(points / 18);
  QgsTextFormat format;
  format.setFont(bookFont(points, true));
  format.setSize(points);
  format.setColor(kSheetColour);
  format.setBuffer(halo);
  labels.setFormat(format);
  labels.placement = decltype(labels.placement)::OverPoint;
  labels.priority = 10;
  labels.zIndex = 1000;
  labels.obstacleSettings().setIsObstacle(false);
  compat::allowOverlaps(labels);
  layer.setLabeling(new QgsVectorLayerSimpleLabeling(labels));
  layer.setLabelsEnabled(true);
}

/// The map of a detail has variables of the same names as the fields.
void showNumberedSheets(QgsVectorLayer& layer) {
  const double size = layer.minimumValue(layer.fields().lookupField("key_size")).toDouble();
  drawThoseOfPage(layer, newSymbolFor(layer, {"", kSheetColour.name(), size / 45, "", 0}),
                  "book_part");
  QgsPalLayerSettings labels;
  labels.fieldName = "page";
  labels.centroidWhole = true;
  labels.dataDefinedProperties().setProperty(
      QgsPalLayerSettings::Property::Show,
      QgsProperty::fromExpression("coalesce(key_view, '') = coalesce(@key_view, '')"));
  labels.dataDefinedProperties().setProperty(
      QgsPalLayerSettings::Property::Size,
      QgsProperty::fromExpression("coalesce(@key_size, key_size)"));
  showLabels(layer, labels, size);
}

void showDetailFrames(QgsVectorLayer& layer) {
  auto* rules = new QgsRuleBasedRenderer::Rule(nullptr);
  rules->appendChild(new QgsRuleBasedRenderer::Rule(
      newSymbolFor(layer, {"#c8ffffff", "black", 0.3, "", 0}), 0, 0,
      "@key_view IS NULL AND book_part = coalesce(attribute(@atlas_feature, 'book_part'), 1)"));
  layer.setRenderer(new QgsRuleBasedRenderer(rules));
  QgsPalLayerSettings labels;
  labels.fieldName = "key_view";
  labels.centroidWhole = true;
  showLabels(layer, labels, 14);
}

void showMatchLines(QgsVectorLayer& layer) {
  drawThoseOfPage(
      layer,
      newSymbol<QgsLineSymbol>(
          {{"line_color", kSheetColour.name()}, {"line_width", 0.35}, {"line_style", "dash"}}),
      "book_order");
}

/// On a white casing, which sets them off from the route.
void showRouteMarks(QgsVectorLayer& layer) {
  QgsSymbol* symbol = newSymbolFor(layer, {"", "", 0, "white", 0.9});
  const std::unique_ptr<QgsSymbol> ink(newSymbolFor(layer, {"", "", 0, kSheetColour.name(), 0.45}));
  symbol->appendSymbolLayer(ink->takeSymbolLayer(0));
  drawThoseOfPage(layer, symbol, "book_order");
}

void showRouteLabels(QgsVectorLayer& layer) {
  drawThoseOfPage(layer,
                  newSymbol<QgsMarkerSymbol>({{"color", "transparent"}, {"outline_style", "no"}}),
                  "book_order");
  QgsPalLayerSettings labels;
  labels.fieldName = "text";
  if (layer.fields().lookupField("rotation") >= 0) {
    labels.dataDefinedProperties().setProperty(QgsPalLayerSettings::Property::LabelRotation,
                                               QgsProperty::fromField("rotation"));
  }
  showLabels(layer, labels, kRouteLabelPoints);
}

}  // namespace

void styleAs(LayerRole role, QgsVectorLayer& layer) {
  const auto paint = [&](const char* name, const Ink& ink) {
    layer.setName(name);
    layer.setRenderer(new QgsSingleSymbolRenderer(newSymbolFor(layer, ink)));
  };
  switch (role) {
    case LayerRole::Pages:
      layer.setName("Pages");
      return showNumberedSheets(layer);
    case LayerRole::Details:
      layer.setName("Details of the overview");
      return showDetailFrames(layer);
    case LayerRole::MatchLines:
      layer.setName("Match lines");
      return showMatchLines(layer);
    case LayerRole::MatchLabels:
      layer.setName("Labels of the match lines");
      return showRouteLabels(layer);
    case LayerRole::RouteMarks:
      layer.setName("Marks on the route");
      return showRouteMarks(layer);
    case LayerRole::RouteLabels:
      layer.setName("Labels of the marks");
      return showRouteLabels(layer);
    case LayerRole::Target:
      return paint("Target", {"#f0e7c8", "#786946", 0.2, "#1f5f94", 0.6});
    case LayerRole::Outline:
      return paint("Target on the overview", {"", "#404040", 0.25, "#404040", 0.35});
    case LayerRole::Locator:
      return paint("Locator map", {"#969696", "#969696", 0.05, "#606060", 0.15});
  }
}

}  // namespace rectcover::host::book
