#include "solver/geometry/swept_parts.h"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "rectcover/target.h"
#include "solver/geometry/geos.h"

namespace rectcover {
namespace {

/// A side of the polygon that is not vertical.
struct SweptEdge {
  Point left;
  Point right;
  bool isFloor = false;          ///< The interior is above it.
  bool active = false;           ///< The sweep line crosses it.
  SweptEdge* partner = nullptr;  ///< The edge across the interior, while a part grows between them.
  std::size_t part = 0;

  [[nodiscard]] Point at(double x) const {
    if (x == right.x) return right;
    return {x, left.y + (right.y - left.y) * ((x - left.x) / (right.x - left.x))};
  }
};

/// The order, from below, of edges that share some x. They may touch but never cross.
struct EdgeIsBelow {
  const Geos* geos;
  bool operator()(const SweptEdge* a, const SweptEdge* b) const {
    return a->left.x <= b->left.x ? sideOf(*b, *a) > 0 : sideOf(*a, *b) < 0;
  }
  [[nodiscard]] int sideOf(const SweptEdge& later, const SweptEdge& earlier) const {
    const int side = geos->turn(earlier.left, earlier.right, later.left);
    return side != 0 ? side : geos->turn(earlier.left, earlier.right, later.right);
  }
};

class PartSweep {
 public:
  explicit PartSweep(const Polygon& polygon) {
    addRing(polygon.shell, false);
    for (const Ring& hole : polygon.holes) addRing(hole, true);
  }

  std::vector<Ring> run(Budget& budget) {
    std::vector<std::pair<double, std::size_t>> events;
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      events.emplace_back(edges_[i].left.x, i);
      events.emplace_back(edges_[i].right.x, i);
    }
    std::sort(events.begin(), events.end());
    places_.resize(edges_.size());
    for (std::size_t first = 0, last = 0; first < events.size(); first = last) {
      x_ = events[first].first;
      for (; last < events.size() && events[last].first == x_; ++last) {
        if (edges_[events[last].second].right.x == x_) remove(events[last].second);
      }
      for (std::size_t i = first; i < last; ++i) {
        if (edges_[events[i].second].left.x == x_) insert(events[i].second);
      }
      resumeParts();
      budget.spend(1);
      if (budget.stopped()) return {};
    }
    std::vector<Ring> rings;
    for (Chains& part : parts_) {
      Ring ring = std::move(part.lower);
      std::reverse(part.upper.begin(), part.upper.end());
      for (const Point point : part.upper) {
        if (point != ring.back() && point != ring.front()) ring.push_back(point);
      }
      if (ring.size() >= 3 && signedArea(ring) > 0) rings.push_back(std::move(ring));
    }
    return rings;
  }

 private:
  using Crossed = std::set<SweptEdge*, EdgeIsBelow>;
  /// A part's two borders, each from left to right.
  struct Chains {
    Line lower;
    Line upper;
  };
  struct Paused {
    const SweptEdge* floor;
    const SweptEdge* ceiling;
    std::size_t part;
  };

  void addRing(const Ring& ring, bool isHole) {
    const bool interiorOnLeft = (signedArea(ring) > 0) != isHole;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[(i + 1) % ring.size()];
      if (a.x < b.x) edges_.push_back({a, b, interiorOnLeft});
      if (a.x > b.x) edges_.push_back({b, a, !interiorOnLeft});
    }
  }

  void remove(std::size_t index) {
    SweptEdge& edge = edges_[index];
    if (!edge.active) return;
    pause(edge);
    edge.active = false;
    crossed_.erase(places_[index]);
  }

  void insert(std::size_t index) {
    const auto [place, isNew] = crossed_.insert(&edges_[index]);
    if (!isNew) return;  // Only the doubled edge of an invalid polygon.
    places_[index] = place;
    edges_[index].active = true;
    unpaired_.push_back(&edges_[index]);
    if (place != crossed_.begin() && (*std::prev(place))->isFloor) pause(**std::prev(place));
  }

  /// Ends the part beside the edge at the sweep line. resumeParts() may take it up again.
  void pause(SweptEdge& edge) {
    if (edge.partner == nullptr) return;
    SweptEdge& floor = edge.isFloor ? edge : *edge.partner;
    SweptEdge& ceiling = *floor.partner;
    extend(parts_[floor.part].lower, floor.at(x_), 1);
    extend(parts_[floor.part].upper, ceiling.at(x_), -1);
    paused_[{floor.at(x_).y, ceiling.at(x_).y}] = {&floor, &ceiling, floor.part};
    floor.partner = ceiling.partner = nullptr;
    unpaired_.insert(unpaired_.end(), {&floor, &ceiling});
  }

  /// Drops the vertices at which the chain does not bend the given way.
  void extend(Line& chain, Point point, int bend) const {
    while (chain.size() >= 2 && geos_.turn(chain[chain.size() - 2], chain.back(), point) != bend) {
      chain.pop_back();
    }
    chain.push_back(point);
  }

  void resumeParts() {
    for (SweptEdge* edge : unpaired_) {
      if (!edge->active || edge->partner != nullptr) continue;
      const auto place = places_[static_cast<std::size_t>(edge - edges_.data())];
      if (edge->isFloor && std::next(place) != crossed_.end()) pair(*edge, **std::next(place));
      if (!edge->isFloor && place != crossed_.begin()) pair(**std::prev(place), *edge);
    }
    unpaired_.clear();
    paused_.clear();
  }

  void pair(SweptEdge& floor, SweptEdge& ceiling) {
    if (!floor.isFloor || ceiling.isFloor) return;  // Only in an invalid polygon.
    floor.partner = &ceiling;
    ceiling.partner = &floor;
    const Point low = floor.at(x_);
    const Point high = ceiling.at(x_);
    const auto bend = [&](const SweptEdge& from, const SweptEdge& to) {
      return geos_.turn(from.left, from.right, to.right);
    };
    const auto before = paused_.find({low.y, high.y});
    if (before != paused_.end() && low.y < high.y && bend(*before->second.floor, floor) >= 0 &&
        bend(*before->second.ceiling, ceiling) <= 0) {
      floor.part = before->second.part;
      if (before->second.floor == &floor) parts_[floor.part].lower.pop_back();
      if (before->second.ceiling == &ceiling) parts_[floor.part].upper.pop_back();
      paused_.erase(before);
    } else {
      floor.part = parts_.size();
      parts_.push_back({{low}, {high}});
    }
  }

  Geos geos_;
  std::vector<SweptEdge> edges_;
  Crossed crossed_{EdgeIsBelow{&geos_}};
  std::vector<Crossed::iterator> places_;
  std::vector<Chains> parts_;
  double x_ = 0;
  std::vector<SweptEdge*> unpaired_;
  std::map<std::pair<double, double>, Paused> paused_;  ///< By the span of their open side.
};

}  // namespace

std::vector<Ring> sweptParts(const Polygon& polygon, Budget& budget) {
  return PartSweep(polygon).run(budget);
}

}  // namespace rectcover
