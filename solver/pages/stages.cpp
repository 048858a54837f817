#include "solver/pages/stages.h"

#include <algorithm>

#include "solver/geometry/plane.h"
#include "solver/pages/junctions.h"

namespace rectcover {
namespace {

/// With much trust, fewer pieces than this keep their order.
constexpr std::size_t kPlainlyShuffled = 5;
/// A piece carries on from the one before if the gap is within this share of the smaller one.
constexpr double kCarriesOn = 0.2;

/// Turns `next` round, and `last` if it is free to turn, where only that brings them within
/// `reach` and closes most of the gap. Returns whether they are within reach.
bool turnToMeet(Trail& last, bool lastIsFree, Trail& next, double reach) {
  const double asDrawn = gapBetween(last.end(), next.start());
  if (asDrawn <= reach) return true;
  const double limit = std::min(reach, asDrawn / 4);
  if (gapBetween(last.end(), next.end()) <= limit) {
    next.reverse();
    return true;
  }
  const double toStart = gapBetween(last.start(), next.start());
  const double toEnd = gapBetween(last.start(), next.end());
  if (!lastIsFree || std::min(toStart, toEnd) > limit) return false;
  last.reverse();
  if (toEnd < toStart) next.reverse();
  return true;
}

/// Joins each piece to the one before it, if they come within `reachFor(before, piece)`.
template <typename Reach>
Trails linkedInOrder(Trails pieces, Reach reachFor) {
  Trails linked;
  Box before;
  for (Trail& piece : pieces) {
    if (!linked.empty() && turnToMeet(linked.back(), linked.back().lines.size() == 1, piece,
                                      reachFor(before, piece.bounds))) {
      linked.back().append(piece);
    } else {
      linked.push_back(piece);
    }
    before = piece.bounds;
  }
  return linked;
}

/// The distance from each line to the next, in all.
double gapsAlong(const Trails& trails) {
  double sum = 0;
  Point at = trails.front().start();
  for (const Trail& trail : trails) {
    for (const TravelledLine& line : trail.lines) {
      sum += gapBetween(at, line.start());
      at = line.end();
    }
  }
  return sum;
}

/// Laps and returns touch each other as the lines of a network do, but come in order.
bool mostCarryOn(const Trails& pieces) {
  std::size_t count = 0;
  for (std::size_t i = 1; i < pieces.size(); ++i) {
    const double size = std::min(diagonalOf(pieces[i - 1].bounds), diagonalOf(pieces[i].bounds));
    if (gapBetween(pieces[i - 1].end(), pieces[i].start()) <= kCarriesOn * size) ++count;
  }
  return 2 * count >= pieces.size() - 1;
}

/// A stage may well start on the stage before, where that ended at a hut off the way.
bool linksNeighbours(const Trails& pieces, std::size_t index, double reach) {
  const auto isNear = [&](std::size_t other) {
    const Trail& a = pieces[index];
    const Trail& b = pieces[other];
    return std::min({gapBetween(a.start(), b.start()), gapBetween(a.start(), b.end()),
                     gapBetween(a.end(), b.start()), gapBetween(a.end(), b.end())}) <= reach;
  };
  return (index == 0 || isNear(index - 1)) && (index + 1 == pieces.size() || isNear(index + 1));
}

/// Whether the lines are listed from the last to the first, to judge by the way they were drawn.
bool runsBackwards(const Trail& trail, Trust trust) {
  const auto count = std::ranges::count_if(trail.lines, &TravelledLine::backwards);
  if (trust == Trust::Much) return count == std::ssize(trail.lines);
  return 2 * count > std::ssize(trail.lines) && 2 * trail.backwardLength > trail.length;
}

}  // namespace

Journey journeyAlong(const std::vector<Line>& lines, double side, Trust trust,
                     const Budget& budget) {
  Trails pieces;
  for (const Line& line : lines) {
    if (!line.empty()) pieces.emplace_back(line);
  }
  pieces = linkedInOrder(std::move(pieces), [&](const Box& a, const Box& b) {
    return std::min(slipFor(a, side), slipFor(b, side));
  });
  const auto withinAPage = [&](const Box&, const Box&) { return side; };
  if (trust == Trust::Full) return {linkedInOrder(std::move(pieces), withinAPage)};

  for (Trail& piece : pieces) {
    if (runsBackwards(piece, Trust::Much)) piece.reverse();
  }
  Journey journey;
  Trails main;
  Trails branches;
  if (pieces.size() > 1) {
    const Junctions junctions(pieces, side, budget);
    journey.isNetwork = !mostCarryOn(pieces) && junctions.formNetwork();
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      if (budget.stopped()) return {};
      (!linksNeighbours(pieces, i, side / 2) && junctions.isBranch(i) ? branches : main)
          .push_back(pieces[i]);
    }
  } else {
    main = pieces;
  }
  journey.trails = linkedInOrder(main, withinAPage);
  journey.reordered = main.size() >= (trust == Trust::Much ? kPlainlyShuffled : 2) &&
                      gapsAlong(journey.trails) > 2 * gapsAlong(chained(main, side, budget));
  if (journey.reordered) {
    journey.trails = chained(pieces, side, budget);
    return journey;
  }
  if (journey.trails.size() == 1 && runsBackwards(journey.trails[0], trust))
    journey.trails[0].reverse();
  journey.branches = branches.size();
  journey.trails.insert(journey.trails.end(), branches.begin(), branches.end());
  return journey;
}

}  // namespace rectcover
