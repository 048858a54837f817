#include "processing/book/strip_tables.h"

#include <qgscoordinatetransform.h>

#include <functional>

#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "processing/book/match_lines.h"
#include "processing/book/route_marks.h"
#include "processing/book/route_text.h"

namespace rectcover::host::book {
namespace {

class StripTables {
 public:
  explicit StripTables(const BookPlan& plan) : plan_(plan) {
    QgsFields match;
    for (const char* name : {"book_order", "other_page"}) match.append(compat::integerField(name));
    match.append(compat::realField("rotation"));
    match.append(compat::textField("text"));
    QgsFields mark;
    mark.append(compat::integerField("book_order"));
    for (const char* name : {"kind", "text"}) mark.append(compat::textField(name));
    const auto& crs = plan.sheets->crs;
    matchLines_ = {compat::WkbType::LineString, crs, match};
    matchLabels_ = {compat::WkbType::Point, crs, match};
    marks_ = {compat::WkbType::LineString, crs, mark};
    markLabels_ = {compat::WkbType::Point, crs, mark};
  }

  void addPart(BookPart& part, const std::optional<PartRoute>& route,
               const QgsCoordinateTransformContext& context, Reporter& reporter) {
    transform_ = QgsCoordinateTransform(part.crs, plan_.sheets->crs, context);
    std::map<qlonglong, std::size_t> onRoute;
    for (std::size_t page = 1; route && page <= part.pages.size(); ++page)
      onRoute[route->numberOf(page)] = page;
    QStringList stale;
    for (auto& [number, page] : part.pages) {
      reporter.throwIfCancelled();
      ++order_;
      if (route) {
        addFollowed(page, onRoute[number], *route, part);
      } else if (!addStored(page, part)) {
        stale << QString::number(number);
      }
    }
    if (stale.isEmpty()) return;
    reporter.warning(
        wording::tr("Sheets were moved, so some match lines of these pages are left out and their "
                    "distances may be wrong: %1. Give the route to have them worked out afresh.")
            .arg(wording::shortList(stale)));
  }

  std::vector<OwnTable> tables() && {
    std::vector<OwnTable> all{{LayerRole::MatchLines, std::move(matchLines_)},
                              {LayerRole::MatchLabels, std::move(matchLabels_)},
                              {LayerRole::RouteMarks, std::move(marks_)},
                              {LayerRole::RouteLabels, std::move(markLabels_)}};
    std::erase_if(all, [](const OwnTable& own) { return own.table.rows.empty(); });
    return all;
  }

 private:
  [[nodiscard]] QString matchText(qlonglong page) const {
    return plan_.words.printed("Match line: page %1").arg(page);
  }

  /// False if a line no longer lies on both of its pages.
  bool addStored(const BookPage& page, const BookPart& part) {
    std::vector<MatchLine> lines;
    QStringList texts;
    bool allHold = true;
    for (const MatchLine& line : matchLinesIn(plan_.valueOf(page, "match"))) {
      const auto other = part.pages.find(line.page);
      if (line.page == page.number || other == part.pages.end()) continue;
      const bool holds = crossesOn(line, page.sheet) && crossesOn(line, other->second.sheet);
      allHold = allHold && holds;
      if (!holds) continue;
      lines.push_back(line);
      texts << matchText(line.page);
    }
    PageSpace space(page, {});
    addMatchLines(lines, texts, space);
    return allHold;
  }

  void addFollowed(BookPage& page, std::size_t place, const PartRoute& route,
                   const BookPart& part) {
    const StripPage& own = route.strip().pages[place - 1];
    const std::vector<MatchLine> lines =
        matchLinesOf(own, std::bind_front(&PartRoute::numberOf, &route));
    QStringList texts;
    const auto add = [&](const StretchEnd& end, const QString& pattern) {
      if (!hasMatchLine(end)) return;
      texts << matchText(route.numberOf(end.page)) + '\n' +
                   pattern.arg(
                       distanceTextOf(route.groundDistanceAt(end.distance), part, plan_.words));
    };
    for (const Stretch& stretch : own.stretches) {
      add(stretch.from, plan_.words.printed("route enters at %1"));
      add(stretch.to, plan_.words.printed("route leaves at %1"));
    }
    page.fresh["match"] = matchTextOf(lines);
    page.fresh["from_dist"] = own.stretches.empty() ? QVariant() : own.from;
    page.fresh["to_dist"] = own.stretches.empty() ? QVariant() : own.to;

    PageSpace space(page, route.samplesIn(boxInFrame(page.sheet, 0), page.groundLength()));
    addMatchLines(lines, texts, space);
    for (const RouteMark& mark : routeMarksOn(place, route, part, plan_.words, space)) {
      const QVector<QVariant> values{order_, mark.kind, mark.text};
      marks_.rows.push_back({moved(lineGeometryOf(mark.line), transform_), values});
      if (!mark.text.isEmpty())
        markLabels_.rows.push_back({moved(geometryOf(mark.label), transform_), values});
    }
  }

  void addMatchLines(const std::vector<MatchLine>& lines, const QStringList& texts,
                     PageSpace& space) {
    for (const MatchLine& line : lines) keepClearOf(line, space);
    int index = 0;
    for (const MatchLine& line : lines) {
      const DrawnMatch drawn = drawMatchLine(line, texts[index], space);
      const QVector<QVariant> values{order_, line.page, drawn.rotation, texts[index++]};
      matchLines_.rows.push_back({moved(lineGeometryOf(drawn.line), transform_), values});
      matchLabels_.rows.push_back({moved(geometryOf(drawn.label), transform_), values});
    }
  }

  const BookPlan& plan_;
  QgsCoordinateTransform transform_;
  qlonglong order_ = 0;
  Table matchLines_;
  Table matchLabels_;
  Table marks_;
  Table markLabels_;
};

}  // namespace

std::vector<OwnTable> stripTablesOf(BookPlan& plan, const Table& target,
                                    const QgsCoordinateTransformContext& context,
                                    Reporter& reporter) {
  if (!plan.isStrip()) return {};
  if (target.rows.empty()) {
    reporter.info(wording::tr(
        "To have the start, the end, the direction and the distances marked, give the route."));
  }
  const auto routes = routesOf(plan, target, context, reporter);
  StripTables tables(plan);
  for (std::size_t index = 0; index < routes.size(); ++index) {
    tables.addPart(plan.parts[index], routes[index], context, reporter);
    writeRouteTexts(plan.parts[index], routes[index], plan);
  }
  return std::move(tables).tables();
}

}  // namespace rectcover::host::book
