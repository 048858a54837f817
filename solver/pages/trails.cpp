#include "solver/pages/trails.h"

#include <algorithm>
#include <deque>
#include <optional>

#include "solver/geometry/box_tree.h"
#include "solver/geometry/plane.h"

namespace rectcover {
namespace {

/// Grows a chain from a trail at both its ends, always over the smaller gap, and takes the trails
/// that it uses out of `free`. End 2i is the start of trail i, and end 2i + 1 its end. The chain
/// lists the end by which each trail is entered.
std::deque<std::size_t> chainFrom(std::size_t trail, const std::vector<Box>& ends, double reach,
                                  BoxTree& free, const Budget& budget) {
  std::deque<std::size_t> chain{2 * trail};
  for (std::size_t taken = 2 * trail;;) {
    free.remove(taken);
    free.remove(taken ^ 1U);
    if (budget.stopped()) return chain;
    const auto before = free.nearest(centreOf(ends[chain.front()]));
    const auto after = free.nearest(centreOf(ends[chain.back() ^ 1U]));
    if (!before || !after || std::min(before->distance, after->distance) > reach) return chain;
    if (after->distance <= before->distance) {
      taken = after->index;
      chain.push_back(taken);
    } else {
      taken = before->index ^ 1U;
      chain.push_front(taken);
    }
  }
}

Trail joinedChain(const std::deque<std::size_t>& chain, const Trails& trails) {
  const auto enteredBy = [&](std::size_t end) {
    Trail trail = trails[end / 2];
    if (end % 2 == 1) trail.reverse();
    return trail;
  };
  Trail joined = enteredBy(chain.front());
  for (std::size_t i = 1; i < chain.size(); ++i) joined.append(enteredBy(chain[i]));
  if (2 * joined.backwardLength > joined.length) joined.reverse();
  return joined;
}

}  // namespace

Trail::Trail(const Line& line)
    : lines{{&line}}, bounds(boundsOfPath(line)), length(lengthOfLine(line)) {}

void Trail::append(const Trail& other) {
  lines.insert(lines.end(), other.lines.begin(), other.lines.end());
  bounds = hull(bounds, other.bounds);
  length += other.length;
  backwardLength += other.backwardLength;
}

void Trail::reverse() {
  std::ranges::reverse(lines);
  for (TravelledLine& line : lines) line.backwards = !line.backwards;
  backwardLength = length - backwardLength;
}

double slipFor(const Box& bounds, double side) {
  return std::min(diagonalOf(bounds) / 100, side / 20);
}

Trails chained(const Trails& trails, double reach, const Budget& budget) {
  if (trails.empty() || budget.stopped()) return trails;
  std::vector<Box> ends;
  ends.reserve(2 * trails.size());
  for (const Trail& trail : trails) {
    ends.push_back(boxOf(trail.start()));
    ends.push_back(boxOf(trail.end()));
  }
  BoxTree free(ends, budget);
  Trails chains;
  const auto longest = std::ranges::max_element(trails, {}, &Trail::length);
  for (std::optional seed = static_cast<std::size_t>(longest - trails.begin()); seed;) {
    chains.push_back(joinedChain(chainFrom(*seed, ends, reach, free, budget), trails));
    if (budget.stopped()) return trails;
    const auto next = free.nearest(chains.back().end());
    seed = next ? std::optional(next->index / 2) : std::nullopt;
  }
  return chains;
}

}  // namespace rectcover
