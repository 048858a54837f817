#include "solver/engines/strip/itinerary.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace rectcover::strip {
namespace {

/// Turns a row of sections that overlap each other into readings that meet.
void addReadings(const std::vector<Reading>& row, const std::vector<Reading>& planned,
                 std::vector<Reading>& readings) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    Reading reading = row[i];
    if (i > 0 && reading.places.from <= readings.back().places.to) {
      Section& before = readings.back().places;
      const Section shared{std::max(before.from, reading.places.from), before.to};
      const auto plan = std::ranges::lower_bound(
          planned, shared.from, {}, [](const Reading& other) { return other.places.to; });
      const bool asPlanned =
          plan != planned.end() && plan->places.to > before.from && plan->places.to <= shared.to;
      before.to = asPlanned ? plan->places.to : (shared.from + shared.to) / 2;
      reading.places.from = before.to;
    }
    readings.push_back(reading);
  }
}

}  // namespace

std::vector<std::vector<std::size_t>> Itinerary::readingsByPage() const {
  std::vector<std::vector<std::size_t>> indices(poses.size());
  for (std::size_t i = 0; i < readings.size(); ++i) indices[readings[i].page].push_back(i);
  return indices;
}

ConvexHull Itinerary::hullOf(const std::vector<std::size_t>& indices,
                             const PathIndex& index) const {
  std::vector<Point> points;
  for (const std::size_t i : indices) index.collect(readings[i].places, points);
  return ConvexHull().with(points);
}

std::vector<Reading> readingsOf(const Path& path, std::vector<Reading> offers,
                                const std::vector<Reading>& planned) {
  std::ranges::stable_sort(offers, {}, [](const Reading& offer) { return offer.places.from; });
  std::vector<Reading> readings;
  std::vector<bool> isOpen;
  for (const Reading& offer : offers) isOpen.resize(std::max(isOpen.size(), offer.page + 1));
  auto next = offers.begin();
  for (const Section& part : path.parts) {
    std::vector<Reading> row;
    std::vector<Reading> here;
    std::size_t fixed = 0;  // The row up to here opens pages, and stays as it is.
    double reached = part.from;
    while (!here.empty() || (next != offers.end() && next->places.from <= part.to)) {
      if (here.empty()) reached = std::max(reached, next->places.from);
      for (; next != offers.end() && next->places.from <= reached; ++next) here.push_back(*next);
      std::erase_if(here, [&](const Reading& offer) {
        return offer.places.to <= reached && part.length() > 0;
      });
      if (here.empty()) continue;
      const Reading best = std::ranges::max(here, {}, [&](const Reading& offer) {
        return std::pair<bool, double>(isOpen[offer.page], offer.places.to);
      });
      // Nobody turns back to a page for a piece that the next page shows as well.
      while (row.size() > fixed &&
             (row.size() > 1 ? row[row.size() - 2].places.to : part.from) >= best.places.from) {
        row.pop_back();
      }
      if (!isOpen[best.page]) fixed = row.size() + 1;
      isOpen[best.page] = true;
      row.push_back(best);
      reached = best.places.to;
      if (part.length() == 0) break;
    }
    addReadings(row, planned, readings);
  }
  return readings;
}

Itinerary itineraryOn(const PathIndex& index, const std::vector<Pose>& poses, const Window& window,
                      const std::vector<Reading>& planned) {
  std::vector<Reading> offers;
  for (std::size_t page = 0; page < poses.size(); ++page) {
    for (const Section& places : index.carriedBy(poses[page], window)) {
      offers.push_back({places, page});
    }
  }
  Itinerary itinerary{{}, readingsOf(index.path(), std::move(offers), planned)};
  std::vector<std::optional<std::size_t>> numbers(poses.size());
  for (Reading& reading : itinerary.readings) {
    std::optional<std::size_t>& number = numbers[reading.page];
    if (!number) {
      number = itinerary.poses.size();
      itinerary.poses.push_back(poses[reading.page]);
    }
    reading.page = *number;
  }
  return itinerary;
}

}  // namespace rectcover::strip
