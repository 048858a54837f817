#include "solver/goals/level_prover.h"

#include <algorithm>
#include <optional>

#include "solver/bound/point_bound.h"
#include "solver/exact/exact_search.h"
#include "solver/exact/quick_tests.h"
#include "solver/goals/decision.h"

namespace rectcover::goals {
namespace {

class LevelProver : public Task {
 public:
  LevelProver(double share, const Dial& dial, Record& record, std::uint64_t seed)
      : Task(share),
        dial_(dial),
        record_(record),
        random_(seed),
        stock_(dial.setting().stock.total() + dial.setting().locked.size()) {}

  bool advance(Budget& budget) override {
    const BoundedFit best = record_.best();
    if (record_.settled(best)) return false;
    if (instances_.empty() || level_ >= best.fit.level) chooseLevel(best);
    if (instances_.empty()) return false;
    const Verdict verdict = search_ || bound_ ? goOn(budget) : begin(budget);
    budget.spend(20);
    spent_ += budget.spent();
    if (verdict == Verdict::Open && spent_ < patience_) return true;
    dropLastInstance();
    if (verdict == Verdict::Impossible) {
      record_.refute(level_);
      instances_.clear();
      shortfall_ *= shortfall_;
    } else if (instances_.empty()) {
      tooHard_ = level_;
      shortfall_ = 0.5;
    }
    return true;
  }

 private:
  void dropLastInstance() {
    search_.reset();
    bound_.reset();
    if (!instances_.empty()) instances_.pop_back();
    spent_ = 0;
  }

  void chooseLevel(const BoundedFit& best) {
    dropLastInstance();
    if (tooHard_ - best.bound < 0.1 * (best.fit.level - best.bound)) {
      tooHard_ = kInfinity;
      patience_ = std::min(3 * patience_, Budget::kEndless / 4);
    }
    const double top = std::min(tooHard_, best.fit.level);
    const double least = top == best.fit.level ? dial_.closeEnough(top) / 2 : 0;
    level_ = top - std::max(shortfall_ * (top - best.bound), least);
    instances_ = dial_.necessaryAt(level_);
  }

  Verdict begin(Budget& budget) {
    const Instance& instance = instances_.back();
    Budget whole = budget.slice(Budget::kEndless);
    const bool refuted = refuteQuickly(instance, whole).has_value();
    budget.spend(whole.spent());
    if (refuted) return Verdict::Impossible;
    const ExactOptions options{.seed = random_.next()};
    if (stock_ <= kFewRectangles && ExactSearch::suits(instance, options)) {
      search_.emplace(instance, options);
    } else {
      bound_.emplace(instance, std::vector<double>(instance.sizes.size(), 1), random_.next());
      bound_->aimAt(static_cast<double>(stock_ + 1));
    }
    return Verdict::Open;
  }

  Verdict goOn(Budget& budget) {
    if (bound_) {
      bound_->advance(budget);
      if (bound_->value() > static_cast<double>(stock_)) return Verdict::Impossible;
      return bound_->finished() ? Verdict::GaveUp : Verdict::Open;
    }
    const Verdict verdict = search_->advance(budget);
    if (verdict == Verdict::Covered && dial_.exactAt(level_) &&
        dial_.setting().accepts(search_->cover())) {
      record_.offer(dial_.measured(search_->cover(), level_, budget), random_, budget);
    }
    return verdict;
  }

  const Dial& dial_;
  Record& record_;
  Random random_;
  std::size_t stock_;
  std::vector<Instance> instances_;  ///< Yet to try at this level, from the back.
  std::optional<ExactSearch> search_;
  std::optional<PointBound> bound_;
  double level_ = 0;
  double tooHard_ = kInfinity;
  double shortfall_ = 0.5;  ///< How far below the top the next level lies, as a share of the range.
  std::int64_t spent_ = 0;
  std::int64_t patience_ = 100'000;
};

}  // namespace

std::unique_ptr<Task> newLevelProver(double share, const Dial& dial, Record& record,
                                     std::uint64_t seed) {
  return std::make_unique<LevelProver>(share, dial, record, seed);
}

}  // namespace rectcover::goals
