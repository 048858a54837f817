#include "solver/goals/tightest_fit.h"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "solver/bound/point_bound.h"
#include "solver/proof/exact_search.h"
#include "solver/proof/quick_tests.h"
#include "solver/search/repair.h"
#include "solver/search/row_start.h"
#include "solver/search/starts.h"

namespace rectcover::goals {
namespace {

using search::Repair;

constexpr int kRowBisections = 24;
constexpr std::int64_t kMostFitRowWork = 1'000'000;
constexpr std::size_t kMostToRestart = 40;

/// The best fit and bound so far, shared among the tasks.
class Record {
 public:
  Record(Run& run, const Dial& dial, Fit first, const std::function<void(const BoundedFit&)>& news)
      : run_(run), dial_(dial), news_(news), best_{std::move(first), dial.plainBound()} {}

  [[nodiscard]] BoundedFit best() const {
    const std::lock_guard lock(mutex_);
    return best_;
  }
  /// Offers the fit, and then what the LP makes of it.
  void offer(const Fit& fit, Random& random, Budget& budget) {
    keep(fit);
    if (const auto polished = dial_.polished(fit.cover, fit.level, random, budget)) keep(*polished);
  }
  void keep(const Fit& fit) {
    const std::lock_guard lock(mutex_);
    if (fit.level >= best_.fit.level) return;
    best_.fit = fit;
    announce();
  }
  void refute(double level) {
    const std::lock_guard lock(mutex_);
    if (level <= best_.bound) return;
    best_.bound = level;
    announce();
  }
  [[nodiscard]] bool settled(const BoundedFit& best) const {
    return best.fit.level - std::max(best.bound, dial_.lowest()) <=
           dial_.closeEnough(best.fit.level);
  }

 private:
  void announce() {
    news_(best_);
    if (settled(best_)) run_.endPhase();
  }

  Run& run_;
  const Dial& dial_;
  const std::function<void(const BoundedFit&)>& news_;
  mutable std::mutex mutex_;
  BoundedFit best_;
};

/// Repairs the best cover, or now and then a fresh start, at a somewhat lower level.
class Tightener : public Task {
 public:
  Tightener(const Dial& dial, Record& record, std::uint64_t seed)
      : Task(1), dial_(dial), record_(record), random_(seed) {}

  bool advance(Budget& budget) override {
    if (!repair_ && !begin(budget)) return false;
    const Repair::State state = repair_->advance(budget);
    if (state == Repair::State::Working) return true;
    if (state == Repair::State::Covered) {
      record_.offer(dial_.measured(repair_->search().layout(), level_, budget), random_, budget);
      step_ *= 2;
    } else {
      // The closest miss may still beat the best cover at a level in between.
      if (auto fit = dial_.polished(repair_->closest(), level_, random_, budget))
        record_.keep(*fit);
      step_ = std::exp(random_.between(std::log(3e-4), std::log(3e-2)));
      ++failures_;
    }
    repair_.reset();
    return true;
  }

 private:
  bool begin(Budget& budget) {
    const BoundedFit best = record_.best();
    if (record_.settled(best)) return false;
    const double lowest = std::max(best.bound, dial_.lowest());
    level_ = std::max(best.fit.level - step_ * dial_.span(best.fit.level),
                      (best.fit.level + lowest) / 2);
    const search::Ground ground = dial_.groundAt(level_);
    const search::Stock stock = dial_.stockAt(level_);
    Layout start = dial_.resized(best.fit.cover, level_);
    if (stock.total() <= kMostToRestart && failures_ > 0 && random_.chance(0.3)) {
      start = layStart(search::Start::Voronoi, ground, largestShapes(stock, kInfinity, random_),
                       random_, budget);
    }
    repair_.emplace(ground, stock, *dial_.setting().slider, start, random_.next());
    repair_->allow((std::ssize(start) + 1) * 30 * search::luby(failures_ + 1));
    budget.spend(20);
    return true;
  }

  const Dial& dial_;
  Record& record_;
  Random random_;
  std::optional<Repair> repair_;
  double level_ = 0;
  double step_ = 0.03;  ///< In spans.
  std::uint64_t failures_ = 0;
};

/// Raises the bound by refuting levels between it and the best fit, with more patience each time
/// that it runs out of easy ones.
class LevelProver : public Task {
 public:
  LevelProver(double share, const Dial& dial, Record& record, std::uint64_t seed)
      : Task(share), dial_(dial), record_(record), random_(seed) {}

  bool advance(Budget& budget) override {
    const BoundedFit best = record_.best();
    if (record_.settled(best)) return false;
    if (instances_.empty() || level_ >= best.fit.level) choose(best, budget);
    if (instances_.empty()) return false;
    const Verdict verdict = attack(budget);
    spent_ += budget.spent();
    if (verdict == Verdict::Open && spent_ < patience_) return true;
    if (verdict == Verdict::Impossible) {
      record_.refute(level_);
      shortfall_ *= shortfall_;
    } else {
      tooHard_ = level_;
      shortfall_ = 0.5;
    }
    clear();
    return true;
  }

