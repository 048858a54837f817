// Bounds with laps, against the fewest rectangles at whole coordinates, which are found by trying
// all.
#include <gtest/gtest.h>

#include <bitset>

#include "tests/solver/judge.h"

namespace rectcover::problems {
namespace {

constexpr int kSide = 10;
/// The points of the target whose coordinates are halves. With whole sides, they decide for all.
using Points = std::bitset<std::size_t{2 * kSide + 1} * (2 * kSide + 1)>;

Point pointOf(std::size_t index) {
  const std::size_t row = index / (2 * kSide + 1);
  return {static_cast<double>(index % (2 * kSide + 1)) / 2, static_cast<double>(row) / 2};
}

Box boundsWithin(std::span<const Box> parts, const Box& window) {
  Box all = kNoBox;
  for (const Box& part : parts) {
    if (meets(part, window)) all = hull(all, intersection(part, window));
  }
  return all;
}

Points servedBy(const Box& box, std::span<const Box> parts, const Demands& demands) {
  const auto [x, y] = demands.overlapFor(box.width(), box.height());
  Points served;
  for (std::size_t index = 0; index < served.size(); ++index) {
    const Box around = boxAround(pointOf(index), std::max(0.0, x - 1e-6), std::max(0.0, y - 1e-6));
    served[index] = isEmpty(boundsWithin(parts, boxOf(pointOf(index)))) ||
                    contains(box, demands.laps.seamsOnly
                                      ? boundsWithin(parts, around)
                                      : intersection(around, demands.extent.value_or(kPlane)));
  }
  return served;
}

bool suffice(std::span<const Points> positions, const Points& served, std::size_t count) {
  if (served.all() || count == 0) return served.all();
  std::size_t bare = 0;
  while (served[bare]) ++bare;
  return std::ranges::any_of(positions, [&](const Points& one) {
    return one[bare] && suffice(positions, served | one, count - 1);
  });
}

/// What each position serves, without those that another one outdoes.
std::vector<Points> positionsFor(const Problem& problem, std::span<const Box> parts) {
  const Demands demands = demandsOf(problem);
  const Stock stock(problem.sizes, std::vector<double>(problem.sizes.size()), problem.quarterTurns);
  std::vector<Points> positions;
  for (const OrientedSize& shape : stock.shapes()) {
    for (int x = -4; x < kSide; ++x) {
      for (int y = -4; y < kSide; ++y) {
        const Box box = shifted({0, 0, shape.width, shape.height}, x, y);
        if (!contains(demands.extent.value_or(kPlane), box)) continue;
        const Points own = servedBy(box, parts, demands);
        if (std::ranges::any_of(positions, [&](const Points& one) { return (own & ~one).none(); }))
          continue;
        std::erase_if(positions, [&](const Points& one) { return (one & ~own).none(); });
        positions.push_back(own);
      }
    }
  }
  return positions;
}

TEST(LapBounds, NeverExceedTheFewestAtWholeCoordinatesWhichTheSearchMostlyReaches) {
  const std::uint64_t count = trials(80);
  std::size_t missed = 0;
  for (std::uint64_t trial = 0; trial < count; ++trial) {
    SCOPED_TRACE(trial);
    Random random(trial);
    const auto whole = [&](std::size_t below) { return static_cast<double>(random.below(below)); };
    Problem problem = sheets({}, 8, 4);
    std::vector<Box> parts;
    for (int i = 0; i < 3; ++i) {
      const Point low{whole(7), whole(7)};
      parts.push_back({low.x, low.y, low.x + 1 + whole(kSide - static_cast<std::size_t>(low.x)),
                       low.y + 1 + whole(kSide - static_cast<std::size_t>(low.y))});
      append(boxTarget(parts.back()), problem.target);
    }
    problem.laps = {2 * whole(2), 2 * whole(2), false, random.chance(0.7)};
    if (random.chance(0.3)) problem.laps = {0.5, whole(2) / 2, true, problem.laps.seamsOnly};
    if (random.chance(0.3)) problem.sizes.push_back({4, 8, kUnlimited});
    problem.quarterTurns = random.chance(0.3);
    if (random.chance(0.3)) problem.within = Extent{{0, 0, kSide, kSide}};
    if (random.chance(0.2)) problem.snap = Lattice();
    const Result result = solve(problem, work(30, trial));
    expectObeyed(problem, result);
    const std::vector<Points> positions = positionsFor(problem, parts);
    const auto bound = static_cast<std::size_t>(result.lowerBound.value_or(1));
    EXPECT_FALSE(suffice(positions, {}, std::min<std::size_t>(bound - 1, 7)));
    missed +=
        suffice(positions, {}, std::min<std::size_t>(result.rectangles.size() - 1, 7)) ? 1 : 0;
  }
  EXPECT_LE(missed, count / 6);
}

}  // namespace
}  // namespace rectcover::problems
