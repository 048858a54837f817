// Alternates two steps. The case tree sorts the known witnesses into groups that the stock can
// hold; the outline then finds what those rectangles leave bare, which gives new witnesses. Each
// lies outside every core and the grid is finite, so this ends with a cover or with no case left.
#include "solver/proof/exact_search.h"

#include <algorithm>
#include <string>
#include <utility>

#include "solver/core/random.h"
#include "solver/geometry/box.h"
#include "solver/geometry/target.h"
#include "solver/proof/case_tree.h"
#include "solver/proof/checker/exact_target.h"
#include "solver/proof/layout.h"
#include "solver/proof/outline.h"
#include "solver/proof/reasons.h"

namespace rectcover {
namespace proof {
namespace {

/// The parts of a search whose making takes time in proportion to the target.
class Engine {
 public:
  Engine(const Instance& instance, const Grid& grid, std::vector<Kind> kinds,
         std::vector<Stock> stocks, bool recordProof)
      : instance_(instance),
        grid_(grid),
        kinds_(std::move(kinds)),
        stocks_(std::move(stocks)),
        outline_(instance),
        exactTarget_(instance, grid.exponent()),
        tree_(shapesOf(kinds_, grid, instance.quarterTurns), recordProof) {
    if (!stocks_.empty()) tree_.start(stocks_[0]);
  }

  /// Few vertices make good first witnesses. Of many, the gaps pick out those that matter.
  void seed(Random& random, Budget& budget) {
    constexpr std::size_t kFewVertices = 48;
    if (instance_.margin > 0 || vertexCount(instance_.target) > kFewVertices) return;
    std::vector<Point> vertices;
    forEachVertex(instance_.target, [&](Point vertex) { vertices.push_back(vertex); });
    random.shuffle(vertices);
    for (const Point vertex : vertices) addWitness(vertex, budget);
  }

  void addHint(Point hint, Budget& budget) {
    if (const auto point = outline_.pointCloseTo(hint, budget)) addWitness(*point, budget);
  }

  Verdict advance(Budget& budget) {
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

  [[nodiscard]] std::vector<Placement> layout() const {
    return layoutOf(tree_.groups(), kinds_, instance_, grid_);
  }

  [[nodiscard]] Refutation refutation() const {
    const StepLog& log = tree_.log();
    Refutation refutation;
    refutation.reason = searchReason(log.witnesses().size());
    for (const GridPoint point : log.witnesses()) {
      refutation.witnesses.push_back(grid_.pointAt(point));
    }
    if (log.whole()) {
      refutation.proof =
          proofText(instance_, grid_, groupingArgument(log.witnesses(), log.steps()));
    }
    return refutation;
  }

 private:
  bool addWitness(Point point, Budget& budget) {
    const GridPoint witness = grid_.nearest(point);
    return exactTarget_.isWitness(witness.x, witness.y, budget) && tree_.addWitness(witness);
  }

  Verdict examineLayout(Budget& budget) {
    // A few steps more than a span keeps the new witnesses out of the cores. Only a tolerance too
    // fine for the grid leaves no room for that.
    const double growth =
        std::min(instance_.tolerance / 2 + 3 * grid_.step(), 0.75 * instance_.tolerance);
    std::vector<Box> boxes;
    for (const Placement& placement : layout()) boxes.push_back(grown(placement.box, growth));
    const std::vector<Point> bare = outline_.barePoints(boxes, budget);
    if (bare.empty()) return Verdict::Covered;
    constexpr std::size_t kMostAtOnce = 6;
    std::size_t added = 0;
    for (const Point point : bare) {
      if (added < kMostAtOnce && addWitness(point, budget)) ++added;
    }
    return added > 0 ? Verdict::Open : Verdict::GaveUp;
  }

  const Instance& instance_;
  Grid grid_;
  std::vector<Kind> kinds_;
  std::vector<Stock> stocks_;
  Outline outline_;
  checker::ExactTarget exactTarget_;
  CaseTree tree_;
  std::size_t current_ = 0;
  bool triedAll_ = true;
};

}  // namespace
}  // namespace proof

class ExactSearch::State {
 public:
  State(const Instance& instance, const ExactOptions& options)
      : instance_(instance), options_(options), random_(options.seed) {}