 private:
  void clear() {
    searches_.clear();
    bounds_.clear();
    instances_.clear();
  }

  void choose(const BoundedFit& best, Budget& budget) {
    clear();
    if (tooHard_ - best.bound < 0.1 * (best.fit.level - best.bound)) {
      tooHard_ = kInfinity;
      patience_ *= 3;
    }
    const double top = std::min(tooHard_, best.fit.level);
    level_ = top - std::max(shortfall_ * (top - best.bound),
                            top == best.fit.level ? dial_.closeEnough(top) / 2 : 0);
    instances_ = dial_.necessaryAt(level_);
    budget.spend(10);
    spent_ = 0;
  }

  Verdict attack(Budget& budget) {
    const std::size_t stock = dial_.setting().stock.total() + dial_.setting().locked.size();
    if (spent_ == 0) {
      for (const Instance& instance : instances_) {
        Budget whole = budget.slice(Budget::kEndless);
        const bool refuted = refuteQuickly(instance, whole).has_value();
        budget.spend(whole.spent());
        if (refuted) return Verdict::Impossible;
        const ExactOptions options{.seed = random_.next()};
        if (stock <= 12 && ExactSearch::suits(instance, options)) {
          searches_.emplace_back(instance, options);
        } else {
          bounds_.emplace_back(instance, std::vector<double>(instance.sizes.size(), 1),
                               random_.next());
          bounds_.back().aimAt(static_cast<double>(stock + 1), {});
        }
      }
      return Verdict::Open;
    }
    ++turn_;
    if (const std::size_t at = turn_ % instances_.size(); at >= searches_.size()) {
      PointBound& bound = bounds_[at - searches_.size()];
      bound.advance(budget);
      if (bound.value() > static_cast<double>(stock)) return Verdict::Impossible;
      budget.spend(10);
      return std::ranges::all_of(bounds_, &PointBound::finished) && searches_.empty()
                 ? Verdict::GaveUp
                 : Verdict::Open;
    }
    ExactSearch& search = searches_[turn_ % instances_.size()];
    const Verdict verdict = search.advance(budget);
    if (verdict == Verdict::Covered && instances_.size() == 1 &&
        dial_.setting().accepts(search.cover())) {
      record_.offer(dial_.measured(search.cover(), level_, budget), random_, budget);
    }
    // One relaxation may be covered while the other is yet to be refuted.
    budget.spend(100);
    return verdict == Verdict::Impossible || instances_.size() == 1 ? verdict : Verdict::Open;
  }

  const Dial& dial_;
  Record& record_;
  Random random_;
  std::vector<Instance> instances_;
  std::vector<ExactSearch> searches_;
  std::vector<PointBound> bounds_;
  double level_ = 0;
  double tooHard_ = kInfinity;
  double shortfall_ = 0.5;  ///< How far below the top the next level lies, as a share of the range.
  std::int64_t spent_ = 0;
  std::int64_t patience_ = 100'000;
  std::size_t turn_ = 0;
};

/// Bisects for the lowest level at which rows do.
void tightenRows(Run& run, const Dial& dial, Record& record) {
  Budget budget = run.optional();
  const std::int64_t work = std::min(kMostFitRowWork, run.allowance() / 4) / kRowBisections;
  double failed = dial.lowest();
  for (int round = 0; round < kRowBisections && !run.over(); ++round) {
    const BoundedFit best = record.best();
    if (record.settled(best)) return;
    const double level = (std::min(failed, best.fit.level) + best.fit.level) / 2;
    const search::Ground ground = dial.groundAt(level);
    const search::Stock stock = dial.stockAt(level);
    if (auto rows =
            search::RowStart(ground, stock, 0, dial.setting().tidyRows).best(work, budget)) {
      record.keep(dial.measured(std::move(*rows), level, budget));
    } else {
      failed = level;
    }
  }
}

}  // namespace

BoundedFit tighten(Run& run, const Dial& dial, Fit first,
                   const std::function<void(const BoundedFit&)>& news) {
  Record record(run, dial, std::move(first), news);
  tightenRows(run, dial, record);
  Budget budget = run.optional();
  Random random(run.newSeed());
  record.offer(record.best().fit, random, budget);
  Tasks tasks;
  for (unsigned i = 0; i < run.threads() && !dial.setting().tidyRows; ++i) {
    tasks.push_back(std::make_unique<Tightener>(dial, record, run.newSeed()));
  }
  std::unique_ptr<Task> prover =
      std::make_unique<LevelProver>(0.6 * run.threads(), dial, record, run.newSeed());
  // Rows seldom meet a bound that holds for free placement, so nobody should wait long for it.
  tasks.push_back(dial.setting().tidyRows ? limited(std::move(prover), kMostFitRowWork)
                                          : std::move(prover));
  run.perform(std::move(tasks));
  return record.best();
}

}  // namespace rectcover::goals
