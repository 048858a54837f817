// All lengths are shares of the sheet whose neighbours are sought; see seenFromSide().
#include "solver/pages/neighbours.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include "solver/pages/line_crossings.h"
#include "solver/pages/order.h"

namespace rectcover {
namespace {

/// A sheet that lies mainly towards another side must jut out by this much to count for this one,
/// and share as much of it.
constexpr double kAskewJut = 0.25;
/// Less than this is a sliver where other sheets show it too, as at the corners of an overlap.
constexpr double kSharedSliver = 0.1;
/// Less than this is a sliver even on a sheet of its own, if the same land goes on on another.
constexpr double kSliver = 0.005;
/// A line that goes on for half a sheet weighs as much as this length of land.
constexpr double kLineWeight = 0.1;

/// A sheet that lies against a side.
struct Adjoining {
  std::size_t sheet = 0;
  Section along;
  double jut = 0;        ///< How far it reaches beyond the side.
  bool isAskew = false;  ///< It lies mainly towards another side.
  bool isApart = false;  ///< By less than the hand's slack.
  double weight = 0;     ///< How much of the target goes on on it.
  bool listed = false;
};

Side sideTowards(const Box& from, const Box& to) {
  if (isStacked(from, to)) return centreOf(to).y > centreOf(from).y ? Up : Down;
  return centreOf(to).x > centreOf(from).x ? Right : Left;
}

/// `otherBounds` is in the frame of `sheet`.
std::optional<Adjoining> adjoiningAt(const SheetSet& sheets, std::size_t sheet, Side side,
                                     std::size_t other, const Box& otherBounds) {
  const Box& box = sheets.box(sheet);
  const auto onOther = [&](Point from, Point to) {
    const auto there = [&](Point seen) {
      return sheets.toOwn(other, sheets.toCommon(sheet, pointAtSide(box, side, seen)));
    };
    return sectionWithin(there(from), there(to), sheets.box(other));
  };
  for (const double depth : {kJustBeyond, kHandSlack}) {
    const auto along = onOther({0, depth}, {1, depth});
    if (!along || along->length() <= kJustBeyond) continue;
    const double middle = (along->from + along->to) / 2;
    const double jut = onOther({middle, 0}, {middle, 1}).value_or(Section{}).to;
    return Adjoining{other, *along, jut, sideTowards(box, otherBounds) != side,
                     depth == kHandSlack};
  }
  return std::nullopt;
}

double lengthWithin(const std::vector<Section>& sections, Section range) {
  double length = 0;
  for (const Section& section : sections) {
    length += std::max(0.0, std::min(section.to, range.to) - std::max(section.from, range.from));
  }
  return length;
}

std::vector<Section> without(const std::vector<Section>& sections, Section range) {
  std::vector<Section> rest;
  for (const auto& [from, to] : sections) {
    if (from < range.from) rest.push_back({from, std::min(to, range.from)});
    if (to > range.to) rest.push_back({std::max(from, range.to), to});
  }
  return rest;
}

/// Lower is better: a real reach beyond the side, then most of the target, then the straightest.
auto rankOf(const Adjoining& next, double weight) {
  return std::tuple(next.jut <= kHandSlack, -std::round(weight / kJustBeyond), next.isApart,
                    next.isAskew, -std::round(next.along.length() / kHandSlack),
                    next.jut < kAskewJut, next.jut, next.along.from, next.sheet);
}

/// Lists further sheets until all but slivers of a crossing go on on a listed one.
void listFor(Section crossing, std::vector<Adjoining>& adjoining) {
  std::vector<Section> open{crossing};
  for (const Adjoining& next : adjoining) {
    if (next.listed) open = without(open, next.along);
  }
  while (!open.empty()) {
    const bool isBare = lengthWithin(open, crossing) == crossing.length();
    Adjoining* best = nullptr;
    const auto rank = [&](const Adjoining& next) {
      return std::pair(next.isApart, rankOf(next, lengthWithin(open, next.along)));
    };
    for (Adjoining& next : adjoining) {
      if (lengthWithin(open, next.along) <= (isBare ? 0 : kSliver)) continue;
      if (best == nullptr || rank(next) < rank(*best)) best = &next;
    }
    if (best == nullptr) return;
    best->listed = true;
    open = without(open, best->along);
  }
}

void weighLand(const std::vector<Section>& crossings, std::vector<Adjoining>& adjoining) {
  for (Adjoining& next : adjoining) {
    const double length = lengthWithin(crossings, next.along);
    next.weight += length;
    next.listed |= !next.isApart && std::min(length, next.jut) > kSharedSliver + kJustBeyond;
  }
  for (const Section& crossing : crossings) listFor(crossing, adjoining);
}

void weighLines(const std::vector<LineCrossing>& crossings, std::vector<Adjoining>& adjoining) {
  for (const LineCrossing& crossing : crossings) {
    auto next = std::ranges::find(adjoining, crossing.sheet, &Adjoining::sheet);
    // The line may leave through the very corner.
    if (next == adjoining.end()) {
      next = adjoining.insert(next, {crossing.sheet, {crossing.along, crossing.along}, 0, true});
    }
    next->jut = std::max(next->jut, crossing.run);
    next->weight += kLineWeight * std::min(1.0, 2 * crossing.run);
    next->listed |= crossing.isLongest || crossing.run > kAskewJut;
  }
}

/// Where no target goes on, the map still does. A page that only laps over a corner of this one is
/// no help, though, least of all at another angle.
void weighMap(const SheetSet& sheets, std::size_t sheet, std::vector<Adjoining>& adjoining) {
  std::erase_if(adjoining, [&](const Adjoining& next) {
    const double least = next.isAskew ? kAskewJut : kHandSlack;
    return next.jut <= least ||
           next.along.length() <= (sheets.areParallel(sheet, next.sheet) ? least : 0.5);
  });
  if (adjoining.empty()) return;
  for (Adjoining& next : adjoining) next.weight = next.isAskew ? 0 : 1;
  std::ranges::min_element(adjoining, {}, [](const Adjoining& next) {
    return rankOf(next, next.weight);
  })->listed = true;
  listFor({0, 1}, adjoining);
}

Beyond listedOf(std::vector<Adjoining>& adjoining, bool byTarget) {
  std::erase_if(adjoining, [](const Adjoining& next) { return !next.listed; });
  if (adjoining.empty()) return {};
  Beyond beyond{{}, 0, byTarget};
  beyond.main = std::ranges::min(adjoining, {}, [](const Adjoining& next) {
                  return rankOf(next, next.weight);
                }).sheet;
  std::ranges::sort(adjoining, {}, [](const Adjoining& next) {
    return std::tuple(next.along.from + next.along.to, next.jut, next.sheet);
  });
  for (const Adjoining& next : adjoining) beyond.sheets.push_back(next.sheet);
  return beyond;
}

}  // namespace

std::vector<Neighbours> neighboursOf(const SheetSet& sheets, const std::vector<Land>& land,
                                     const std::vector<Line>& lines, const Budget& budget) {
  const auto lineCrossings = lineCrossingsOf(sheets, lines, budget);
  std::vector<Neighbours> neighbours(sheets.size());
  std::array<std::vector<Adjoining>, 4> sides;
  for (std::size_t sheet = 0; sheet < sheets.size() && !budget.stopped(); ++sheet) {
    sheets.forEachNear(sheet, [&](std::size_t other) {
      const Box& box = sheets.box(other);
      Box bounds = kNoBox;
      for (const Point corner : {Point{box.x0, box.y0}, Point{box.x1, box.y0},
                                 Point{box.x1, box.y1}, Point{box.x0, box.y1}}) {
        bounds = hull(bounds, boxOf(sheets.toOwn(sheet, sheets.toCommon(other, corner))));
      }
      for (const Side side : kSides) {
        if (const auto next = adjoiningAt(sheets, sheet, side, other, bounds)) {
          sides[side].push_back(*next);
        }
      }
    });
    for (const Side side : kSides) {
      std::vector<Adjoining>& adjoining = sides[side];
      if (adjoining.empty()) continue;
      weighLines(lineCrossings[sheet][side], adjoining);
      weighLand(land[sheet].crossings[side], adjoining);
      const bool byTarget = std::ranges::any_of(adjoining, &Adjoining::listed);
      if (!byTarget) weighMap(sheets, sheet, adjoining);
      neighbours[sheet][side] = listedOf(adjoining, byTarget);
      adjoining.clear();
    }
  }
  return neighbours;
}

}  // namespace rectcover
