#include "solver/methods/gamma/all_choices.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "solver/methods/gamma/bounded_box.h"

namespace rectcover::gamma {
namespace {

/// A chord over less than this many radians is its arc, to within rounding.
constexpr double kNarrowestArc = 1e-7;

Separator touchingAt(const Part& part, double direction) {
  const Point normal{std::cos(direction), std::sin(direction)};
  const auto along = [&](Point vertex) { return normal.x * vertex.x + normal.y * vertex.y; };
  return {normal, std::ranges::max(part.vertices, {}, along)};
}

/// With a margin the part has rounded corners, which no list of Φ's functions describes. So chords
/// stand in for the arcs: they ask for less, and are halved until they cut off the bare box.
template <typename Visit>
void forEachChord(const Breach& breach, double from, double to, double allowance, Visit visit) {
  if (to - from < kNarrowestArc) return;
  const double middle = (from + to) / 2;
  const Separator chord = touchingAt(*breach.part, middle);
  const double share = std::cos(to - middle);
  if (chord.valueAt(breach.bare) <= share * breach.margin + (allowance - breach.depth) / 2) {
    visit(chord, share);
  } else {
    forEachChord(breach, from, middle, allowance, visit);
    forEachChord(breach, middle, to, allowance, visit);
  }
}

/// The directions at which one arc ends and the next begins, all the way round.
std::vector<double> arcEndsOf(const Part& part) {
  constexpr double kPi = std::numbers::pi;
  std::vector<double> ends{-kPi, -kPi / 2, 0, kPi / 2, kPi};
  for (const Point normal : part.normals) ends.push_back(std::atan2(normal.y, normal.x));
  std::ranges::sort(ends);
  return ends;
}

}  // namespace

Bounders boundersOf(const Breach& breach, const Configuration& configuration,
                    const LpPoint& point) {
  std::array<std::vector<std::pair<double, std::size_t>>, 4> beyond;
  for (std::size_t i = 0; i < point.boxes.size(); ++i) {
    const auto [side, distance] = sideFacing(breach.bare, point.boxes[i]);
    beyond[side].emplace_back(distance, i);
  }
  Bounders bounders;
  for (std::size_t side = 0; side < 4; ++side) {
    std::ranges::sort(beyond[side]);
    for (auto one = beyond[side].begin(); one != beyond[side].end(); ++one) {
      const auto prunesByRule1 = [&](const auto& nearer) {
        return configuration.staysAhead(nearer.second, one->second, oppositeSide(side));
      };
      if (std::none_of(beyond[side].begin(), one, prunesByRule1)) {
        bounders[side].push_back(one->second);
      }
    }
  }
  return bounders;
}

/// Each rectangle is assigned to one side. Wherever they move, what lies between the foremost of
/// each side is bare, so in a cover it is empty or a line separates it from the part.
std::vector<Alternative> allChoices(const Breach& breach, const Bounders& bounders,
                                    const Configuration& configuration, double allowance) {
  const auto restOn = [&](std::size_t i, std::size_t side) {
    Rest rest{configuration.boxes()[i].*kSides[oppositeSide(side)], std::nullopt};
    if (i < configuration.freeCount()) rest.freeRectangle = i;
    return rest;
  };
  // The two sides may be one and the same.
  const auto forEachBox = [&](std::size_t side, std::size_t otherSide, auto visit) {
    BoundedBox bare;
    for (const std::size_t i : bounders[side]) {
      bare.sides[side] = restOn(i, side);
      if (side == otherSide) {
        visit(bare);
        continue;
      }
      for (const std::size_t j : bounders[otherSide]) {
        bare.sides[otherSide] = restOn(j, otherSide);
        visit(bare);
      }
    }
  };

  std::vector<Alternative> choices;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    forEachBox(axis, oppositeSide(axis), [&](const BoundedBox& bare) {
      Inequality closing = configurationInequality(bare, axis);
      closing.constant -= std::numbers::sqrt2 * (axis == 0 ? breach.inset.x : breach.inset.y);
      choices.push_back({closing});
    });
  }
  const auto addFunction = [&](const Separator& function, double share) {
    const Point normal{function.normal.x / share, function.normal.y / share};
    const std::size_t xSide = normal.x > 0 ? 0 : 2;
    const std::size_t ySide = normal.y > 0 ? 1 : 3;
    forEachBox(normal.x == 0 ? ySide : xSide, normal.y == 0 ? xSide : ySide,
               [&](const BoundedBox& bare) {
                 Inequality beyond = phiInequality(bare, {normal, function.touch});
                 beyond.constant -=
                     std::abs(normal.x) * breach.inset.x + std::abs(normal.y) * breach.inset.y;
                 beyond.ofPhi = breach.inset == Point();
                 choices.push_back({beyond, 1 - share});
               });
  };
  forEachSeparator(*breach.part, breach.bare,
                   [&](const Separator& function) { addFunction(function, 1); });
  if (breach.margin > 0) {
    const std::vector<double> ends = arcEndsOf(*breach.part);
    for (std::size_t i = 1; i < ends.size(); ++i) {
      forEachChord(breach, ends[i - 1], ends[i], allowance, addFunction);
    }
  }
  return choices;
}

}  // namespace rectcover::gamma
