#include "processing/book/overview_layout.h"

#include <qgslayoutatlas.h>

#include <algorithm>
#include <set>

#include "processing/book/credits.h"
#include "processing/book/page_table.h"
#include "processing/book/page_template.h"
#include "processing/book/true_scale.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host::book {

std::unique_ptr<QgsPrintLayout> newOverviewLayout(QgsProject& project, const Manuscript& manuscript,
                                                  const BookLayers& layers,
                                                  const BookOptions& options) {
  const BookPlan& plan = manuscript.plan;
  const BookPart& first = plan.parts.front();
  const bool isBatch = plan.parts.size() > 1;
  const QString& title = options.title;
  const OverviewPage page(plan, false);
  auto layout = newLayout(project, page.paper);

  constexpr double kBarWidth = 50;
  constexpr double kRowHeight = 5;
  const double left = page.room.left();
  const double top = page.room.top();
  const double width = page.room.width();
  const double titleHeight = page.map.top() - top;
  const double foot = page.map.bottom() + 1;
  QgsLayoutItemMap* map = addMap(*layout, "Map", placeOf(page.map), first);
  showLayers(*map, layers.onOverview());
  options.applyStyles(*map);
  // A detail's letter may be larger than its frame, and must not be dropped at the map's edge.
  if (!std::ranges::all_of(manuscript.overviews,
                           [](const auto& one) { return one.details.empty(); })) {
    map->setMapFlags(map->mapFlags() | QgsLayoutItemMap::ShowPartialLabels);
  }

  QFont font = bookFont(20, true);
  for (const BookPart& part : plan.parts) {
    font = fitted(font, headingOf(part, title), width - titleHeight);
  }
  // A long title takes two lines rather than tiny letters.
  if (font.pointSizeF() < 10) font.setPointSizeF(std::min(10.0, 1.8 * font.pointSizeF()));
  addLabel(*layout, "Title", isBatch ? "[% book_title %]" : literal(headingOf(first, title)), font,
           {left, top - 1, width - titleHeight, titleHeight}, Qt::AlignLeft);
  addLabel(*layout, "Note", isBatch ? "[% book_note %]" : summaryOf(first, plan.words), bookFont(9),
           {left + kBarWidth, foot, width - kBarWidth, kRowHeight}, Qt::AlignRight);
  addScaleBar(*map, first, map->extent().width() / width, {left, foot + 0.5, kBarWidth, kRowHeight},
              1.2);
  addNorthArrow(*map, {left + width - 9, top, 9, 9});
  showCredits(options.credits, *map,
              addCreditsLabel(*layout, {left, foot + kRowHeight + 0.5, width, kRowHeight + 1}));

  if (isBatch) {
    followPart(*map, plan);
    coverPages(*layout, layers.pages());
    QString error;
    layout->atlas()->setFilterExpression("page = book_first", error);
    layout->atlas()->setFilterFeatures(true);
    layout->atlas()->setPageNameExpression("book_title");
  }
  makeOverviewBarsTrue(*map, plan, first);
  layout->refresh();
  return layout;
}

PageLink sheetLinkOn(const QgsLayoutItemMap& map, const BookPage& page) {
  const auto& [box, angle] = page.sheet;
  const Point middle = rotated(centreOf(box), angle);
  // The number may be larger than its sheet.
  constexpr double kLeastSide = 2.5;
  const double side = std::max(kLeastSide, 0.5 * std::min(box.width(), box.height()) *
                                               map.rect().width() / map.extent().width());
  QRectF area(0, 0, side, side);
  area.moveCenter(map.layoutToMapCoordsTransform().inverted().map(QPointF(middle.x, middle.y)));
  return {area, page.number};
}

std::vector<PageLink> sheetLinksOf(const QgsLayout& layout, const BookPart& part,
                                   const OverviewPlan& overview) {
  std::set<qlonglong> elsewhere;
  for (const DetailView& view : overview.details) {
    elsewhere.insert(view.pages.begin(), view.pages.end());
  }
  const QgsLayoutItemMap& map = *mainMapOf(layout);
  std::vector<PageLink> links;
  for (const auto& [number, page] : part.pages) {
    if (!elsewhere.contains(number)) links.push_back(sheetLinkOn(map, page));
  }
  return links;
}

}  // namespace rectcover::host::book
