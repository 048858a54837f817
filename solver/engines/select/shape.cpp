#include "solver/engines/select/shape.h"

#include <algorithm>
#include <cmath>

#include "rectcover/target.h"

namespace rectcover::select {
namespace {

constexpr std::size_t kEdgesOfChain = 8;
constexpr std::size_t kMostChainsToScan = 2;

double crossingOfAxis(Point a, Point b) { return a.x + (b.x - a.x) * (a.y / (a.y - b.y)); }

/// Where the x axis is within `growth` of an edge. It runs backwards if that is nowhere.
Section axisNear(Point a, Point b, double growth) {
  Section found{kInfinity, -kInfinity};
  const auto extend = [&](double x, double half) {
    found = {std::min(found.from, x - half), std::max(found.to, x + half)};
  };
  for (const Point end : {a, b}) {
    if (std::abs(end.y) <= growth) extend(end.x, std::sqrt(growth * growth - end.y * end.y));
  }
  if (a.y == b.y) return found;
  const double scale = growth / gapBetween(a, b);
  for (const double side : {-scale, scale}) {
    const Point by{(a.y - b.y) * side, (b.x - a.x) * side};
    const Point from{a.x + by.x, a.y + by.y};
    const Point to{b.x + by.x, b.y + by.y};
    if ((from.y > 0) != (to.y > 0)) extend(crossingOfAxis(from, to), 0);
  }
  return found;
}

void mergeSections(Sections& sections) {
  if (sections.size() < 2) return;
  std::ranges::sort(sections, {}, &Section::from);
  std::size_t last = 0;
  for (const Section& section : sections) {
    if (section.from > sections[last].to) sections[++last] = section;
    sections[last].to = std::max(sections[last].to, section.to);
  }
  sections.resize(last + 1);
}

}  // namespace

Probe::Probe(Point start, Point end)
    : from(start),
      along{1, 0},
      length(gapBetween(start, end)),
      box(hull(boxOf(start), boxOf(end))) {
  if (length > 0) along = {(end.x - start.x) / length, (end.y - start.y) / length};
}

Shape::Shape(std::span<const Polygon> polygons, Point origin) {
  for (const Polygon& polygon : polygons) {
    if (polygon.shell.empty()) continue;
    anchors_.push_back(stepBetween(origin, polygon.shell.front()));
    addRing(polygon.shell, true, origin);
    for (const Ring& hole : polygon.holes) addRing(hole, false, origin);
  }
  box_ = boundsOfPath(vertices_);
  if (chains() <= kMostChainsToScan) return;
  std::vector<Box> boxes(chains());
  for (std::size_t index = 0; index < chains(); ++index) boxes[index] = boundsOfPath(chain(index));
  tree_.emplace(boxes);
}

void Shape::addRing(const Ring& ring, bool isShell, Point origin) {
  if (ring.empty()) return;
  const std::size_t first = vertices_.size();
  for (const Point point : ring) vertices_.push_back(stepBetween(origin, point));
  vertices_.push_back(stepBetween(origin, ring.front()));
  if ((signedArea(ring) > 0) != isShell) std::ranges::reverse(std::span(vertices_).subspan(first));
  for (std::size_t edge = 0; edge < ring.size(); edge += kEdgesOfChain)
    chains_.emplace_back(first + edge, std::min(kEdgesOfChain, ring.size() - edge) + 1);
}

const Sections& Prober::near(const Shape& shape, const Probe& probe, double growth) {
  found_.clear();
  meter.add(4);
  if (!meets(grown(shape.box(), growth), probe.box)) return found_;
  const auto seen = [&](Point point) {
    return seenAlong(stepBetween(probe.from, point), probe.along);
  };
  // The crossings behind the probe tell whether it starts inside, so its whole ray is followed.
  const auto meetsRay = [&](const Box& box) {
    meter.add(7);
    const Point centre = seen(centreOf(box));
    const double x = std::abs(probe.along.x) / 2;
    const double y = std::abs(probe.along.y) / 2;
    const double room = growth + 1e-12 * (std::abs(centre.x) + box.width() + box.height());
    return std::abs(centre.y) <= y * box.width() + x * box.height() + room &&
           centre.x - probe.length <= x * box.width() + y * box.height() + room;
  };
  crossings_.clear();
  bool startsInside = false;
  shape.forEachChain(meetsRay, [&](Shape::Chain chain) {
    meter.add(15 + 4 * chain.size());
    Point b = seen(chain.front());
    for (const Point vertex : chain.subspan(1)) {
      const Point a = std::exchange(b, seen(vertex));
      if (std::min(a.y, b.y) > growth || std::max(a.y, b.y) < -growth) continue;
      if ((a.y > 0) != (b.y > 0)) {
        const double x = crossingOfAxis(a, b);
        if (x < 0) startsInside = !startsInside;
        if (x >= 0 && x <= probe.length) crossings_.push_back(x);
      }
      if (growth == 0 || std::max(a.x, b.x) < -growth || std::min(a.x, b.x) > probe.length + growth)
        continue;
      meter.add(25);
      const Section close = axisNear(a, b, growth);
      if (close.to >= 0 && close.from <= probe.length)
        found_.push_back({std::max(close.from, 0.0), std::min(close.to, probe.length)});
    }
  });
  if (startsInside) crossings_.push_back(0);
  std::ranges::sort(crossings_);
  crossings_.push_back(probe.length);
  for (std::size_t i = 1; i < crossings_.size(); i += 2)
    found_.push_back({crossings_[i - 1], crossings_[i]});
  mergeSections(found_);
  return found_;
}

void Prober::subtract(Sections& from, const Sections& taken) {
  if (taken.empty()) return;
  meter.add(10 + 3 * from.size());
  rest_.clear();
  auto first = taken.begin();
  for (Section section : from) {
    while (first != taken.end() && first->to < section.from) ++first;
    bool isLeft = true;
    for (auto cut = first; cut != taken.end() && cut->from <= section.to; ++cut) {
      if (cut->from > section.from) rest_.push_back({section.from, cut->from});
      section.from = cut->to;
      isLeft = section.from < section.to;
    }
    if (isLeft) rest_.push_back(section);
  }
  from.swap(rest_);
}

void Prober::intersect(Sections& one, const Sections& other) {
  rest_.clear();
  auto first = other.begin();
  for (const Section& section : one) {
    while (first != other.end() && first->to < section.from) ++first;
    for (auto cut = first; cut != other.end() && cut->from <= section.to; ++cut)
      rest_.push_back({std::max(section.from, cut->from), std::min(section.to, cut->to)});
  }
  one.swap(rest_);
}

}  // namespace rectcover::select
