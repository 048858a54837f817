#include "solver/methods/exact/weighing/fractional_split.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace rectcover::exact {
namespace {

constexpr double kLeastShareToSplit = 0.04;

/// The variance of the sides' positions between the fractions that hold the point and the others.
double spreadAt(Point point, std::span<const Fraction> fractions) {
  std::array<double, 2> primals{};
  std::array<std::array<double, 4>, 2> sums{};
  for (const auto& [group, box, primal] : fractions) {
    const std::size_t holds = contains(box, point) ? 1 : 0;
    const std::array<double, 4> sides{box.x0, box.x1, box.y0, box.y1};
    primals[holds] += primal;
    for (const Direction side : kSides) sums[holds][side] += primal * sides[side];
  }
  if (std::min(primals[0], primals[1]) < kLeastShareToSplit) return 0;
  double squares = 0;
  for (const Direction side : kSides) {
    const double apart = sums[0][side] / primals[0] - sums[1][side] / primals[1];
    squares += apart * apart;
  }
  return primals[0] * primals[1] * squares;
}

}  // namespace

std::optional<PointSplit> splitFractions(std::span<const Fraction> cover,
                                         std::span<const Spot> spots, std::size_t groups) {
  std::optional<PointSplit> split;
  double widest = 0;
  for (std::size_t group = 0; group < groups; ++group) {
    const std::span own(std::ranges::lower_bound(cover, group, {}, &Fraction::group),
                        std::ranges::upper_bound(cover, group, {}, &Fraction::group));
    Box reach = kNoBox;
    for (const Fraction& fraction : own) reach = hull(reach, fraction.box);
    for (const Spot& spot : spots) {
      const Point point{static_cast<double>(spot.point.x), static_cast<double>(spot.point.y)};
      if (!contains(reach, point)) continue;
      const double spread = spreadAt(point, own) * std::sqrt(spot.weight + 1);
      if (spread > widest) {
        widest = spread;
        split = {spot.point, group};
      }
    }
  }
  return split;
}

}  // namespace rectcover::exact
