#include "solver/geometry/region.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover {
namespace {

Box segmentWithin(Point p, Point q, const Box& box) {
  const Box whole = hull(boxOf(p), boxOf(q));
  Box part = intersection(whole, box);
  if (isEmpty(part) || p.x == q.x || p.y == q.y || part == whole) return part;
  const double slope = (q.y - p.y) / (q.x - p.x);
  const double yAtLeft = part.x0 == q.x ? q.y : p.y + (part.x0 - p.x) * slope;
  const double yAtRight = part.x1 == q.x ? q.y : p.y + (part.x1 - p.x) * slope;
  const double low = std::min(yAtLeft, yAtRight);
  const double high = std::max(yAtLeft, yAtRight);
  if (low > part.y1 || high < part.y0) return kNoBox;
  const Box span = part;
  const auto xAt = [&](double y) { return std::clamp(p.x + (y - p.y) / slope, span.x0, span.x1); };
  if (low < span.y0) (slope > 0 ? part.x0 : part.x1) = xAt(span.y0);
  if (high > span.y1) (slope > 0 ? part.x1 : part.x0) = xAt(span.y1);
  part.y0 = std::max(low, span.y0);
  part.y1 = std::min(high, span.y1);
  return part;
}

/// Bounds the points of `box` that are within `margin` of `core`.
Box nearWithin(const Box& core, double margin, const Box& box) {
  if (margin == 0) return intersection(core, box);
  const double apartX = std::max({0.0, core.x0 - box.x1, box.x0 - core.x1});
  const double apartY = std::max({0.0, core.y0 - box.y1, box.y0 - core.y1});
  if (apartX * apartX + apartY * apartY > margin * margin) return kNoBox;
  return intersection(box, grown(core, std::sqrt((margin - apartY) * (margin + apartY)),
                                 std::sqrt((margin - apartX) * (margin + apartX))));
}

void extend(Box& found, const Box& part) {
  if (!isEmpty(part)) found = hull(found, part);
}

/// Bounds the points of `box` that are within `margin` of the segment.
Box capsuleWithin(Point p, Point q, double margin, const Box& box) {
  if (margin == 0) return segmentWithin(p, q, box);
  Box found = kNoBox;
  extend(found, nearWithin(boxOf(p), margin, box));
  extend(found, nearWithin(boxOf(q), margin, box));
  const double length = std::sqrt((q.x - p.x) * (q.x - p.x) + (q.y - p.y) * (q.y - p.y));
  if (length == 0) return found;
  const Point along{(q.x - p.x) / length, (q.y - p.y) / length};
  for (const double side : {-margin, margin}) {
    const Point by{-along.y * side, along.x * side};
    extend(found, segmentWithin({p.x + by.x, p.y + by.y}, {q.x + by.x, q.y + by.y}, box));
  }
  for (const double x : {box.x0, box.x1}) {
    for (const double y : {box.y0, box.y1}) {
      const double ahead = (x - p.x) * along.x + (y - p.y) * along.y;
      const double aside = (y - p.y) * along.x - (x - p.x) * along.y;
      if (ahead >= 0 && ahead <= length && std::abs(aside) <= margin) extend(found, {x, y, x, y});
    }
  }
  return found;
}

}  // namespace

/// A tree of boxes over the target's edges, stored in pre-order. It splits first among rings and
/// lines by place, then along each by halves, so that every lower node is one unbroken run.
class Region::Outline {
 public:
  explicit Outline(const Target& target) {
    // Room for the closing points too, as growing would double the peak memory.
    points_.reserve(vertexCount(target) * 4 / 3 + target.points.size());
    nodes_.reserve(vertexCount(target) * 2 / 3);
    std::vector<Node> chains;
    for (const Polygon& polygon : target.polygons) {
      addChain(polygon.shell, Kind::RingRun, chains);
      for (const Ring& hole : polygon.holes) addChain(hole, Kind::RingRun, chains);
    }
    for (const Line& line : target.lines) addChain(line, Kind::LineRun, chains);
    for (const Point& point : target.points) addChain({&point, 1}, Kind::LineRun, chains);
    if (!chains.empty()) addGroup(chains);
  }

  [[nodiscard]] Box bounds() const { return nodes_.empty() ? kNoBox : nodes_[0].box; }

  /// Bounds the points of `box` that are within `margin` of an edge.
  [[nodiscard]] Box edgesWithin(const Box& box, double margin) const {
    const Box reach = grown(box, margin);
    const Box core = grown(box, -margin);
    Box found = kNoBox;
    for (std::size_t at = 0; at < nodes_.size();) {
      const Node& node = nodes_[at++];
      const Box most = meets(node.box, reach) ? nearWithin(node.box, margin, box) : kNoBox;
      if (isEmpty(most) || contains(found, most)) {
        at = node.next;
      } else if (contains(core, node.box)) {
        found = hull(found, most);
        at = node.next;
      } else if (node.next == at) {
        for (std::uint32_t i = node.first; i < node.last; ++i) {
          extend(found, capsuleWithin(points_[i], points_[i + 1], margin, box));
        }
      }
    }
    return found;
  }

