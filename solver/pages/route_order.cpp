#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <tuple>

#include "rectcover/box.h"
#include "solver/pages/order.h"
#include "solver/pages/stays.h"

namespace rectcover {
namespace {

std::vector<Line> stretchesOf(const Journey& journey) {
  std::vector<Line> stretches;
  for (const Trail& trail : journey.trails) {
    Line& stretch = stretches.emplace_back();
    for (const auto& [line, backwards] : trail.lines) {
      stretch.insert(stretch.end(), line->begin(), line->end());
      if (backwards) std::reverse(stretch.end() - std::ssize(*line), stretch.end());
    }
  }
  return stretches;
}

using Places = std::vector<std::optional<double>>;

/// A traveller keeps a sheet until the route leaves it, then takes the one that lasts longest. A
/// sheet's place is where it is first taken, so a corner cut on the way does not count.
Places placesOnRoute(const std::vector<Stay>& stays, std::size_t sheetCount, double slack) {
  Places places(sheetCount);
  const auto place = [&](const Stay& stay) {
    if (!places[stay.sheet]) places[stay.sheet] = (stay.enter + stay.leave) / 2;
  };
  double reached = -kInfinity;
  for (std::size_t next = 0; next < stays.size();) {
    const double here = std::max(reached, stays[next].enter) + slack;
    const Stay* best = &stays[next];
    for (; next < stays.size() && stays[next].enter <= here; ++next) {
      if (stays[next].leave > best->leave) best = &stays[next];
    }
    if (best->leave > reached) place(*best);
    reached = std::max(reached, best->leave);
  }
  for (const Stay& stay : stays) place(stay);
  return places;
}

/// Sheets that hold only the corridor, or nothing, go by the point of the route nearest to them.
void placeBesideRoute(const Route& route, const std::vector<Box>& sheets, Places& places) {
  if (std::find(places.begin(), places.end(), std::nullopt) == places.end()) return;
  std::vector<Box> bounds;
  bounds.reserve(route.legs.size());
  for (const Leg& leg : route.legs) bounds.push_back(hull(boxOf(leg.from), boxOf(leg.to)));
  const BoxTree legs(bounds);
  for (std::size_t sheet = 0; sheet < sheets.size(); ++sheet) {
    if (places[sheet]) continue;
    const Point centre = centreOf(sheets[sheet]);
    double nearest = kInfinity;
    const auto consider = [&](std::size_t index) {
      const auto& [from, to, start, length] = route.legs[index];
      const double share = nearestShare(from, to, centre);
      const double distance = gapBetween(pointBetween(from, to, share), centre);
      if (distance >= nearest) return;
      nearest = distance;
      places[sheet] = start + share * length;
    };
    if (const auto guess = legs.nearest(centre)) consider(guess->index);
    legs.forEach([&](const Box& box) { return contains(grown(box, nearest), centre); }, consider);
  }
}

}  // namespace

Groups routeOrder(const Journey& journey, const SheetSet& sheetSet, const Budget& budget) {
  const std::vector<Box>& sheets = sheetSet.bounds();
  const Route route = routeAlong(stretchesOf(journey), sheetSet.shortestSide());
  Places places =
      placesOnRoute(staysAlong(route, sheetSet, budget), sheets.size(), staySlack(sheetSet));
  if (budget.stopped()) return {};
  placeBesideRoute(route, sheets, places);

  std::vector<std::size_t> order(sheets.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return std::tie(places[a], sheets[b].y1, sheets[a].x0) <
           std::tie(places[b], sheets[a].y1, sheets[b].x0);
  });
  Groups groups;
  auto nextStart = route.lineStarts.begin();
  for (const std::size_t sheet : order) {
    const auto after = std::upper_bound(nextStart, route.lineStarts.end(), places[sheet]);
    if (groups.empty() || after != nextStart) groups.emplace_back();
    nextStart = after;
    groups.back().push_back(sheet);
  }
  return groups;
}

}  // namespace rectcover
