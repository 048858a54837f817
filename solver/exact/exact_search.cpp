#include "solver/exact/exact_search.h"

#include <utility>

#include "rectcover/target.h"
#include "solver/exact/refiner.h"

namespace rectcover {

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
    if (!refiner_) prepare(budget);
    if (!refiner_) return verdict_;
    if (spent_ >= nextHintsAt_ && !hints_.empty()) {
      for (const Point hint : std::exchange(hints_, {})) refiner_->addHint(hint, budget);
      nextHintsAt_ = 2 * spent_;
    }
    verdict_ = refiner_->advance(budget);
    spent_ += budget.spent() - before;
    return verdict_;
  }

  /// Null unless the search has run and come to this verdict.
  [[nodiscard]] const exact::Refiner* refinerAfter(Verdict verdict) const {
    return verdict_ == verdict ? refiner_.get() : nullptr;
  }

 private:
  // Each witness slows the search, so hints are taken a few at a time, and ever more rarely.
  static constexpr std::size_t kHintsAtOnce = 4;

  void prepare(Budget& budget) {
    const std::size_t vertices = vertexCount(instance_.target);
    verdict_ = vertices == 0 ? Verdict::Covered : Verdict::GaveUp;
    const exact::Grid grid(instance_);
    auto kinds = exact::kindsOf(instance_, options_);
    if (!grid.usable() || !kinds) return;
    auto stocks = exact::stocksOf(*kinds, options_);
    if (!stocks) return;
    const bool record = options_.recordProof && !options_.maxCount && !options_.costBelow;
    refiner_ = std::make_unique<exact::Refiner>(instance_, grid, std::move(*kinds),
                                                std::move(*stocks), record);
    budget.spend(static_cast<std::int64_t>(10 + vertices / 16));
    refiner_->addVerticesIfFew(random_, budget);
    verdict_ = Verdict::Open;
  }

  const Instance& instance_;
  ExactOptions options_;
  Random random_;
  std::unique_ptr<exact::Refiner> refiner_;
  std::vector<Point> hints_;
  std::int64_t spent_ = 0;
  std::int64_t nextHintsAt_ = 0;
  Verdict verdict_ = Verdict::Open;
};

bool ExactSearch::suits(const Instance& instance, const ExactOptions& options) {
  const auto kinds = exact::kindsOf(instance, options);
  if (!kinds) return false;
  // The fewer the kinds, the more rectangles the search can take on.
  const std::size_t most = kinds->size() <= 1 ? exact::kMaxGroups : kinds->size() <= 3 ? 30 : 20;
  return exact::mostRectangles(*kinds, options) <= most;
}

ExactSearch::ExactSearch(const Instance& instance, ExactOptions options)
    : state_(std::make_unique<State>(instance, options)) {}
ExactSearch::ExactSearch(ExactSearch&&) noexcept = default;
ExactSearch& ExactSearch::operator=(ExactSearch&&) noexcept = default;
ExactSearch::~ExactSearch() = default;

void ExactSearch::addBarePoints(std::span<const Point> points) { state_->addHints(points); }

Verdict ExactSearch::advance(Budget& budget) { return state_->advance(budget); }

std::vector<Placement> ExactSearch::cover() const {
  const exact::Refiner* refiner = state_->refinerAfter(Verdict::Covered);
  return refiner != nullptr ? refiner->layout() : std::vector<Placement>();
}

Refutation ExactSearch::refutation() const {
  const exact::Refiner* refiner = state_->refinerAfter(Verdict::Impossible);
  return refiner != nullptr ? refiner->refutation() : Refutation();
}

}  // namespace rectcover
