#include "solver/geometry/region.h"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/geometry/clipping.h"
#include "solver/geometry/paths.h"

namespace rectcover {

/// A tree of boxes over the target's edges, stored in pre-order. It splits first among rings and
/// lines by place, then along each by halves, so that every lower node is one unbroken run. Loose
/// points have a branch of their own.
class Region::EdgeIndex {
 public:
  EdgeIndex(const Target& target, const Budget& budget) {
    // Room for the closing points too, as growing would double the peak memory.
    const std::size_t onPaths = vertexCount(target) - target.points.size();
    points_.reserve(onPaths * 4 / 3 + target.points.size());
    nodes_.reserve(onPaths * 2 / 3 + target.points.size() / 2);
    std::vector<EdgeNode> chains;
    for (const Polygon& polygon : target.polygons) {
      addChain(polygon.shell, NodeKind::RingRun, chains);
      for (const Ring& hole : polygon.holes) addChain(hole, NodeKind::RingRun, chains);
    }
    hasRings_ = !chains.empty();
    for (const Line& line : target.lines) addChain(line, NodeKind::LineRun, chains);
    const bool hasBoth = !chains.empty() && !target.points.empty();
    if (hasBoth) nodes_.push_back({boundsOf(target), NodeKind::Group});
    if (!chains.empty()) addGroup(chains, budget);
    const auto first = static_cast<std::uint32_t>(points_.size());
    points_.insert(points_.end(), target.points.begin(), target.points.end());
    if (!target.points.empty()) addDots(first, static_cast<std::uint32_t>(points_.size()), budget);
    if (hasBoth) nodes_[0].next = static_cast<std::uint32_t>(nodes_.size());
  }

  [[nodiscard]] bool hasRings() const { return hasRings_; }
  [[nodiscard]] Box bounds() const { return nodes_.empty() ? kNoBox : nodes_[0].box; }

  [[nodiscard]] Nearby nearby(const Box& reach) const {
    Nearby found;
    const auto flipAt = [&](double y) {
      if (y <= reach.y0) return;
      if (y > reach.y1) y = kInfinity;
      const auto same = std::ranges::find(found.flips, y);
      if (same == found.flips.end()) return found.flips.push_back(y);
      found.flips.erase(same);
    };
    for (std::uint32_t at = 0; at < nodes_.size();) {
      const EdgeNode& node = nodes_[at++];
      if (!meets(node.box, reach)) {
        if (node.kind == NodeKind::RingRun && reach.x1 < node.box.x0) {
          flipAt(points_[node.first].y);
          flipAt(points_[node.last].y);
        }
        at = node.next;
      } else if (node.next == at || contains(reach, node.box)) {
        found.branches.push_back(at - 1);
        at = node.next;
      }
    }
    return found;
  }

  /// Bounds the points of `box` that are within `margin` of an edge.
  [[nodiscard]] Box edgesWithin(const Box& box, double margin, const Nearby* nearby) const {
    Box found = kNoBox;
    for (const std::uint32_t branch : branchesOf(nearby)) addEdges(branch, box, margin, found);
    return found;
  }

  void addEdges(std::size_t branch, const Box& box, double margin, Box& found) const {
    const Box reach = grown(box, margin);
    const Box core = grown(box, -margin);
    for (std::size_t at = branch, end = nodes_[branch].next; at < end;) {
      const EdgeNode& node = nodes_[at++];
      const Box most =
          meets(node.box, reach) ? clipping::nearWithin(node.box, margin, box) : kNoBox;
      if (isEmpty(most) || contains(found, most)) {
        at = node.next;
      } else if (contains(core, node.box)) {
        found = hull(found, most);
        at = node.next;
      } else if (node.next == at) {
        for (std::uint32_t i = node.first; i < node.last; ++i)
          clipping::extend(found, partWithin(node, i, margin, box));
      }
    }
  }

  /// One side of those bounds, times `sign`, which is to make the outer side the lower one.
  [[nodiscard]] double sideWithin(const Box& box, double margin, double Box::*side,
                                  double sign) const {
    const Box reach = grown(box, margin);
    const auto sideOf = [&](const Box& part) {
      if (isEmpty(part)) return kInfinity;
      return sign * part.*side;
    };
    const auto limitOf = [&](std::uint32_t at) {
      const Box& bounds = nodes_[at].box;
      return sideOf(meets(bounds, reach) ? clipping::nearWithin(bounds, margin, box) : kNoBox);
    };
    double best = kInfinity;
    const auto search = [&](const auto& self, std::uint32_t at) -> void {
      const EdgeNode& node = nodes_[at];
      if (node.next == at + 1) {
        for (std::uint32_t i = node.first; i < node.last; ++i)
          best = std::min(best, sideOf(partWithin(node, i, margin, box)));
        return;
      }
      std::pair outer(limitOf(at + 1), at + 1);
      std::pair inner(limitOf(nodes_[at + 1].next), nodes_[at + 1].next);
      if (inner.first < outer.first) std::swap(outer, inner);
      if (outer.first < best) self(self, outer.second);
      if (inner.first < best) self(self, inner.second);
    };
    if (!nodes_.empty()) search(search, 0);
    return best;
  }

