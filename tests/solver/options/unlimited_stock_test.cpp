// An unlimited stock covers, even where rounding decides: the lengths here are whole multiples of
// the sides, far from the origin, and some polygons are slivers.
#include "tests/solver/judge.h"
#include "tests/solver/setcover/villages.h"

namespace rectcover::problems {
namespace {

Target awkwardFeature(Random& random, Point origin, Point sides) {
  const auto node = [&] {
    return Point{origin.x + sides.x * static_cast<double>(random.below(4)),
                 origin.y + sides.y * static_cast<double>(random.below(4))};
  };
  const Point from = node();
  const Point to{from.x + sides.x * static_cast<double>(1 + random.below(2)),
                 from.y + sides.y * static_cast<double>(1 + random.below(2))};
  switch (random.below(4)) {
    case 0:
      return boxTarget({from.x, from.y, to.x, to.y});
    case 1:
      return {.lines = {{from, {from.x, to.y}, to}}};
    case 2:
      return {.polygons = {{{from, to, {to.x, to.y + sides.y * random.between(1e-8, 1e-6)}}}}};
    default:
      return {.points = {from, node()}};
  }
}

Problem awkwardProblem(Random& random) {
  const double pixel = std::array{0.6, 0.1, 1.0 / 3, 30.0}[random.below(4)];
  const Point origin = random.chance(0.8) ? Point{500'869.4, 5'000'566.9} : Point{};
  const Size size{pixel * (random.chance(0.5) ? 256 : 32),
                  pixel * 32 * static_cast<double>(1 + random.below(3)), kUnlimited};
  Problem problem{.target = {}, .sizes = {size}, .goal = static_cast<Goal>(random.below(3))};
  const bool snaps = random.chance(0.35);
  if (!snaps && random.chance(0.35))
    problem.angle = random.chance(0.3) ? 90 : random.between(-90, 90);
  if (random.chance(0.4)) problem.overlap = pixel * (random.chance(0.5) ? 2.5 : 4);
  if (random.chance(0.3)) problem.margin = pixel * random.between(0, 4);
  const double lost = random.chance(0.5) ? problem.overlap : 0;
  for (std::size_t features = 1 + random.below(4); features > 0; --features) {
    villages::addFeature(
        problem, rotated(awkwardFeature(random, origin, {size.width - lost, size.height - lost}),
                         problem.angle));
  }
  if (random.chance(0.5)) problem.wholeFeatures.clear();
  if (random.chance(0.3)) problem.sizes.push_back({pixel * 48, pixel * 16, 2, pixel});
  problem.quarterTurns = random.chance(0.3);
  problem.tidyRows = problem.wholeFeatures.empty() && random.chance(0.2);
  problem.searchAngle = !snaps && random.chance(0.15);
  if (snaps) problem.snap = Lattice{origin, pixel, random.chance(0.7) ? pixel : 2 * pixel};
  const Box first{origin.x, origin.y, origin.x + size.width, origin.y + size.height};
  if (!problem.tidyRows && random.chance(0.3))
    problem.start = {{.box = first, .locked = !problem.searchAngle && random.chance(0.5)}};
  if (random.chance(0.4)) {
    Box extent = hull(boundsOf(problem.target), boxInFrame(Rectangle{first, problem.angle}, 0));
    // Rectangles that stand askew need room.
    if (std::remainder(problem.angle, 90) != 0)
      extent = grown(extent, (problem.tidyRows ? 1.1 : 0.55) * (size.width + size.height));
    if (snaps) {
      extent.x1 = origin.x + pixel * std::ceil((extent.x1 - origin.x) / pixel - 1e-7);
      extent.y1 = origin.y + 2 * pixel * std::ceil((extent.y1 - origin.y) / pixel / 2 + 1e-3);
    }
    problem.within = Extent{extent, random.chance(0.8)};
  }
  if (random.chance(0.5)) {
    if (random.chance(0.5)) problem.laps.x = pixel * static_cast<double>(random.below(7));
    if (random.chance(0.3)) {
      problem.overlap = 0.125;
      problem.laps = {.y = random.between(0, 0.3), .areShares = true};
    }
    problem.laps.seamsOnly = random.chance(0.6);
  }
  return problem;
}

TEST(UnlimitedStock, CoversUnderAnyOptionsAndNoRectangleAppearsTwice) {
  for (std::uint64_t trial = 0; trial < trials(300); ++trial) {
    SCOPED_TRACE(trial);
    Random random(trial);
    const Problem problem = awkwardProblem(random);
    Result result;
    EXPECT_NO_THROW(result = solve(problem, work(4, trial)));
    expectObeyed(problem, result);
  }
}

}  // namespace
}  // namespace rectcover::problems
