#include "solver/exact/refiner.h"

#include <algorithm>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/exact/layout.h"
#include "solver/exact/reasons.h"

namespace rectcover::exact {
namespace {

Extents witnessBounds(const Grid& grid) {
  // A witness may lie a step outside the bounds, and these are rounded.
  const Box bounds = grown(grid.bounds(), 2 * grid.step());
  const GridPoint low = grid.nearest({bounds.x0, bounds.y0});
  const GridPoint high = grid.nearest({bounds.x1, bounds.y1});
  return {-low.x, high.x, -low.y, high.y};
}

}  // namespace

Refiner::Refiner(const Instance& instance, const Grid& grid, std::vector<Kind> kinds,
                 std::vector<Stock> stocks, bool recordProof)
    : instance_(instance),
      grid_(grid),
      kinds_(std::move(kinds)),
      stocks_(std::move(stocks)),
      outline_(instance),
      exactTarget_(instance, grid.exponent()),
      tree_(shapesOf(kinds_, grid, instance.quarterTurns), witnessBounds(grid), recordProof) {
  if (!stocks_.empty()) tree_.start(stocks_[0]);
}

void Refiner::addVerticesIfFew(Random& random, Budget& budget) {
  constexpr std::size_t kFewVertices = 48;
  if (instance_.margin > 0 || vertexCount(instance_.target) > kFewVertices) return;
  std::vector<Point> vertices;
  forEachVertex(instance_.target, [&](Point vertex) { vertices.push_back(vertex); });
  random.shuffle(vertices);
  for (const Point vertex : vertices) addWitness(vertex, budget);
}

void Refiner::addHint(Point hint, Budget& budget) {
  if (const auto point = outline_.pointCloseTo(hint, budget)) addWitness(*point, budget);
}

Verdict Refiner::advance(Budget& budget) {
  while (current_ < stocks_.size()) {
    const CaseTree::Outcome outcome = tree_.advance(budget);
    if (outcome == CaseTree::Outcome::Paused) return Verdict::Open;
    if (outcome == CaseTree::Outcome::Refuted) {
      triedAll_ = triedAll_ && stocks_[current_].most <= kMaxGroups;
      if (++current_ < stocks_.size()) tree_.start(stocks_[current_]);
    } else if (const Verdict verdict = examineLayout(budget); verdict != Verdict::Open) {
      return verdict;
    }
  }
  return triedAll_ ? Verdict::Impossible : Verdict::GaveUp;
}

std::vector<Placement> Refiner::layout() const {
  return layoutOf(tree_.groups(), kinds_, instance_, grid_);
}

Refutation Refiner::refutation() const {
  const StepLog& log = tree_.log();
  Refutation refutation;
  refutation.reason = searchReason(log.witnesses().size());
  for (const GridPoint point : log.witnesses()) {
    refutation.witnesses.push_back(grid_.pointAt(point));
  }
  if (log.whole()) {
    refutation.proof = proofText(instance_, grid_, groupingArgument(log.witnesses(), log.steps()));
  }
  return refutation;
}

bool Refiner::addWitness(Point point, Budget& budget) {
  const GridPoint witness = grid_.nearest(point);
  return exactTarget_.isWitness(witness.x, witness.y, budget) && tree_.addWitness(witness);
}

Verdict Refiner::examineLayout(Budget& budget) {
  // A few steps more than a span keeps the new witnesses out of the cores. Only a tolerance too
  // fine for the grid leaves no room for that.
  const double growth =
      std::min(instance_.tolerance / 2 + 3 * grid_.step(), 0.75 * instance_.tolerance);
  std::vector<Box> boxes;
  for (const Placement& placement : layout()) boxes.push_back(grown(placement.box, growth));
  const std::vector<Point> bare = outline_.barePoints(boxes, budget);
  if (budget.stopped()) return Verdict::Open;
  if (bare.empty()) return Verdict::Covered;
  constexpr std::size_t kMostAtOnce = 6;
  std::size_t added = 0;
  for (const Point point : bare) {
    if (added < kMostAtOnce && addWitness(point, budget)) ++added;
  }
  return added > 0 ? Verdict::Open : Verdict::GaveUp;
}

}  // namespace rectcover::exact