  void addHints(std::span<const Point> points) {
    hints_.insert(hints_.end(), points.begin(), points.end());
    if (hints_.size() <= kHintsAtOnce) return;
    random_.shuffle(hints_);
    hints_.resize(kHintsAtOnce);
  }

  Verdict advance(Budget& budget) {
    if (verdict_ != Verdict::Open || budget.exhausted()) return verdict_;
    const std::int64_t before = budget.spent();
    if (!engine_) prepare(budget);
    if (!engine_) return verdict_;
    if (spent_ >= nextHintsAt_ && !hints_.empty()) {
      for (const Point hint : std::exchange(hints_, {})) engine_->addHint(hint, budget);
      nextHintsAt_ = 2 * spent_;
    }
    verdict_ = engine_->advance(budget);
    spent_ += budget.spent() - before;
    return verdict_;
  }

  /// Null unless the search has run and come to this verdict.
  [[nodiscard]] const proof::Engine* engineAfter(Verdict verdict) const {
    return verdict_ == verdict ? engine_.get() : nullptr;
  }

 private:
  // Each witness slows the search, so hints are taken a few at a time, and ever more rarely.
  static constexpr std::size_t kHintsAtOnce = 4;

  void prepare(Budget& budget) {
    const std::size_t vertices = vertexCount(instance_.target);
    verdict_ = vertices == 0 ? Verdict::Covered : Verdict::GaveUp;
    const proof::Grid grid(instance_);
    auto kinds = proof::kindsOf(instance_, options_);
    if (!grid.usable() || !kinds) return;
    auto stocks = proof::stocksOf(*kinds, options_);
    if (!stocks) return;
    const bool record = options_.recordProof && !options_.maxCount && !options_.costBelow;
    engine_ = std::make_unique<proof::Engine>(instance_, grid, std::move(*kinds),
                                              std::move(*stocks), record);
    budget.spend(static_cast<std::int64_t>(10 + vertices / 16));
    engine_->seed(random_, budget);
    verdict_ = Verdict::Open;
  }

  const Instance& instance_;
  ExactOptions options_;
  Random random_;
  std::unique_ptr<proof::Engine> engine_;
  std::vector<Point> hints_;
  std::int64_t spent_ = 0;
  std::int64_t nextHintsAt_ = 0;
  Verdict verdict_ = Verdict::Open;
};

bool ExactSearch::suits(const Instance& instance, const ExactOptions& options) {
  constexpr std::size_t kMostOfManyKinds = 20;
  constexpr std::size_t kFewKinds = 3;
  const auto kinds = proof::kindsOf(instance, options);
  return kinds && proof::mostRectangles(*kinds, options) <=
                      (kinds->size() <= kFewKinds ? proof::kMaxGroups : kMostOfManyKinds);
}

ExactSearch::ExactSearch(const Instance& instance, ExactOptions options)
    : state_(std::make_unique<State>(instance, options)) {}
ExactSearch::ExactSearch(ExactSearch&&) noexcept = default;
ExactSearch& ExactSearch::operator=(ExactSearch&&) noexcept = default;
ExactSearch::~ExactSearch() = default;

void ExactSearch::addBarePoints(std::span<const Point> points) { state_->addHints(points); }

Verdict ExactSearch::advance(Budget& budget) { return state_->advance(budget); }

std::vector<Placement> ExactSearch::cover() const {
  const proof::Engine* engine = state_->engineAfter(Verdict::Covered);
  return engine != nullptr ? engine->layout() : std::vector<Placement>();
}

Refutation ExactSearch::refutation() const {
  const proof::Engine* engine = state_->engineAfter(Verdict::Impossible);
  return engine != nullptr ? engine->refutation() : Refutation();
}

}  // namespace rectcover
