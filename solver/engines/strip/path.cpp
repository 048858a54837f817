#include "solver/engines/strip/path.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <utility>

namespace rectcover::strip {
namespace {

/// The Douglas-Peucker method is quadratic at worst, so it gets this many segments at a time.
constexpr std::size_t kSimplifiedAtOnce = 256;

/// For each vertex, the first one at the same point.
std::vector<std::uint32_t> firstVisits(const std::vector<Point>& points) {
  std::vector<std::uint32_t> order(points.size());
  std::iota(order.begin(), order.end(), 0U);
  std::stable_sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) {
    return std::tie(points[a].x, points[a].y) < std::tie(points[b].x, points[b].y);
  });
  std::vector<std::uint32_t> first(points.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    const bool again = i > 0 && points[order[i]] == points[order[i - 1]];
    first[order[i]] = again ? first[order[i - 1]] : order[i];
  }
  return first;
}

/// A stretch that copies an earlier unbroken stretch, vertex by vertex.
struct Repeat : Section {
  bool turnsBack = false;  ///< It mirrors the stretch just before it.
};

std::vector<Repeat> repeatsOf(const Path& path) {
  const std::vector<std::uint32_t> first = firstVisits(path.points);
  std::vector<bool> startsPart(first.size() + 1);
  for (const Section& part : path.parts) startsPart[path.vertexAt(part.from)] = true;
  startsPart.back() = true;
  // How many segments from `start` on copy those from `source` on, which all lie before `start`.
  const auto copied = [&](std::size_t start, std::size_t source, bool forwards) {
    std::size_t count = 0;
    for (; !startsPart[start + count + 1]; ++count) {
      if (forwards ? source >= start || startsPart[source + 1] : startsPart[source]) break;
      source = forwards ? source + 1 : source - 1;
      if (first[source] != first[start + count + 1]) break;
    }
    return count;
  };
  std::vector<Repeat> repeats;
  for (std::size_t at = 0; at < first.size();) {
    const std::size_t mirrored = copied(at, at, false);
    const std::size_t count =
        std::max({mirrored, copied(at, first[at], false), copied(at, first[at], true)});
    if (count > 0) {
      repeats.push_back({{path.places[at], path.places[at + count]}, count == mirrored});
    }
    at += std::max<std::size_t>(count, 1);
  }
  return repeats;
}

/// Adds the vertices after `first` up to `last` that are needed. Returns the error.
double addSimplified(const Path& source, std::size_t first, std::size_t last, double tolerance,
                     Path& target) {
  const double length = source.places[last] - source.places[first];
  std::pair<double, std::size_t> worst{0, first};
  for (std::size_t i = first + 1; i < last; ++i) {
    const Point moved = pointBetween(source.points[first], source.points[last],
                                     (source.places[i] - source.places[first]) / length);
    worst = std::max(worst, {gapBetween(moved, source.points[i]), i});
  }
  if (worst.first <= tolerance) {
    target.extend(source.points[last], source.places[last]);
    return worst.first;
  }
  const double before = addSimplified(source, first, worst.second, tolerance, target);
  return std::max(before, addSimplified(source, worst.second, last, tolerance, target));
}

}  // namespace

void Path::extend(Point point, double place) {
  if (place <= places.back()) return;
  points.push_back(point);
  places.push_back(place);
  parts.back().to = place;
}

void Path::startPart(Point point, double place) {
  points.push_back(point);
  places.push_back(place);
  parts.push_back({place, place});
}

void Path::addPart(const Path& source, Section section, double start, bool backwards) {
  const double shift = backwards ? start + section.to : start - section.from;
  const auto add = [&](Point point, double place) {
    extend(point, backwards ? shift - place : shift + place);
  };
  const std::size_t first = source.vertexAt(section.from) + 1;
  const std::size_t end = source.vertexAt(section.to) + 1;
  if (backwards) std::swap(section.from, section.to);
  startPart(source.pointAt(section.from), start);
  for (std::size_t i = first; i < end; ++i) {
    const std::size_t vertex = backwards ? first + end - 1 - i : i;
    add(source.points[vertex], source.places[vertex]);
  }
  add(source.pointAt(section.to), section.to);
}

