#include "processing/book/detail_layout.h"

#include <qgsexpressioncontextutils.h>

#include "processing/book/credits.h"
#include "processing/book/overview_layout.h"
#include "processing/book/page_table.h"

namespace rectcover::host::book {

DetailLayout newDetailLayout(QgsProject& project, const Manuscript& manuscript,
                             const BookLayers& layers, const BookOptions& options,
                             std::size_t first, std::size_t end) {
  constexpr double kCaptionHeight = 6;
  const BookPlan& plan = manuscript.plan;
  const OverviewPage page(plan, {});
  DetailLayout details;
  for (std::size_t index = first; index < end; ++index) {
    const BookPart& part = plan.parts[index];
    int insets = 0;
    double top = 0;
    for (const DetailView& view : manuscript.overviews[index].details) {
      if (!details.layout) details.layout = newLayout(project, page.paper);
      QgsPrintLayout& layout = *details.layout;
      const int place = view.isInset ? insets++ % 4 : 0;
      if (place == 0) {
        details.names.emplace_back();
        top = addPages(layout, details.names.size()).back();
      }
      details.names.back() << view.name;
      const QRectF frame = (view.isInset ? page.inset(place) : page.map).translated(0, top);
      const QString id = "Detail " + view.name + (plan.parts.size() > 1 ? ", " + part.name : "");
      QgsLayoutItemMap* map = addMap(layout, id, placeOf(frame), {{}, part.crs, {}, view.extent});
      showLayers(*map, layers.onOverview());
      options.applyStyles(*map);
      QgsExpressionContextUtils::setLayoutItemVariables(
          map, {{"book_part", static_cast<qlonglong>(index + 1)},
                {"key_view", view.name},
                {"key_size", view.points}});
      const QString caption = headingOf(part, plan.words.printed("Detail %1").arg(view.name));
      addLabel(layout, "Title", literal(caption),
               fitted(bookFont(11, true), caption, frame.width()),
               {frame.left(), frame.top() - kCaptionHeight, frame.width(), kCaptionHeight},
               Qt::AlignLeft);
      if (place == 0) {
        const QRectF foot(page.map.bottomLeft() + QPointF(0, top + 1),
                          page.room.bottomRight() + QPointF(0, top));
        showCredits(options.credits, *map, addCreditsLabel(layout, placeOf(foot)));
      }
      for (const qlonglong number : view.pages) {
        details.links.push_back(sheetLinkOn(*map, part.pages.at(number)));
      }
    }
  }
  return details;
}

}  // namespace rectcover::host::book