  /// Counts the crossings of a ray to the right.
  [[nodiscard]] bool encloses(Point point) const {
    bool inside = false;
    for (std::size_t at = 0; at < nodes_.size();) {
      const Node& node = nodes_[at++];
      if (node.kind == Kind::LineRun || !contains(node.box, point)) {
        if (node.kind == Kind::RingRun && point.x < node.box.x0) {
          inside ^= (points_[node.first].y > point.y) != (points_[node.last].y > point.y);
        }
        at = node.next;
      } else if (node.next == at) {
        for (std::uint32_t i = node.first; i < node.last; ++i) {
          const Point p = points_[i];
          const Point q = points_[i + 1];
          inside ^= (p.y > point.y) != (q.y > point.y) &&
                    point.x < p.x + (point.y - p.y) / (q.y - p.y) * (q.x - p.x);
        }
      }
    }
    return inside;
  }

 private:
  enum class Kind : std::uint8_t { Group, RingRun, LineRun };
  struct Node {
    Box box;
    Kind kind;
    std::uint32_t first = 0;  ///< A run's end points in points_.
    std::uint32_t last = 0;
    std::uint32_t next = 0;  ///< The first node that is not below this one.
  };
  static constexpr std::uint32_t kLeafEdges = 4;

  void addChain(std::span<const Point> chain, Kind kind, std::vector<Node>& chains) {
    if (chain.empty()) return;
    Node node{kNoBox, kind, static_cast<std::uint32_t>(points_.size())};
    for (const Point& point : chain) node.box = hull(node.box, boxOf(point));
    points_.insert(points_.end(), chain.begin(), chain.end());
    if (kind == Kind::RingRun || chain.size() == 1) points_.push_back(chain.front());
    node.last = static_cast<std::uint32_t>(points_.size() - 1);
    chains.push_back(node);
  }

  void addGroup(std::span<Node> chains) {
    if (chains.size() == 1) {
      addRun(chains[0].kind, chains[0].first, chains[0].last);
      return;
    }
    Box box = kNoBox;
    for (const Node& chain : chains) box = hull(box, chain.box);
    const std::size_t at = nodes_.size();
    nodes_.push_back({box, Kind::Group});
    const bool wide = box.width() > box.height();
    std::ranges::nth_element(
        chains, chains.begin() + std::ssize(chains) / 2, {},
        [&](const Node& chain) { return wide ? centreOf(chain.box).x : centreOf(chain.box).y; });
    addGroup(chains.first(chains.size() / 2));
    addGroup(chains.subspan(chains.size() / 2));
    nodes_[at].next = static_cast<std::uint32_t>(nodes_.size());
  }

  Box addRun(Kind kind, std::uint32_t first, std::uint32_t last) {
    const std::size_t at = nodes_.size();
    nodes_.push_back({kNoBox, kind, first, last});
    Box box = kNoBox;
    if (last - first <= kLeafEdges) {
      for (std::uint32_t i = first; i <= last; ++i) box = hull(box, boxOf(points_[i]));
    } else {
      const std::uint32_t middle = first + (last - first) / 2;
      box = addRun(kind, first, middle);
      box = hull(box, addRun(kind, middle, last));
    }
    nodes_[at].box = box;
    nodes_[at].next = static_cast<std::uint32_t>(nodes_.size());
    return box;
  }

  std::vector<Point> points_;
  std::vector<Node> nodes_;
};

Region::Region(const Target& target, double margin)
    : outline_(std::make_shared<const Outline>(target)), margin_(margin) {}

Region Region::withMargin(double margin) const {
  Region other = *this;
  other.margin_ = margin;
  return other;
}

Box Region::bounds() const { return grown(outline_->bounds(), margin_); }

Box Region::boundsWithin(const Box& box) const {
  const Box near = intersection(box, bounds());
  if (isEmpty(near)) return kNoBox;
  const Box edges = outline_->edgesWithin(near, margin_);
  if (isEmpty(edges)) return outline_->encloses(centreOf(near)) ? near : kNoBox;
  // A strip between the edges' bounds and a side of the box is wholly inside or wholly outside.
  const Point middle = centreOf(near);
  const double left = edges.x0 - near.x0;
  const double right = near.x1 - edges.x1;
  const double below = edges.y0 - near.y0;
  const double above = near.y1 - edges.y1;
  const auto inside = [&](double x, double y) { return outline_->encloses({x, y}); };
  const double sideways = std::max(left, right);
  const double upright = std::max(below, above);
  if (sideways > 0 && upright > 0) {
    // Strips that share a corner are alike. The thickest is the safest to ask.
    const double x = left > right ? near.x0 + left / 2 : near.x1 - right / 2;
    const double y = below > above ? near.y0 + below / 2 : near.y1 - above / 2;
    return (sideways > upright ? inside(x, middle.y) : inside(middle.x, y)) ? near : edges;
  }
  Box found = edges;
  if (left > 0 && inside(near.x0 + left / 2, middle.y)) found.x0 = near.x0;
  if (right > 0 && inside(near.x1 - right / 2, middle.y)) found.x1 = near.x1;
  if (below > 0 && inside(middle.x, near.y0 + below / 2)) found.y0 = near.y0;
  if (above > 0 && inside(middle.x, near.y1 - above / 2)) found.y1 = near.y1;
  return found;
}

bool Region::fills(const Box& box) const {
  return isEmpty(outline_->edgesWithin(box, 0)) && outline_->encloses(centreOf(box));
}

}  // namespace rectcover
