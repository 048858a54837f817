#include "solver/methods/exact/exact_search.h"

#include <algorithm>
#include <utility>

#include "rectcover/target.h"
#include "solver/methods/exact/gaps.h"

namespace rectcover::exact {
namespace {

constexpr std::size_t kFewKinds = 3;
constexpr std::size_t kMostOfFewKinds = 30;
constexpr std::size_t kMostOfManyKinds = 20;
constexpr std::size_t kHintsAtOnce = 4;
constexpr std::int64_t kPlainTurn = 10'000;
/// The ratio of their work from then on. The plain tree does well on rectangles that are alike.
constexpr double kWeighedPerPlain = 3;
constexpr double kWeighedPerPlainOfFewKinds = 0.33;

Extents witnessBounds(const ProofGrid& grid) {
  // A witness may lie a step outside the bounds, and these are rounded.
  const Box bounds = grown(grid.bounds(), 2 * grid.step());
  const GridPoint low = grid.nearest({bounds.x0, bounds.y0});
  const GridPoint high = grid.nearest({bounds.x1, bounds.y1});
  return {-low.x, high.x, -low.y, high.y};
}

/// Where a side of this length begins that holds the core, halfway between the positions that lie
/// furthest within the bounds at either end.
double sideOver(double coreLow, double coreHigh, double length, double low, double high) {
  const double first = coreHigh - length;
  if (first >= coreLow) return (coreLow + coreHigh - length) / 2;
  return (std::clamp(low, first, coreLow) + std::clamp(high - length, first, coreLow)) / 2;
}

/// The row that holds the kind's next rectangle, when `used` of them are placed.
std::size_t nextRow(const SizeClass& kind, std::size_t used, const Instance& instance) {
  for (const std::size_t row : kind.rows) {
    const std::size_t count = instance.sizes[row].count.value_or(kMaxGroups);
    if (used < count) return row;
    used -= count;
  }
  return kind.rows.back();
}

}  // namespace

bool ExactSearch::suits(const Instance& instance, const ExactOptions& options) {
  const auto kinds = kindsOf(instance, options);
  if (!kinds) return false;
  const std::size_t most = kinds->size() <= 1           ? kMaxGroups
                           : kinds->size() <= kFewKinds ? kMostOfFewKinds
                                                        : kMostOfManyKinds;
  return mostRectangles(*kinds, options) <= most;
}

ExactSearch::ExactSearch(const Instance& instance, ExactOptions options)
    : instance_(instance), options_(options), random_(options.seed), grid_(instance) {}

void ExactSearch::addBarePoints(std::span<const Point> points) {
  hints_.insert(hints_.end(), points.begin(), points.end());
  if (hints_.size() <= kHintsAtOnce) return;
  random_.shuffle(hints_);
  hints_.resize(kHintsAtOnce);
}

ProverState ExactSearch::advance(Budget& budget) {
  if (state_ != ProverState::Open || budget.exhausted()) return state_;
  const std::int64_t before = budget.spent();
  if (!tree_) state_ = prepare(budget);
  if (state_ != ProverState::Open) return state_;
  // Each witness slows the search, so hints are taken ever more rarely.
  if (spent_ >= nextHintsAt_ && !hints_.empty()) {
    for (const Point hint : std::exchange(hints_, {})) {
      if (const auto point = pointCloseTo(demands_[0].region, hint, budget))
        addWitness(*point, demands_[0], budget);
    }
    nextHintsAt_ = 2 * spent_;
  }
  state_ = search(budget);
  spent_ += budget.spent() - before;
  return state_;
}

ProverState ExactSearch::prepare(Budget& budget) {
  const auto& parameters = budget.parameters<ExactParameters>();
  const std::size_t vertices = vertexCount(instance_.target);
  if (vertices == 0) return ProverState::Covered;
  auto kinds = kindsOf(instance_, options_);
  auto selections = kinds && grid_.usable() ? selectionsOf(*kinds, options_) : std::nullopt;
  if (!kinds || !selections || !parameters.enabled) return ProverState::GaveUp;
  kinds_ = std::move(*kinds);
  selections_ = std::move(*selections);
  demands_.emplace_back(instance_, 0, grid_);
  if (options_.overlap > 0) {
    withoutMargin_ = std::make_unique<Instance>(instance_);
    withoutMargin_->margin = 0;
    demands_.emplace_back(*withoutMargin_, options_.overlap / 2, grid_);
  }
  plainTree_ = newTree(std::nullopt);
  startSelection();
  budget.spend(static_cast<std::int64_t>(10 + vertices / 16));
  // Few vertices make good first witnesses. Of many, the gaps pick out those that matter.
  if (instance_.margin == 0 && vertices <= parameters.fewVertices) {
    std::vector<Point> points;
    forEachVertex(instance_.target, [&](Point vertex) { points.push_back(vertex); });
    random_.shuffle(points);
    for (const Point vertex : points) addWitness(vertex, demands_[0], budget);
  }
  return ProverState::Open;
}

std::unique_ptr<BranchAndPropagate> ExactSearch::newTree(std::optional<Weigher> weigher) const {
  const bool record =
      options_.recordProof && !options_.maxCount && !options_.costBelow && demands_.size() == 1;
  return std::make_unique<BranchAndPropagate>(shapesOf(kinds_, grid_, instance_.quarterTurns),
                                              witnessBounds(grid_), record, std::move(weigher));
}

void ExactSearch::startSelection() {
  tree_ = plainTree_.get();
  if (current_ < selections_.size()) tree_->start(selections_[current_]);
  weighedTree_.reset();
  plainWork_ = weighedWork_ = 0;
}

std::int64_t ExactSearch::nextTurn(const ExactParameters& parameters) {
  const double ratio = kinds_.size() <= kFewKinds ? kWeighedPerPlainOfFewKinds : kWeighedPerPlain;
  const auto due =
      static_cast<std::int64_t>(ratio * static_cast<double>(plainWork_ - options_.plainHeadStart));
  tree_ = plainTree_.get();
  if (!parameters.weighs || weighedWork_ >= due || selections_[current_].most > kMaxGroups)
    return kPlainTurn;
  if (!weighedTree_) {
    weighedTree_ =
        newTree(Weigher(Samples(demands_[0].region, demands_[0].target, grid_, random_.next())));
    weighedTree_->start(selections_[current_]);
    const WitnessPool& known = plainTree_->pool();
    known.forEach(known.all(), [&](WitnessId id) { weighedTree_->addWitness(known[id]); });
  }
  tree_ = weighedTree_.get();
  return due - weighedWork_;
}

ProverState ExactSearch::search(Budget& budget) {
  while (current_ < selections_.size()) {
    if (budget.exhausted()) return ProverState::Open;
    Budget turn =
        budget.slice(std::min(nextTurn(budget.parameters<ExactParameters>()), budget.left()));
    const BranchAndPropagate::TreeState outcome = tree_->advance(turn);
    const ProverState state = outcome == BranchAndPropagate::TreeState::Grouped
                                  ? addWitnessesFromGaps(turn)
                                  : ProverState::Open;
    budget.spend(turn.spent());
    (tree_ == plainTree_.get() ? plainWork_ : weighedWork_) += turn.spent();
    if (state != ProverState::Open) return state;
    if (outcome == BranchAndPropagate::TreeState::Refuted) {
      triedAll_ = triedAll_ && selections_[current_].most <= kMaxGroups;
      if (++current_ < selections_.size()) startSelection();
    }
  }
  return triedAll_ ? ProverState::Impossible : ProverState::GaveUp;
}

ProverState ExactSearch::addWitnessesFromGaps(Budget& budget) {
  const auto& parameters = budget.parameters<ExactParameters>();
  // A few steps more than a span keeps the new witnesses out of the cores. Only a tolerance too
  // fine for the grid leaves no room for that.
  const double growth =
      std::min(instance_.tolerance / 2 + 3 * grid_.step(), 0.75 * instance_.tolerance);
  const Placements layout = cover();
  bool covers = true;
  bool progresses = false;
  for (const Demand& demand : demands_) {
    std::vector<Box> boxes;
    for (const Placement& placement : layout)
      boxes.push_back(grown(placement.box, growth - demand.inset));
    std::erase_if(boxes, [](const Box& box) { return isEmpty(box); });
    const std::vector<Point> bare = barePoints(demand.region, boxes, budget);
    if (budget.stopped()) return ProverState::Open;
    std::size_t added = 0;
    for (const Point point : bare) {
      if (added < parameters.witnessesAtOnce && addWitness(point, demand, budget)) ++added;
    }
    covers = covers && bare.empty();
    progresses = progresses || added > 0;
  }
  if (covers) return ProverState::Covered;
  return progresses ? ProverState::Open : ProverState::GaveUp;
}

bool ExactSearch::addWitness(Point point, const Demand& demand, Budget& budget) {
  // Rounding the radius down can only ask for less.
  const Witness witness{grid_.nearest(point),
                        static_cast<std::int64_t>(demand.inset / grid_.step())};
  return demand.target.isWitness(witness.point.x, witness.point.y, budget) &&
         tree_->addWitness(witness);
}

Placements ExactSearch::cover() const {
  Placements layout;
  if (!tree_ || current_ == selections_.size()) return layout;
  std::vector<std::size_t> used(kinds_.size());
  const Box& bounds = grid_.bounds();
  for (const Group& group : tree_->groups()) {
    const std::size_t row = nextRow(kinds_[group.matched], used[group.matched]++, instance_);
    Size size = instance_.sizes[row];
    const bool turned = !grid_.spanOf(size).holds(group.core());
    if (turned) std::swap(size.width, size.height);
    const Point low = grid_.pointAt({-group.extent[kLeft], -group.extent[kBelow]});
    const Point high = grid_.pointAt({group.extent[kRight], group.extent[kAbove]});
    const double x = sideOver(low.x, high.x, size.width, bounds.x0, bounds.x1);
    const double y = sideOver(low.y, high.y, size.height, bounds.y0, bounds.y1);
    layout.push_back({row, {x, y, x + size.width, y + size.height}, turned});
  }
  return layout;
}

Refutation ExactSearch::refutation() const {
  Refutation refutation;
  if (state_ != ProverState::Impossible) return refutation;
  const GroupingArgument& argument = tree_->log().argument();
  refutation.reason = withCure(
      {"however the {rectangles} are placed, they miss one of %1 witness points of the target",
       {argument.witnesses.size()}});
  for (const GridPoint point : argument.witnesses)
    refutation.witnesses.push_back(grid_.pointAt(point));
  if (tree_->log().isComplete()) {
    refutation.proof = proofText(instance_, grid_, argument.text(), argument.version());
  }
  return refutation;
}

}  // namespace rectcover::exact
