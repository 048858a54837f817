#include "solver/pages/stretches.h"

#include <algorithm>
#include <cmath>
#include <deque>

#include "rectcover/box.h"
#include "solver/geometry/box_tree.h"

namespace rectcover {
namespace {

double drawnLength(const Line& line) {
  double length = 0;
  for (std::size_t i = 1; i < line.size(); ++i) {
    length += std::hypot(line[i].x - line[i - 1].x, line[i].y - line[i - 1].y);
  }
  return length;
}

/// End 2i is the first vertex of line i, and end 2i + 1 its last.
std::vector<Box> endsOf(const std::vector<const Line*>& lines) {
  std::vector<Box> ends;
  ends.reserve(2 * lines.size());
  for (const Line* line : lines) {
    ends.push_back(boxOf(line->front()));
    ends.push_back(boxOf(line->back()));
  }
  return ends;
}

/// Grows a chain from a line at both its ends, always over the smaller gap, and takes the lines
/// that it uses out of `free`. The chain lists the end by which each line is entered.
std::deque<std::size_t> chainFrom(std::size_t line, const std::vector<Box>& ends, double reach,
                                  BoxTree& free) {
  std::deque<std::size_t> chain{2 * line};
  for (std::size_t taken = 2 * line;;) {
    free.remove(taken);
    free.remove(taken ^ 1U);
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

Line joinedChain(const std::deque<std::size_t>& chain, const std::vector<const Line*>& lines) {
  Line stretch;
  double asDrawn = 0;
  for (const std::size_t entry : chain) {
    const Line& line = *lines[entry / 2];
    if (entry % 2 == 0) {
      stretch.insert(stretch.end(), line.begin(), line.end());
      asDrawn += drawnLength(line);
    } else {
      stretch.insert(stretch.end(), line.rbegin(), line.rend());
      asDrawn -= drawnLength(line);
    }
  }
  if (asDrawn < 0) std::reverse(stretch.begin(), stretch.end());
  return stretch;
}

}  // namespace

std::vector<Line> stretchesOf(const std::vector<Line>& lines, double reach) {
  std::vector<const Line*> drawn;
  std::optional<std::size_t> seed;
  double longest = -1;
  for (const Line& line : lines) {
    if (line.empty()) continue;
    if (const double length = drawnLength(line); length > longest) {
      longest = length;
      seed = drawn.size();
    }
    drawn.push_back(&line);
  }
  const std::vector<Box> ends = endsOf(drawn);
  BoxTree free(ends);
  std::vector<Line> stretches;
  while (seed) {
    stretches.push_back(joinedChain(chainFrom(*seed, ends, reach, free), drawn));
    const auto next = free.nearest(stretches.back().back());
    seed = next ? std::optional(next->index / 2) : std::nullopt;
  }
  return stretches;
}

}  // namespace rectcover
