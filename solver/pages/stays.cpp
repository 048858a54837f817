#include "solver/pages/stays.h"

#include <algorithm>
#include <optional>

namespace rectcover {

Route routeAlong(const std::vector<Line>& lines, double pause) {
  Route route;
  double travelled = 0;
  for (const Line& line : lines) {
    if (line.empty()) continue;
    route.lineStarts.push_back(travelled);
    for (std::size_t i = std::min<std::size_t>(1, line.size() - 1); i < line.size(); ++i) {
      const Point from = line[i > 0 ? i - 1 : 0];
      route.legs.push_back({from, line[i], travelled, gapBetween(from, line[i])});
      travelled += route.legs.back().length;
    }
    travelled += pause;
  }
  return route;
}

std::vector<Stay> staysAlong(const Route& route, const SheetSet& sheets, const Budget& budget) {
  const double slack = staySlack(sheets);
  std::vector<Stay> stays;
  std::vector<std::optional<std::size_t>> latest(sheets.size());
  for (const Leg& leg : route.legs) {
    if (budget.stopped()) break;
    const auto visit = [&](std::size_t sheet) {
      const auto shares = sectionWithin(sheets.toOwn(sheet, leg.from), sheets.toOwn(sheet, leg.to),
                                        grown(sheets.box(sheet), slack));
      if (!shares) return;
      const Stay stay{leg.start + shares->from * leg.length, leg.start + shares->to * leg.length,
                      sheet, pointBetween(leg.from, leg.to, shares->from),
                      pointBetween(leg.from, leg.to, shares->to)};
      std::optional<std::size_t>& open = latest[sheet];
      if (open && stay.enter <= stays[*open].leave + slack) {
        stays[*open].leave = stay.leave;
        stays[*open].exit = stay.exit;
      } else {
        open = stays.size();
        stays.push_back(stay);
      }
    };
    sheets.tree().forEach(
        [&](const Box& box) { return sectionWithin(leg.from, leg.to, box).has_value(); }, visit);
  }
  std::ranges::stable_sort(stays, {}, &Stay::enter);
  return stays;
}

}  // namespace rectcover
