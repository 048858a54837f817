#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <tuple>

#include "rectcover/box.h"
#include "solver/pages/order.h"
#include "solver/pages/stages.h"

namespace rectcover {
namespace {

/// A piece of the route. `start` is the distance travelled before it.
struct Leg {
  Point from;
  Point to;
  double start = 0;
  double length = 0;
};

/// An unbroken stay on one sheet, in distance travelled.
struct Stay {
  double enter = 0;
  double leave = 0;
  std::size_t sheet = 0;
};

struct Route {
  std::vector<Leg> legs;
  std::vector<double> stretchStarts;
};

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

/// `pause` parts the stretches, so that no stay runs from one into the next.
Route routeAlong(const std::vector<Line>& stretches, double pause) {
  Route route;
  double travelled = 0;
  for (const Line& stretch : stretches) {
    route.stretchStarts.push_back(travelled);
    Point from = stretch.front();
    for (const Point& to : stretch) {
      const double length = std::hypot(to.x - from.x, to.y - from.y);
      route.legs.push_back({from, to, travelled, length});
      travelled += length;
      from = to;
    }
    travelled += pause;
  }
  return route;
}

/// The part of a leg within a box, as shares of its length.
std::optional<std::pair<double, double>> partWithin(const Leg& leg, const Box& box) {
  if (!meets(hull(boxOf(leg.from), boxOf(leg.to)), box)) return std::nullopt;
  double enter = 0;
  double leave = 1;
  const auto clip = [&](double from, double to, double low, double high) {
    if (from == to) return;
    const double a = (low - from) / (to - from);
    const double b = (high - from) / (to - from);
    enter = std::max(enter, std::min(a, b));
    leave = std::min(leave, std::max(a, b));
  };
  clip(leg.from.x, leg.to.x, box.x0, box.x1);
  clip(leg.from.y, leg.to.y, box.y0, box.y1);
  return enter <= leave ? std::optional(std::pair(enter, leave)) : std::nullopt;
}

/// Sorted by where they begin.
std::vector<Stay> staysAlong(const Route& route, const BoxTree& tree, std::size_t sheetCount,
                             double slack) {
  std::vector<Stay> stays;
  std::vector<std::optional<std::size_t>> latest(sheetCount);
  for (const Leg& leg : route.legs) {
    tree.descend(
        std::pair(0.0, 1.0), [&](const auto&, const Box& box) { return partWithin(leg, box); },
        [&](std::size_t sheet, const std::pair<double, double>& part) {
          const Stay stay{leg.start + part.first * leg.length, leg.start + part.second * leg.length,
                          sheet};
          std::optional<std::size_t>& open = latest[sheet];
          if (open && stay.enter <= stays[*open].leave + slack) {
            stays[*open].leave = stay.leave;
          } else {
            open = stays.size();
            stays.push_back(stay);
          }
        });
  }
  std::stable_sort(stays.begin(), stays.end(),
                   [](const Stay& a, const Stay& b) { return a.enter < b.enter; });
  return stays;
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
      const Point way{to.x - from.x, to.y - from.y};
      const Point offset{centre.x - from.x, centre.y - from.y};
      const double along = offset.x * way.x + offset.y * way.y;
      const double share = length > 0 ? std::clamp(along / length / length, 0.0, 1.0) : 0;
      const double distance = std::hypot(offset.x - share * way.x, offset.y - share * way.y);
      if (distance >= nearest) return;
      nearest = distance;
      places[sheet] = start + share * length;
    };
    if (const auto guess = legs.nearest(centre)) consider(guess->index);
    legs.forEach([&](const Box& box) { return contains(grown(box, nearest), centre); }, consider);
  }
}

}  // namespace

Groups routeOrder(const std::vector<Line>& lines, const std::vector<Box>& sheets,
                  const BoxTree& tree) {
  double side = kInfinity;
  for (const Box& sheet : sheets) side = std::min({side, sheet.width(), sheet.height()});
  const double slack = 1e-6 * side;
  const Route route = routeAlong(stretchesOf(journeyAlong(lines, side, Trust::Little)), side);
  Places places =
      placesOnRoute(staysAlong(route, tree, sheets.size(), slack), sheets.size(), slack);
  placeBesideRoute(route, sheets, places);

  std::vector<std::size_t> order(sheets.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return std::tie(places[a], sheets[b].y1, sheets[a].x0) <
           std::tie(places[b], sheets[a].y1, sheets[b].x0);
  });
  Groups groups;
  auto nextStart = route.stretchStarts.begin();
  for (const std::size_t sheet : order) {
    const auto after = std::upper_bound(nextStart, route.stretchStarts.end(), places[sheet]);
    if (groups.empty() || after != nextStart) groups.emplace_back();
    nextStart = after;
    groups.back().push_back(sheet);
  }
  return groups;
}

}  // namespace rectcover
