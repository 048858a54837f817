// Follows a route over sheets that are given, and need not be a cover.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/engines/strip/strip_job.h"

namespace rectcover::strip {
namespace {

/// Shares of a page's shorter side: what rounding may have moved a sheet, and a stored turn.
constexpr double kSheetPlay = 1e-6;
constexpr double kTurnPlay = 2e-4;

std::vector<Reading> offersOf(const PathIndex& index, const std::vector<Rectangle>& sheets,
                              double margin, Watch& watch) {
  std::vector<Reading> offers;
  for (std::size_t sheet = 0; sheet < sheets.size(); ++sheet) {
    watch.step();
    const Box room = grown(sheets[sheet].box, -margin);
    if (isEmpty(room)) continue;
    for (const Section& places : index.carriedBy({room, sheets[sheet].angle}))
      offers.push_back({places, sheet});
  }
  return offers;
}

/// The length of the path that no reading has.
double unreadBy(const std::vector<Reading>& readings, const Path& path) {
  double unread = 0;
  auto next = readings.begin();
  for (const Section& part : path.parts) {
    double reached = part.from;
    for (; next != readings.end() && next->places.from <= part.to; ++next) {
      unread += std::max(0.0, next->places.from - reached);
      reached = next->places.to;
    }
    unread += part.to - reached;
  }
  return unread;
}

/// Where the path passes the given turns, as the ends of readings.
std::vector<Reading> plannedAt(const std::vector<Point>& turns, const PathIndex& index,
                               double side) {
  std::vector<Reading> planned;
  for (const Point& turn : turns) {
    for (const Section& near : index.within({grown(boxOf(turn), kTurnPlay * side), 0})) {
      const double place = (near.from + near.to - index.overlap()) / 2;
      planned.push_back({{place, place}});
    }
  }
  std::ranges::sort(planned, {}, [](const Reading& reading) { return reading.places.to; });
  return planned;
}

/// A sheet that the traveller can do without was added on purpose. If it shows a place where the
/// page is turned, it takes the stretch round that place.
void spliceIn(const Reading& offer, std::vector<Reading>& readings) {
  for (std::size_t i = 0; i + 1 < readings.size(); ++i) {
    Section& before = readings[i].places;
    Section& after = readings[i + 1].places;
    const double turn = before.to;
    if (turn != after.from || turn <= offer.places.from || turn >= offer.places.to) continue;
    before.to = (std::max(before.from, offer.places.from) + turn) / 2;
    after.from = (std::min(after.to, offer.places.to) + turn) / 2;
    const Reading own{{before.to, after.from}, offer.page};
    readings.insert(readings.begin() + static_cast<std::ptrdiff_t>(i) + 1, own);
    return;
  }
}

struct Journal {
  std::vector<Reading> readings;  ///< Their pages are places in the list of sheets.
  double overlap = 0;
};

/// Keeps as much of the corridor and the overlap as leaves no more of the route unread than
/// must be.
Journal journalOf(const GivenStrip& given, const Path& path, double side, Watch& watch) {
  const auto with = [&](double margin, double overlap) {
    const PathIndex index(path, overlap);
    const std::vector<Reading> offers =
        offersOf(index, given.sheets, margin - kSheetPlay * side, watch);
    Journal journal{readingsOf(path, offers, plannedAt(given.turns, index, side)), overlap};
    std::vector<bool> isUsed(given.sheets.size());
    for (const Reading& reading : journal.readings) isUsed[reading.page] = true;
    for (const Reading& offer : offers) {
      if (isUsed[offer.page]) continue;
      const std::size_t count = journal.readings.size();
      spliceIn(offer, journal.readings);
      isUsed[offer.page] = journal.readings.size() > count;
    }
    return journal;
  };
  Journal bare = with(0, 0);
  const double least = unreadBy(bare.readings, path);
  for (const auto& [margin, overlap] :
       {std::pair{given.margin, given.overlap}, {given.margin, 0.0}, {given.margin / 2, 0.0}}) {
    Journal journal = with(margin, overlap);
    if (unreadBy(journal.readings, path) <= least) return journal;
  }
  return bare;
}

std::vector<MeasuredLine> measuredLinesOf(const MeasuredPath& route) {
  const Path& path = route.path();
  std::vector<MeasuredLine> lines;
  for (const Section& part : path.parts) {
    MeasuredLine& line = lines.emplace_back();
    for (std::size_t i = path.vertexAt(part.from); i <= path.vertexAt(part.to); ++i) {
      line.points.push_back(path.points[i]);
      line.distances.push_back(route.distanceAt(path.places[i]));
    }
  }
  return lines;
}

}  // namespace

std::optional<FollowedStrip> followed(const GivenStrip& given, Watch& watch) {
  double side = kInfinity;
  for (const Rectangle& sheet : given.sheets)
    side = std::min({side, sheet.box.width(), sheet.box.height()});
  const Journey journey =
      travelledJourney(given.stages, side, given.keepOrder, given.reverse, watch.scheduler);
  if (journey.isNetwork || journey.trails.empty()) return {};
  const MeasuredPath route(journey.trails, side);
  Journal journal = journalOf(given, route.path(), side, watch);
  const PathIndex index(route.path(), journal.overlap);

  // Each sheet stands where it is first used or, if it never is, where the route enters it.
  std::vector<std::optional<Section>> first(given.sheets.size());
  for (const Reading& reading : journal.readings) {
    if (!first[reading.page]) first[reading.page] = reading.places;
  }
  std::vector<Reading> aside;
  for (const Reading& offer : offersOf(index, given.sheets, 0, watch)) {
    if (first[offer.page]) continue;
    first[offer.page] = offer.places;
    aside.push_back(offer);
  }
  FollowedStrip strip;
  strip.sheets.resize(given.sheets.size());
  std::iota(strip.sheets.begin(), strip.sheets.end(), std::size_t{0});
  std::ranges::stable_sort(strip.sheets, {}, [&](std::size_t sheet) {
    return first[sheet] ? std::pair(first[sheet]->from, first[sheet]->to)
                        : std::pair(kInfinity, kInfinity);
  });
  std::vector<std::size_t> pageOf(given.sheets.size());
  for (const std::size_t sheet : strip.sheets) {
    pageOf[sheet] = strip.pages.size();
    strip.pages.push_back({.sheet = given.sheets[sheet], .stretches = {}});
  }
  for (Reading& reading : journal.readings) reading.page = pageOf[reading.page];
  addStretches(journal.readings, route, index, side, strip.pages);
  for (const Reading& offer : aside)
    addStretches({{offer.places, pageOf[offer.page]}}, route, index, side, strip.pages);

  strip.route = measuredLinesOf(route);
  for (std::size_t trail = 0; trail + journey.branches < journey.trails.size(); ++trail)
    strip.mainLength += journey.trails[trail].length;
  strip.unshown = unreadBy(journal.readings, route.path());
  return strip;
}

}  // namespace rectcover::strip
