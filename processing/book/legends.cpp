#include "processing/book/legends.h"

#include <qgslayertree.h>
#include <qgslayoutitemlegend.h>
#include <qgslayoutpagecollection.h>
#include <qgslayoututils.h>
#include <qgslegendrenderer.h>
#include <qgsmaplayerlegend.h>

#include <span>

namespace rectcover::host::book {
namespace {

constexpr double kLegendEdge = 12;
constexpr double kLegendHeading = 12;
constexpr int kMostLegendColumns = 6;

/// One row of a layer's legend.
struct LegendRow {
  QgsMapLayer* layer;
  int number;
};

/// A legend that is filled, and measured, again and again.
class LegendFitter {
 public:
  LegendFitter(QgsLayoutItemMap& map, const QRectF& room)
      : legend_(new QgsLayoutItemLegend(map.layout())), room_(room.size()) {
    legend_->setId("Legend");
    map.layout()->addLayoutItem(legend_);
    legend_->setAutoUpdateModel(false);
    legend_->model()->rootGroup()->removeAllChildren();
    legend_->setLinkedMap(&map);
    legend_->setSplitLayer(true);
    legend_->setColumnSpace(6);
    legend_->setBoxSpace(0);
    legend_->setResizeToContents(false);
    legend_->attemptSetSceneRect(room);
  }

  std::vector<LegendRow> rowsOf(const QList<QgsMapLayer*>& layers) {
    std::vector<LegendRow> rows;
    for (QgsMapLayer* layer : layers) {
      QgsLayerTreeLayer* node = legend_->model()->rootGroup()->addLayer(layer);
      const auto count = legend_->model()->layerOriginalLegendNodes(node).size();
      for (int number = 0; number < count; ++number) rows.push_back({layer, number});
    }
    return rows;
  }

  /// Takes as many of the first rows as fit, and at least one. Returns how many.
  std::size_t take(std::span<const LegendRow> rows) {
    if (fits(rows)) return rows.size();
    std::size_t fitting = 1;
    for (std::size_t tooMany = rows.size(); tooMany - fitting > 1;) {
      const std::size_t middle = std::min(4 * fitting, (fitting + tooMany) / 2);
      (fits(rows.first(middle)) ? fitting : tooMany) = middle;
    }
    fits(rows.first(fitting));
    return fitting;
  }

 private:
  /// In the fewest columns.
  bool fits(std::span<const LegendRow> rows) {
    QgsLayerTree& root = *legend_->model()->rootGroup();
    root.removeAllChildren();
    for (auto row = rows.begin(); row != rows.end();) {
      QgsLayerTreeLayer* node = root.addLayer(row->layer);
      QList<int> numbers;
      for (; row != rows.end() && row->layer == node->layer(); ++row) numbers << row->number;
      if (numbers.size() == legend_->model()->layerOriginalLegendNodes(node).size()) continue;
      QgsMapLayerLegendUtils::setLegendNodeOrder(node, numbers);
      legend_->model()->refreshLayerLegend(node);
    }
    QgsRenderContext context =
        QgsLayoutUtils::createRenderContextForMap(legend_->linkedMap(), nullptr);
    for (int columns = 1; columns <= kMostLegendColumns; ++columns) {
      legend_->setColumnCount(columns);
      const QSizeF size =
          QgsLegendRenderer(legend_->model(), legend_->legendSettings()).minimumSize(&context);
      // More columns would not help a text that is wider than the page.
      if (size.height() <= room_.height()) return columns == 1 || size.width() <= room_.width();
    }
    return false;
  }

  QgsLayoutItemLegend* legend_;
  QSizeF room_;
};

}  // namespace

std::unique_ptr<QgsPrintLayout> newLegendLayout(QgsProject& project, const BookPlan& plan,
                                                const QList<QgsMapLayer*>& layers,
                                                const BookOptions& options) {
  const QSizeF paper = plan.binding.turned(plan.paper, {1, 2});
  auto layout = newLayout(project, paper);
  // Symbols whose sizes are in map units take the pages' scale from a map that is not printed.
  BookPart sample{{}, plan.parts.front().crs, {}, {}};
  const BookPage& first = plan.parts.front().pages.begin()->second;
  const double side = 10 * first.groundLength();
  sample.extent = QgsRectangle::fromCenterAndSize(plan.parts.front().extent.center(), side, side);
  QgsLayoutItemMap* map = addMap(*layout, "Scale of the legend", {0, 0, 10, 10}, sample);
  showLayers(*map, layers);
  options.applyStyles(*map);
  map->setVisibility(false);

  const QRectF room = plan.binding.roomOn(paper, kLegendEdge, {});
  std::vector<LegendRow> rows;
  std::size_t done = 0;
  for (std::size_t pages = 1; pages == 1 || done < rows.size(); ++pages) {
    const QRectF area = room.translated(0, addPages(*layout, pages).back());
    addLabel(*layout, "Heading", plan.words.printed("Legend"), bookFont(16, true),
             {area.left(), area.top() - 2, area.width(), kLegendHeading},
             Qt::AlignLeft | Qt::AlignTop);
    LegendFitter legend(*map, area.adjusted(0, kLegendHeading, 0, 0));
    if (pages == 1) rows = legend.rowsOf(layers);
    if (rows.empty()) return nullptr;
    done += legend.take(std::span(rows).subspan(done));
  }
  return layout;
}

void restrictLegends(QgsLayout& layout, const QList<QgsMapLayer*>& layers) {
  QList<QgsLayoutItemLegend*> legends;
  layout.layoutItems(legends);
  for (QgsLayoutItemLegend* legend : legends) {
    if (!legend->autoUpdateModel()) continue;
    legend->setAutoUpdateModel(false);
    QgsLayerTree& root = *legend->model()->rootGroup();
    for (QgsLayerTreeLayer* node : root.findLayers()) {
      if (layers.contains(node->layer())) continue;
      QgsLayerTree::toGroup(node->parent())->removeChildNode(node);
    }
    root.removeChildrenGroupWithoutLayers();
    for (QgsMapLayer* layer : layers) {
      if (root.findLayer(layer) == nullptr) root.addLayer(layer);
    }
  }
}

void hideFromLegends(QgsLayerTreeGroup& group) {
  // The enum for this has moved between versions, and what it sets has not.
  group.setCustomProperty("legend/title-style", "hidden");
  for (QgsLayerTreeLayer* node : group.findLayers()) {
    node->setCustomProperty("legend/title-style", "hidden");
    QgsMapLayerLegendUtils::setLegendNodeOrder(node, {});
    node->layer()->legend()->itemsChanged();
  }
}

}  // namespace rectcover::host::book