  /// Bounds such points for the first edge that has any. Counts the nodes that it visits.
  [[nodiscard]] Box firstEdgeWithin(const Box& box, double margin, std::int64_t& steps) const {
    const Box reach = grown(box, margin);
    for (std::size_t at = 0; at < nodes_.size(); ++steps) {
      const EdgeNode& node = nodes_[at++];
      if (!meets(node.box, reach)) {
        at = node.next;
      } else if (node.next == at) {
        for (std::uint32_t i = node.first; i < node.last; ++i, ++steps) {
          const Box found = partWithin(node, i, margin, box);
          if (!isEmpty(found)) return found;
        }
      }
    }
    return kNoBox;
  }

  /// Counts the crossings of a ray to the right.
  [[nodiscard]] bool encloses(Point point, const Nearby* nearby = nullptr) const {
    bool inside = false;
    if (!hasRings_) return inside;
    for (const std::uint32_t branch : branchesOf(nearby)) inside ^= crossesOddly(branch, point);
    if (nearby == nullptr) return inside;
    for (const double y : nearby->flips) inside ^= y > point.y;
    return inside;
  }

  [[nodiscard]] bool crossesOddly(std::size_t branch, Point point) const {
    bool inside = false;
    for (std::size_t at = branch, end = nodes_[branch].next; at < end;) {
      const EdgeNode& node = nodes_[at++];
      if (node.kind == NodeKind::LineRun || node.kind == NodeKind::Dots ||
          !contains(node.box, point)) {
        if (node.kind == NodeKind::RingRun && point.x < node.box.x0) {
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
  enum class NodeKind : std::uint8_t { Group, RingRun, LineRun, Dots };
  struct EdgeNode {
    Box box;
    NodeKind kind;
    std::uint32_t first = 0;  ///< A run's end points in points_. Dots end before `last`.
    std::uint32_t last = 0;
    std::uint32_t next = 0;  ///< The first node that is not below this one.
  };
  static constexpr std::uint32_t kLeafEdges = 4;
  static constexpr std::uint32_t kLeafDots = 8;
  static constexpr std::uint32_t kRoot = 0;

  [[nodiscard]] std::span<const std::uint32_t> branchesOf(const Nearby* nearby) const {
    if (nearby != nullptr) return nearby->branches;
    return {&kRoot, nodes_.empty() ? 0U : 1U};
  }

  /// Bounds the points of `box` that are within `margin` of one edge or dot of a leaf.
  [[nodiscard]] Box partWithin(const EdgeNode& leaf, std::uint32_t index, double margin,
                               const Box& box) const {
    const Point from = points_[index];
    const bool isDot = leaf.kind == NodeKind::Dots;
    const Point to = isDot ? from : points_[index + 1];
    if (!meets(hull(boxOf(from), boxOf(to)), grown(box, margin))) return kNoBox;
    return isDot ? clipping::nearWithin(boxOf(from), margin, box)
                 : clipping::capsuleWithin(from, to, margin, box);
  }

  void addChain(std::span<const Point> chain, NodeKind kind, std::vector<EdgeNode>& chains) {
    if (chain.empty()) return;
    EdgeNode node{boundsOfPath(chain), kind, static_cast<std::uint32_t>(points_.size())};
    points_.insert(points_.end(), chain.begin(), chain.end());
    if (kind == NodeKind::RingRun || chain.size() == 1) points_.push_back(chain.front());
    node.last = static_cast<std::uint32_t>(points_.size() - 1);
    chains.push_back(node);
  }

  void addGroup(std::span<EdgeNode> chains, const Budget& budget) {
    if (chains.size() == 1) {
      addRun(chains[0].kind, chains[0].first, chains[0].last);
      return;
    }
    Box box = kNoBox;
    for (const EdgeNode& chain : chains) box = hull(box, chain.box);
    const std::size_t at = nodes_.size();
    nodes_.push_back({box, NodeKind::Group});
    const bool wide = box.width() > box.height();
    if (!budget.stopped()) {
      std::ranges::nth_element(chains, chains.begin() + std::ssize(chains) / 2, {},
                               [&](const EdgeNode& chain) {
                                 return wide ? centreOf(chain.box).x : centreOf(chain.box).y;
                               });
    }
    addGroup(chains.first(chains.size() / 2), budget);
    addGroup(chains.subspan(chains.size() / 2), budget);
    nodes_[at].next = static_cast<std::uint32_t>(nodes_.size());
  }

  void addDots(std::uint32_t first, std::uint32_t end, const Budget& budget) {
    const auto dots = std::span(points_).subspan(first, end - first);
    const Box box = boundsOfPath(dots);
    const std::size_t at = nodes_.size();
    nodes_.push_back({box, NodeKind::Dots, first, end});
    if (dots.size() > kLeafDots) {
      const std::uint32_t half = (end - first) / 2;
      if (!budget.stopped()) {
        std::ranges::nth_element(dots, dots.begin() + half, {},
                                 box.width() > box.height() ? &Point::x : &Point::y);
      }
      addDots(first, first + half, budget);
      addDots(first + half, end, budget);
    }
    nodes_[at].next = static_cast<std::uint32_t>(nodes_.size());
  }

  Box addRun(NodeKind kind, std::uint32_t first, std::uint32_t last) {
    const std::size_t at = nodes_.size();
    nodes_.push_back({kNoBox, kind, first, last});
    Box box = kNoBox;
    if (last - first <= kLeafEdges) {
      box = boundsOfPath(std::span(points_).subspan(first, last - first + 1));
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
  std::vector<EdgeNode> nodes_;
  bool hasRings_ = false;
};

Region::Region(const Target& target, double margin, const Budget& budget)
    : edges_(std::make_shared<const EdgeIndex>(target, budget)), margin_(margin) {}

Region Region::withMargin(double margin) const {
  Region other = *this;
  other.margin_ = margin;
  return other;
}

Box Region::bounds() const { return grown(edges_->bounds(), margin_); }

Region::Nearby Region::nearby(const Box& box) const { return edges_->nearby(grown(box, margin_)); }

Box Region::boundsWithin(const Box& box, const Nearby* nearby) const {
  const Box near = intersection(box, bounds());
  if (isEmpty(near)) return kNoBox;
  const Box edges = edges_->edgesWithin(near, margin_, nearby);
  if (isEmpty(edges)) return edges_->encloses(centreOf(near), nearby) ? near : kNoBox;
  // A strip between the edges' bounds and a side of the box is wholly inside or wholly outside.
  const Point middle = centreOf(near);
  const double left = edges.x0 - near.x0;
  const double right = near.x1 - edges.x1;
  const double below = edges.y0 - near.y0;
  const double above = near.y1 - edges.y1;
  const auto inside = [&](double x, double y) { return edges_->encloses({x, y}, nearby); };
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

double Region::sideWithin(const Box& box, double Box::*side) const {
  Box strip = intersection(box, bounds());
  if (isEmpty(strip)) return kNoBox.*side;
  const double sign = side == &Box::x0 || side == &Box::y0 ? 1 : -1;
  const double edges = sign * edges_->sideWithin(strip, margin_, side, sign);
  const double outer = strip.*side;
  if (edges == outer) return edges;
  // The strip between the box's side and the nearest edge is wholly inside or wholly outside.
  if (side == &Box::x0) strip.x1 = std::min(strip.x1, edges);
  if (side == &Box::x1) strip.x0 = std::max(strip.x0, edges);
  if (side == &Box::y0) strip.y1 = std::min(strip.y1, edges);
  if (side == &Box::y1) strip.y0 = std::max(strip.y0, edges);
  return edges_->encloses(centreOf(strip)) ? outer : edges;
}

std::optional<Point> Region::pointIn(const Box& box, Budget& budget) const {
  const Box near = intersection(box, bounds());
  if (isEmpty(near)) return std::nullopt;
  std::int64_t steps = 0;
  const Box edge = edges_->firstEdgeWithin(near, margin_, steps);
  budget.spend(steps / 128);
  // In the plane, a convex set holds the centre of its bounding box.
  if (!isEmpty(edge)) return centreOf(edge);
  return edges_->encloses(centreOf(near)) ? std::optional(centreOf(near)) : std::nullopt;
}

bool Region::fills(const Box& box) const {
  std::int64_t steps = 0;
  return edges_->hasRings() && isEmpty(edges_->firstEdgeWithin(box, 0, steps)) &&
         edges_->encloses(centreOf(box));
}

}  // namespace rectcover
