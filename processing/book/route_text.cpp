#include "processing/book/route_text.h"

#include <qgslayoututils.h>

#include <algorithm>
#include <cmath>

#include "processing/book/layout_items.h"
#include "rectcover/box.h"

namespace rectcover::host::book {
namespace {

/// The most of the map's width that the text takes from the title.
constexpr double kRouteTextShare = 0.55;

QString rangeTextOf(double from, double to, const GroundUnit& unit, const PrintedWords& words) {
  return words.number(from / unit.mapUnits, unit.decimals) + " – " +
         words.number(to / unit.mapUnits, unit.decimals);
}

/// The pages that are read after this one's first stretch, up to the first new one. Empty if that
/// follows at once.
QStringList detourAfter(std::size_t page, const PartRoute& route) {
  const std::vector<StripPage>& pages = route.strip().pages;
  QStringList numbers;
  const StretchEnd* end = &pages[page - 1].stretches.front().to;
  constexpr int kMostPages = 6;
  while (end->page != 0 && numbers.size() < kMostPages) {
    numbers << QString::number(route.numberOf(end->page));
    if (end->page > page) return numbers.size() > 1 ? numbers : QStringList();
    const std::vector<Stretch>& stretches = pages[end->page - 1].stretches;
    const double distance = end->distance;
    end = &std::ranges::min_element(stretches, {}, [&](const Stretch& stretch) {
             return std::abs(stretch.from.distance - distance);
           })->to;
  }
  if (end->page != 0) numbers << "…";
  return numbers;
}

/// The fullest first.
QStringList routeTextsOf(std::size_t page, const PartRoute& route, const GroundUnit& unit,
                         const PrintedWords& words) {
  const StripPage& own = route.strip().pages[page - 1];
  if (own.stretches.empty()) return {""};
  QStringList ranges;
  for (const auto& [from, to] : own.stretches) {
    const bool isFirst = ranges.isEmpty();
    ranges << rangeTextOf(route.groundDistanceAt(isFirst ? own.from : from.distance),
                          route.groundDistanceAt(isFirst ? own.to : to.distance), unit, words);
  }
  QString first = ranges.takeFirst() + ' ' + unit.name;
  QStringList texts{first};
  if (const QStringList detour = detourAfter(page, route); !detour.isEmpty()) {
    first = (detour.size() == 1 ? words.printed("%1, then page %2")
                                : words.printed("%1, then pages %2"))
                .arg(first, detour.join(", "));
    texts.prepend(first);
  }
  for (int count = 1; count <= std::min<int>(static_cast<int>(ranges.size()), 4); ++count) {
    const QString again = ranges.mid(0, count).join("; ") + ' ' + unit.name;
    texts.prepend(
        words.printed("%1; again %2").arg(first, again + (count < ranges.size() ? " …" : "")));
  }
  return texts;
}

/// By the sheets' fields. The stretch between two pages' distances is taken from those pages.
void writeStoredDistances(BookPart& part, const BookPlan& plan) {
  std::multimap<double, BookPage*> byStart;
  for (auto& [number, page] : part.pages) {
    const QVariant from = plan.valueOf(page, "from_dist");
    if (!from.isNull() && !plan.valueOf(page, "to_dist").isNull())
      byStart.emplace(from.toDouble(), &page);
  }
  const GroundUnit unit = routeUnitOf(part);
  double reached = 0;
  double onGround = 0;
  for (const auto& [from, page] : byStart) {
    const double stretch = (page->stretch.width() + page->stretch.height()) / 2;
    const double start = onGround + (from - reached) * stretch;
    reached = plan.valueOf(*page, "to_dist").toDouble();
    onGround = start + (reached - from) * stretch;
    page->fresh["route_text"] =
        QString(rangeTextOf(start, onGround, unit, plan.words) + ' ' + unit.name);
  }
}

}  // namespace

QString distanceTextOf(double distance, const BookPart& part, const PrintedWords& words) {
  const GroundUnit unit = routeUnitOf(part);
  return words.number(distance / unit.mapUnits, unit.decimals) + ' ' + unit.name;
}

void writeRouteTexts(BookPart& part, const std::optional<PartRoute>& route, BookPlan& plan) {
  if (!route) return writeStoredDistances(part, plan);
  Margin& margin = plan.margin;
  double room = kInfinity;
  for (const auto& [number, page] : part.pages)
    room = std::min(room, kRouteTextShare * std::max(page.frame.width(), margin.rowWidth));
  if (margin.isNarrow()) room = margin.distanceWidth;
  const QFont font = bookFont(8 * margin.zoom);
  const auto widthOf = [&](const QString& text) {
    return QgsLayoutUtils::textWidthMM(font, text) + 2;
  };
  const GroundUnit unit = routeUnitOf(part);
  for (std::size_t page = 1; page <= part.pages.size(); ++page) {
    QStringList texts = routeTextsOf(page, *route, unit, plan.words);
    while (texts.size() > 1 && widthOf(texts.front()) > room) texts.removeFirst();
    part.pages.at(route->numberOf(page)).fresh["route_text"] = texts.front();
    margin.distanceWidth = std::max(margin.distanceWidth, widthOf(texts.front()));
  }
}

}  // namespace rectcover::host::book
