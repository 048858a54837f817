#include "solver/methods/partial/worth_tree.h"

#include <algorithm>

#include "solver/geometry/plane.h"

namespace rectcover::partial {
namespace {

constexpr std::uint32_t kEdgesInLeaf = 6;

/// The mean of a straight slope, where all below 0 counts as 0.
double meanAboveZero(double from, double to) {
  const auto [low, high] = std::minmax(from, to);
  if (high <= 0) return 0;
  return low >= 0 ? (low + high) / 2 : high * high / (2 * (high - low));
}

}  // namespace

WorthTree::WorthTree(const Worth& worth, const Budget& budget) {
  for (const auto& [ring, density, feature] : worth.patches) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point to = ring[(i + 1) % ring.size()];
      if (ring[i].x != to.x) edges_.push_back({ring[i], to, density});
    }
  }
  for (const Worth::Stroke& stroke : worth.strokes)
    edges_.push_back({stroke.from, stroke.to, 0, stroke.worth});
  if (!edges_.empty()) build(0, static_cast<std::uint32_t>(edges_.size()), budget);
}

void WorthTree::build(std::uint32_t first, std::uint32_t last, const Budget& budget) {
  Node node{.bounds = kNoBox, .first = first, .last = last};
  for (std::uint32_t i = first; i < last; ++i) {
    const auto& [from, to, density, worth] = edges_[i];
    node.bounds = hull(node.bounds, hull(boxOf(from), boxOf(to)));
    node.run += density * (from.x - to.x);
    node.area += density * (from.x - to.x) * (from.y + to.y) / 2;
    node.worth += worth;
    node.hasPatches |= density != 0;
  }
  const std::size_t at = nodes_.size();
  nodes_.push_back(node);
  if (last - first > kEdgesInLeaf && !budget.stopped()) {
    double Point::*axis = node.bounds.width() > node.bounds.height() ? &Point::x : &Point::y;
    const std::uint32_t middle = (first + last) / 2;
    std::ranges::nth_element(edges_.begin() + first, edges_.begin() + middle, edges_.begin() + last,
                             {}, [&](const Edge& edge) { return edge.from.*axis + edge.to.*axis; });
    build(first, middle, budget);
    build(middle, last, budget);
  }
  nodes_[at].next = static_cast<std::uint32_t>(nodes_.size());
}

double WorthTree::partOf(const Edge& edge, const Box& box) {
  const auto& [from, to, density, worth] = edge;
  if (worth > 0) {
    if (std::min(from.x, to.x) >= box.x1 || std::min(from.y, to.y) >= box.y1) return 0;
    return worth * sectionWithin(from, to, box).value_or(Section()).length();
  }
  const double first = std::clamp(from.x, box.x0, box.x1);
  const double last = std::clamp(to.x, box.x0, box.x1);
  if (first == last) return 0;
  const double slope = (to.y - from.y) / (to.x - from.x);
  const double firstY = from.y + (first - from.x) * slope;
  const double lastY = from.y + (last - from.x) * slope;
  return density * (first - last) *
         (meanAboveZero(firstY - box.y0, lastY - box.y0) -
          meanAboveZero(firstY - box.y1, lastY - box.y1));
}

double WorthTree::within(const Box& box, WorkMeter& meter) const {
  double total = 0;
  std::size_t work = 0;
  for (std::size_t at = 0; at < nodes_.size(); work += 6) {
    const Node& node = nodes_[at++];
    const Box& bounds = node.bounds;
    const bool isAbove = bounds.y0 >= box.y1;
    const bool isBetween = bounds.x0 >= box.x0 && bounds.x1 < box.x1;
    if (bounds.x0 >= box.x1 || bounds.x1 < box.x0 || bounds.y1 < box.y0 ||
        (isAbove && !node.hasPatches)) {
      at = node.next;
    } else if (isBetween && isAbove) {
      total += node.run * box.height();
      at = node.next;
    } else if (isBetween && bounds.y0 >= box.y0 && bounds.y1 < box.y1) {
      total += node.area - node.run * box.y0 + node.worth;
      at = node.next;
    } else if (node.next == at) {
      for (std::uint32_t i = node.first; i < node.last; ++i) total += partOf(edges_[i], box);
      work += 40;
    }
  }
  meter.add(work);
  return total;
}

}  // namespace rectcover::partial