std::size_t Path::vertexAt(double place) const {
  return static_cast<std::size_t>(std::upper_bound(places.begin() + 1, places.end(), place) -
                                  places.begin() - 1);
}

Point Path::pointAt(double place) const {
  const std::size_t i = vertexAt(place);
  if (i + 1 == points.size()) return points[i];
  return pointBetween(points[i], points[i + 1], (place - places[i]) / (places[i + 1] - places[i]));
}

const Section& Path::partAt(double place) const {
  return *(std::ranges::upper_bound(parts.begin() + 1, parts.end(), place, {}, &Section::from) - 1);
}

MeasuredPath::MeasuredPath(const Trails& trails, double side) {
  const auto skip = [&](double length) {
    const double from = path_.places.back();
    const double before = skips_.empty() ? 0 : skips_.back().before + skips_.back().places.length();
    skips_.push_back({{from, from + length}, before});
    return from + length;
  };
  double slipBefore = 0;
  for (const Trail& trail : trails) {
    for (const TravelledLine& travelled : trail.lines) {
      const Line& line = *travelled.line;
      const Point start = travelled.start();
      const double slip = slipFor(boundsOfPath(line), side);
      if (path_.points.empty()) {
        path_.startPart(start, 0);
      } else if (const double gap = gapBetween(path_.points.back(), start);
                 gap > std::min(slip, slipBefore)) {
        path_.startPart(start, skip(1e-6 * std::max(side, path_.places.back() * 1e-6)));
      } else if (gap > 0) {
        longestBridge_ = std::max(longestBridge_, gap);
        path_.extend(start, skip(gap));
      }
      slipBefore = slip;
      for (std::size_t i = 1; i < line.size(); ++i) {
        const Point point = line[travelled.backwards ? line.size() - 1 - i : i];
        path_.extend(point, path_.places.back() + gapBetween(path_.points.back(), point));
      }
    }
  }
}

double MeasuredPath::distanceAt(double place) const {
  const auto after = std::ranges::upper_bound(skips_, place, {},
                                              [](const Skip& skip) { return skip.places.from; });
  if (after == skips_.begin()) return place;
  const Skip& last = *(after - 1);
  return last.places.from - last.before + std::max(0.0, place - last.places.to);
}

Path withoutRepeats(const Path& path, double overlap) {
  const std::vector<Repeat> repeats = repeatsOf(path);
  if (repeats.empty()) return path;
  Path fresh;
  auto repeat = repeats.begin();
  for (const Section& part : path.parts) {
    double from = part.from;
    for (; repeat != repeats.end() && repeat->to <= part.to; ++repeat) {
      if (repeat->length() <= 2 * overlap) continue;
      if (from < repeat->from)
        fresh.addPart(path, {from, repeat->from + (repeat->turnsBack ? 0 : overlap)}, from);
      from = repeat->to < part.to ? repeat->to - overlap : kInfinity;
    }
    if (from <= part.to) fresh.addPart(path, {from, part.to}, from);
  }
  return fresh;
}

double simplify(Path& path, double tolerance) {
  Path simple;
  double error = 0;
  for (const Section& part : path.parts) {
    const std::size_t end = path.vertexAt(part.to);
    std::size_t first = path.vertexAt(part.from);
    simple.startPart(path.points[first], part.from);
    for (; first < end; first += kSimplifiedAtOnce) {
      const std::size_t last = std::min(end, first + kSimplifiedAtOnce);
      error = std::max(error, addSimplified(path, first, last, tolerance, simple));
    }
  }
  path = std::move(simple);
  return error;
}

}  // namespace rectcover::strip
