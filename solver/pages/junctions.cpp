#include "solver/pages/junctions.h"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "solver/geometry/plane.h"

namespace rectcover {
namespace {

constexpr std::size_t kSnippetSegments = 16;
/// Lines so tangled that each snippet lies near this many others count as a network.
constexpr std::size_t kTangle = 500;
/// A branch starts or ends within this share of a page's shorter side from its main line.
constexpr double kBranchGap = 0.1;
/// A bush has this many forks, and no line through it holds this share of its length.
constexpr std::size_t kBushForks = 8;
constexpr double kMainLineShare = 0.4;

bool segmentsTouch(Point a, Point b, Point c, Point d, double slip) {
  if (!meets(grown(hull(boxOf(a), boxOf(b)), slip), hull(boxOf(c), boxOf(d)))) return false;
  const auto parts = [](Point from, Point to, Point one, Point other) {
    const Point way = stepBetween(from, to);
    return crossOf(way, stepBetween(from, one)) * crossOf(way, stepBetween(from, other)) < 0;
  };
  return (parts(a, b, c, d) && parts(c, d, a, b)) ||
         std::min({gapToSegment(a, b, c), gapToSegment(a, b, d), gapToSegment(c, d, a),
                   gapToSegment(c, d, b)}) <= slip;
}

bool linesTouch(std::span<const Point> one, std::span<const Point> other, double slip) {
  for (std::size_t i = 1; i < one.size(); ++i) {
    for (std::size_t j = 1; j < other.size(); ++j) {
      if (segmentsTouch(one[i - 1], one[i], other[j - 1], other[j], slip)) return true;
    }
  }
  return false;
}

}  // namespace

Junctions::Junctions(const Trails& trails, double side, const Budget& budget)
    : trails_(trails),
      side_(side),
      budget_(budget),
      snippets_(snippetsOf(trails)),
      tree_(boundsOfAll(snippets_), budget) {}

std::vector<Junctions::Snippet> Junctions::snippetsOf(const Trails& trails) {
  std::vector<Snippet> snippets;
  for (std::size_t trail = 0; trail < trails.size(); ++trail) {
    for (const TravelledLine& travelled : trails[trail].lines) {
      const std::span<const Point> points(*travelled.line);
      for (std::size_t first = 0; first + 1 < points.size(); first += kSnippetSegments) {
        snippets.push_back(
            {trail, points.subspan(first, std::min(kSnippetSegments + 1, points.size() - first))});
      }
    }
  }
  return snippets;
}

std::vector<Box> Junctions::boundsOfAll(const std::vector<Snippet>& snippets) {
  std::vector<Box> bounds;
  bounds.reserve(snippets.size());
  for (const Snippet& snippet : snippets) bounds.push_back(boundsOfPath(snippet.points));
  return bounds;
}

bool Junctions::isShorter(std::size_t trail, std::size_t other) const {
  return std::pair(trails_[trail].length, other) < std::pair(trails_[other].length, trail);
}

bool Junctions::isBranch(std::size_t trail) const {
  const double near = kBranchGap * side_;
  const auto liesOn = [&](Point end, const Snippet& snippet) {
    const Trail& main = trails_[snippet.trail];
    return isShorter(trail, snippet.trail) &&
           std::min(gapBetween(end, main.start()), gapBetween(end, main.end())) >
               std::min(2 * near, main.length / 4) &&
           linesTouch(std::array{end, end}, snippet.points, near);
  };
  bool found = false;
  for (const Point end : {trails_[trail].start(), trails_[trail].end()}) {
    tree_.forEach([&](const Box& box) { return !found && contains(grown(box, near), end); },
                  [&](std::size_t index) { found = liesOn(end, snippets_[index]); });
  }
  return found;
}

std::size_t Junctions::touchingPairs(std::size_t enough) const {
  std::set<std::pair<std::size_t, std::size_t>> pairs;
  std::size_t looks = 0;
  for (const Snippet& snippet : snippets_) {
    const double slip = slipFor(trails_[snippet.trail].bounds, side_);
    const Box around = grown(boundsOfPath(snippet.points), slip);
    tree_.forEach([&](const Box& box) { return meets(box, around); },
                  [&](std::size_t index) {
                    const Snippet& other = snippets_[index];
                    const std::pair pair(snippet.trail, other.trail);
                    if (!isShorter(snippet.trail, other.trail) || pairs.contains(pair)) return;
                    ++looks;
                    if (linesTouch(snippet.points, other.points, slip)) pairs.insert(pair);
                  });
    if (budget_.stopped() || pairs.size() >= enough || looks > kTangle * snippets_.size())
      return enough;
  }
  return pairs.size();
}

bool Junctions::formNetwork() const {
  // The parts of one line touch in fewer pairs than there are parts; with forks, in half as many
  // again. A mesh has about three pairs for each part.
  const std::size_t mesh = 2 * trails_.size();
  const std::size_t pairs = touchingPairs(mesh);
  if (pairs >= mesh) return true;
  const Trail& longest = *std::ranges::max_element(trails_, {}, &Trail::length);
  const Trails chains = chained(trails_, slipFor(longest.bounds, side_), budget_);
  double length = 0;
  for (const Trail& chain : chains) length += chain.length;
  const std::size_t joints = trails_.size() - chains.size();
  return pairs >= joints + kBushForks &&
         std::ranges::max_element(chains, {}, &Trail::length)->length < kMainLineShare * length;
}

}  // namespace rectcover
