#include "solver/engines/select/catalogue.h"

#include <algorithm>
#include <utility>

namespace rectcover::select {
namespace {

constexpr std::size_t kEdgesOfPatch = 16;
/// A patch gives one witness at a time, so more points than this share patches.
constexpr std::size_t kMostPatchesOfPoints = 20'000;

template <typename Item, typename BoxOf>
BoxTree treeOver(const std::vector<Item>& items, BoxOf boxOfItem) {
  std::vector<Box> boxes(items.size());
  std::ranges::transform(items, boxes.begin(), boxOfItem);
  return BoxTree(boxes);
}

Target withNeighboursInARow(Target target) {
  std::vector<Point> points;
  points.reserve(target.points.size());
  treeOver(target.points, [](Point point) { return boxOf(point); })
      .forEach([](const Box&) { return true; },
               [&](std::size_t index) { points.push_back(target.points[index]); });
  target.points = std::move(points);
  return target;
}

Indices rowsByPlace(std::span<const Footprint> footprints) {
  std::vector<Box> boxes;
  boxes.reserve(footprints.size());
  for (const Footprint& footprint : footprints)
    boxes.push_back(boundsOfPath(footprint.polygons.front().shell));
  Indices rows;
  BoxTree(boxes).forEach([](const Box&) { return true; },
                         [&](std::size_t row) { rows.push_back(static_cast<Index>(row)); });
  return rows;
}

std::vector<Shape> shapesOf(const NormalisedProblem& problem, const Indices& rows) {
  std::vector<Shape> shapes;
  shapes.reserve(rows.size());
  for (const Index row : rows)
    shapes.emplace_back(problem.footprints[row].polygons, problem.frame.origin);
  return shapes;
}

std::vector<Catalogue::Patch> patchesOf(const Target& target, const Shape& area) {
  std::vector<Catalogue::Patch> patches;
  for (std::size_t chain = 0; chain < area.chains(); ++chain)
    patches.push_back({area.chain(chain)});
  const auto cut = [&](std::span<const Point> points, std::size_t step, bool isPath) {
    const std::size_t shared = isPath ? 1 : 0;
    for (std::size_t first = 0; first + shared < points.size(); first += step)
      patches.push_back(
          {points.subspan(first, std::min(step + shared, points.size() - first)), isPath});
  };
  for (const Line& line : target.lines) cut(line, kEdgesOfPatch, line.size() > 1);
  cut(target.points, 1 + target.points.size() / kMostPatchesOfPoints, false);
  return patches;
}

}  // namespace

Catalogue::Catalogue(const NormalisedProblem& problem, Target dissolvedTarget)
    : tolerance(problem.tolerance),
      target(withNeighboursInARow(std::move(dissolvedTarget))),
      area(target.polygons, {}),
      rows(rowsByPlace(problem.footprints)),
      shapes(shapesOf(problem, rows)),
      tree(treeOver(shapes, [](const Shape& shape) { return shape.box(); })),
      patches(patchesOf(target, area)),
      patchTree(
          treeOver(patches, [](const Patch& patch) { return boundsOfPath(patch.vertices); })) {
  Flags isInStart(size());
  for (const Placement& placement : problem.start) isInStart[placement.size] = 1;
  for (Index footprint = 0; footprint < size(); ++footprint) {
    const Index row = rows[footprint];
    prices.push_back(problem.prices.ofRow[row]);
    isLocked.push_back(problem.footprints[row].locked ? 1 : 0);
    if (isInStart[row]) start.push_back(footprint);
    if (!isLocked.back()) continue;
    locked.push_back(footprint);
    lockedPrice += prices.back();
  }
}

Placements Catalogue::layoutOf(const Indices& choice) const {
  Placements layout;
  layout.reserve(choice.size());
  for (const Index footprint : choice)
    layout.push_back({.size = rows[footprint], .box = shapes[footprint].box()});
  std::ranges::sort(layout, {}, &Placement::size);
  return layout;
}

Witness Catalogue::witnessAt(Point point, Prober& prober) const {
  Witness witness{point, {}};
  forEachNear(boxOf(point), prober.meter, [&](Index index) {
    if (prober.holds(shapes[index], point, hold)) witness.holders.push_back(index);
  });
  if (std::ranges::none_of(witness.holders,
                           [&](Index index) { return prober.holds(shapes[index], point, reach); }))
    witness.holders.clear();
  std::ranges::sort(witness.holders);
  return witness;
}

}  // namespace rectcover::select
