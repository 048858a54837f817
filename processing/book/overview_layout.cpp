#include "processing/book/overview_layout.h"

#include <qgslayoutatlas.h>

#include <algorithm>

#include "processing/book/page_table.h"
#include "processing/book/page_template.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host::book {

std::unique_ptr<QgsPrintLayout> newOverviewLayout(QgsProject& project, const BookPlan& plan,
                                                  const BookLayers& layers, const QString& title) {
  const BookPart& first = plan.parts.front();
  const bool isBatch = plan.parts.size() > 1;
  const QSizeF paper = turnedLike(plan.paper, {first.extent.width(), first.extent.height()});
  auto layout = newLayout(project, paper);

  constexpr double kEdge = 10;
  constexpr double kTitleHeight = 11;
  constexpr double kFootHeight = 7;
  constexpr double kBarWidth = 50;
  const double width = paper.width() - 2 * kEdge;
  const double foot = paper.height() - kEdge - kFootHeight;
  QgsLayoutItemMap* map = addMap(
      *layout, "Map", {kEdge, kEdge + kTitleHeight, width, foot - kEdge - kTitleHeight}, first);
  showLayers(*map, layers.onOverview());

  QFont font = bookFont(20, true);
  for (const BookPart& part : plan.parts) {
    font = fitted(font, headingOf(part, title), width - kTitleHeight);
  }
  // A long title takes two lines rather than tiny letters.
  if (font.pointSizeF() < 10) font.setPointSizeF(std::min(10.0, 1.8 * font.pointSizeF()));
  addLabel(*layout, "Title", isBatch ? "[% book_title %]" : literal(headingOf(first, title)), font,
           {kEdge, kEdge - 1, width - kTitleHeight, kTitleHeight}, Qt::AlignLeft);
  addLabel(*layout, "Note", isBatch ? "[% book_note %]" : summaryOf(first), bookFont(9),
           {kEdge + kBarWidth, foot + 1, width - kBarWidth, kFootHeight - 1}, Qt::AlignRight);
  addScaleBar(*map, first, map->extent().width() / width,
              {kEdge, foot + 2, kBarWidth, kFootHeight - 2}, 1.2);
  addNorthArrow(*map, {kEdge + width - 9, kEdge, 9, 9});

  if (isBatch) {
    followPart(*map, plan);
    coverPages(*layout, layers.pages());
    QString error;
    layout->atlas()->setFilterExpression("page = book_first", error);
    layout->atlas()->setFilterFeatures(true);
    layout->atlas()->setPageNameExpression("book_title");
  }
  layout->refresh();
  return layout;
}

std::vector<PageLink> sheetLinksOf(const QgsLayout& overview, const BookPart& part) {
  const QTransform toLayout = mainMapOf(overview)->layoutToMapCoordsTransform().inverted();
  std::vector<PageLink> links;
  for (const auto& [number, page] : part.pages) {
    const auto& [box, angle] = page.sheet;
    const double side = 0.5 * std::min(box.width(), box.height());
    const Box middle = boxAround(rotated(centreOf(box), angle), side, side);
    links.push_back({toLayout.mapRect(QRectF(middle.x0, middle.y0, side, side)), number});
  }
  return links;
}

}  // namespace rectcover::host::book
