#include "processing/book/layout_items.h"

#include <qgslayoutatlas.h>
#include <qgslayoutitempicture.h>
#include <qgslayoutitemscalebar.h>
#include <qgslayoutpagecollection.h>
#include <qgslayoutundostack.h>
#include <qgslayoututils.h>
#include <qgslinesymbol.h>
#include <qgsproject.h>

#include <QFontMetricsF>

#include <cmath>

#include "processing/book/ground_unit.h"

namespace rectcover::host::book {
namespace {

constexpr const char* kLinkProperty = "rectcover/link";
constexpr const char* kNorthArrow =
    R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 12 24" width="12" height="24">)"
    R"(<g stroke="#000" stroke-linejoin="round" stroke-linecap="round">)"
    R"(<path d="M3.6 6.6V.8l4.8 5.8V.8" fill="none" stroke-width="1.2"/>)"
    R"(<path d="M6 8.5L1.5 23.3 6 19.5z" stroke-width=".6"/>)"
    R"(<path d="M6 8.5l4.5 14.8L6 19.5z" fill="#fff" stroke-width=".6"/></g></svg>)";

Length combined(double value, const Length& one, const char* pattern, const Length& other) {
  if (!one.varies() && !other.varies()) return value;
  return {value, QString(pattern).arg(one.text(), other.text())};
}

/// The layout owns the item.
template <typename Item>
Item* addItem(QgsLayout& layout, const QString& id, const ItemPlace& place) {
  auto* item = new Item(&layout);
  item->setId(id);
  item->attemptResize(QgsLayoutSize(place.width.value(), place.height.value()));
  item->attemptMove(QgsLayoutPoint(place.x.value(), place.y.value()));
  for (const auto& [property, length] : {std::pair{ItemProperty::PositionX, &place.x},
                                         {ItemProperty::PositionY, &place.y},
                                         {ItemProperty::ItemWidth, &place.width},
                                         {ItemProperty::ItemHeight, &place.height}}) {
    if (length->varies()) define(*item, property, length->text());
  }
  layout.addLayoutItem(item);
  return item;
}

}  // namespace

Length operator+(const Length& one, const Length& other) {
  return combined(one.value() + other.value(), one, "%1 + %2", other);
}

Length operator-(const Length& one, const Length& other) {
  const char* pattern = other.text().contains(' ') ? "%1 - (%2)" : "%1 - %2";
  return combined(one.value() - other.value(), one, pattern, other);
}

Length larger(const Length& one, const Length& other) {
  return combined(std::max(one.value(), other.value()), one, "max(%1, %2)", other);
}

Length half(const Length& length) {
  const char* pattern = length.text().contains(' ') ? "(%1) / %2" : "%1 / %2";
  return combined(length.value() / 2, length, pattern, 2);
}

double roundedDown(double value) {
  const double power = std::pow(10, std::floor(std::log10(value)));
  return power * (value >= 5 * power ? 5 : (value >= 2 * power ? 2 : 1));
}

double millimetreIn(const QgsLayout& layout) {
  return layout.convertToLayoutUnits(QgsLayoutMeasurement(1));
}

std::unique_ptr<QgsProject> newEmptyProject(const QgsCoordinateReferenceSystem& crs) {
  auto project = std::make_unique<QgsProject>();
  project->setCrs(crs);
  return project;
}

std::unique_ptr<QgsPrintLayout> newLayout(QgsProject& project, QSizeF paper) {
  auto layout = std::make_unique<QgsPrintLayout>(&project);
  layout->undoStack()->blockCommands(true);
  layout->initializeDefaults();
  layout->pageCollection()->page(0)->setPageSize(QgsLayoutSize(paper.width(), paper.height()));
  return layout;
}

std::vector<double> addPages(QgsLayout& layout, std::size_t count) {
  QgsLayoutPageCollection& pages = *layout.pageCollection();
  std::vector<double> tops;
  for (int page = 0; tops.size() < count; ++page) {
    if (page == pages.pageCount()) pages.extendByNewPage();
    tops.push_back(pages.page(page)->pos().y());
  }
  return tops;
}

void define(QgsLayoutObject& object, ItemProperty property, const QString& expression) {
  object.dataDefinedProperties().setProperty(
      property, expression.isEmpty() ? QgsProperty() : QgsProperty::fromExpression(expression));
}

void coverPages(QgsPrintLayout& layout, QgsVectorLayer& pages) {
  QgsLayoutAtlas& atlas = *layout.atlas();
  atlas.setCoverageLayer(&pages);
  atlas.setEnabled(true);
  atlas.setHideCoverage(false);
  atlas.setFilterFeatures(false);
  atlas.setPageNameExpression("page");
  atlas.setSortFeatures(true);
  atlas.setSortAscending(true);
  atlas.setSortExpression("book_order");
  QString error;
  atlas.setFilenameExpression("'page_' || @atlas_featurenumber", error);
  layout.setCustomProperty("singleFile", true);
}

QFont bookFont(double points, bool bold) {
  QFont font;
  font.setPointSizeF(points);
  font.setBold(bold);
  return font;
}

QFont fitted(QFont font, const QString& text, double width) {
  while (font.pointSizeF() > 1 && QgsLayoutUtils::textWidthMM(font, text) > 0.97 * width) {
    font.setPointSizeF(font.pointSizeF() - 0.25);
  }
  return font;
}

double lineSpacingOf(const QFont& font) {
  // QGIS sets text in tenths of a millimetre, and Qt starts each line on a whole one.
  return std::ceil(QFontMetricsF(QgsLayoutUtils::scaledFontPixelSize(font)).lineSpacing()) / 10;
}

QFont inTextUnits(QFont font) {
  font.setPixelSize(qRound(font.pointSizeF() * 25.4 / 72 * compat::kTextUnits));
  return font;
}

double textHeightOf(const QString& text, const QFont& font, double width) {
  const QRectF room(0, 0, compat::kTextUnits * width, 1e6);
  return QFontMetricsF(inTextUnits(font)).boundingRect(room, Qt::TextWordWrap, text).height() /
         compat::kTextUnits;
}

QgsLayoutItemLabel* addLabel(QgsLayout& layout, const QString& id, const QString& text,
                             const QFont& font, const ItemPlace& place, Qt::Alignment alignment) {
  auto* label = addItem<QgsLayoutItemLabel>(layout, id, place);
  label->setText(text);
  compat::setFont(*label, font, lineSpacingOf(font));
  label->setMargin(0);
  label->setHAlign(static_cast<Qt::AlignmentFlag>(int(alignment & Qt::AlignHorizontal_Mask)));
  label->setVAlign(alignment.testFlag(Qt::AlignTop) ? Qt::AlignTop : Qt::AlignVCenter);
  return label;
}

QString literal(QString text) {
  const QChar joiner(0x2060);
  return text.replace("[%", QString("[") + joiner + '%')
      .replace("$CURRENT_DATE", QString("$") + joiner + "CURRENT_DATE");
}

void linkLabel(QgsLayoutItemLabel& label, const QString& expression) {
  label.setCustomProperty(kLinkProperty, expression);
}

std::vector<PageLink> labelLinksOf(const QgsLayout& layout) {
  QList<QgsLayoutItemLabel*> labels;
  layout.layoutItems(labels);
  const QgsExpressionContext context = layout.createExpressionContext();
  std::vector<PageLink> links;
  for (const QgsLayoutItemLabel* label : labels) {
    const QString expression = label->customProperty(kLinkProperty).toString();
    if (expression.isEmpty() || !label->isVisible()) continue;
    const QVariant number = QgsExpression(expression).evaluate(&context);
    if (!number.isNull()) links.push_back({label->sceneBoundingRect(), number.toLongLong()});
  }
  return links;
}

void showPart(QgsLayoutItemMap& map, const BookPart& part) {
  map.setCrs(part.crs);
  // The item takes the shape of its extent, and a new one has none to zoom from.
  const QSizeF size = map.rect().size().scaled(part.extent.width(), part.extent.height(),
                                               Qt::KeepAspectRatioByExpanding);
  map.setExtent(QgsRectangle::fromCenterAndSize(part.extent.center(), size.width(), size.height()));
}

QgsLayoutItemMap* addMap(QgsLayout& layout, const QString& id, const ItemPlace& place,
                         const BookPart& part) {
  auto* map = addItem<QgsLayoutItemMap>(layout, id, place);
  showPart(*map, part);
  const QColor background = layout.project()->backgroundColor();
  if (background.isValid()) map->setBackgroundColor(background);
  map->setFrameEnabled(true);
  map->setFrameStrokeWidth(QgsLayoutMeasurement(0.2));
  return map;
}

void showLayers(QgsLayoutItemMap& map, const QList<QgsMapLayer*>& layers) {
  map.setLayers(layers);
  map.setKeepLayerSet(true);
}

void followCrs(QgsLayoutItemMap& map, const BookPlan& plan) {
  showPart(map, plan.parts.front());
  define(map, ItemProperty::MapCrs, plan.parts.size() > 1 ? "map_crs" : "");
}

void followPart(QgsLayoutItemMap& map, const BookPlan& plan) {
  followCrs(map, plan);
  define(map, ItemProperty::MapXMin, "book_xmin");
  define(map, ItemProperty::MapYMin, "book_ymin");
  define(map, ItemProperty::MapXMax, "book_xmax");
  define(map, ItemProperty::MapYMax, "book_ymax");
}

void addScaleBar(QgsLayoutItemMap& map, const BookPart& part, double groundLength,
                 const ItemPlace& place, double zoom) {
  if (part.crs.isGeographic() || !part.pages.begin()->second.scale) return;
  auto* bar = addItem<QgsLayoutItemScaleBar>(*map.layout(), "Scale bar", place);
  QgsTextFormat format;
  format.setFont(bookFont(6));
  format.setSize(6 * zoom);
  bar->setTextFormat(format);
  bar->setStyle("Single Box");
  bar->setHeight(0.8 * zoom);
  bar->setLabelBarSpace(0.6 * zoom);
  bar->setBoxContentSpace(0);
  bar->lineSymbol()->setWidth(0.12);
  bar->setNumberOfSegmentsLeft(0);
  bar->setNumberOfSegments(2);
  const double room = 0.75 * place.width.value();
  const GroundUnit unit = groundUnitOf(part.crs, 6 * room * groundLength);
  // QGIS takes the longest segment of one digit that fits.
  const double millimetres = unit.mapUnits / groundLength;
  const double segment = roundedDown(room / 2 / millimetres);
  const double longest = 1.05 * 2 * segment * millimetres;
  bar->setMinimumBarWidth(0.45 * longest);
  bar->setMaximumBarWidth(longest);
  const bool hasUnit = part.crs.mapUnits() != compat::kUnknownUnit;
  if (hasUnit || unitsPerMetreOf(part.crs) == 1) {
    compat::fitWidth(*bar);
  } else {
    // QGIS would choose a round number of the CRS's own unit.
    bar->setUnitsPerSegment(segment * unit.mapUnits);
  }
  bar->setUnits(hasUnit ? QgsUnitTypes::decodeDistanceUnit(unit.code) : compat::kUnknownUnit);
  bar->setMapUnitsPerScaleBarUnit(hasUnit ? 1 : unit.mapUnits);
  bar->setUnitLabel(unit.name);
  bar->setLinkedMap(&map);
  bar->attemptResize(QgsLayoutSize(0, 0));
}

void addNorthArrow(QgsLayoutItemMap& map, const ItemPlace& place) {
  auto* arrow = addItem<QgsLayoutItemPicture>(*map.layout(), "North arrow", place);
  arrow->setPictureAnchor(QgsLayoutItem::Middle);
  compat::setSvg(*arrow, "base64:" + QByteArray(kNorthArrow).toBase64());
  if (map.presetCrs().isValid()) arrow->setNorthMode(QgsLayoutItemPicture::TrueNorth);
  arrow->setLinkedMap(&map);
}

}  // namespace rectcover::host::book
