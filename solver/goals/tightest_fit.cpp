#include "solver/goals/tightest_fit.h"

#include <algorithm>
#include <cmath>

#include "solver/goals/level_prover.h"
#include "solver/search/repair.h"
#include "solver/search/row_start.h"
#include "solver/search/starts.h"

namespace rectcover::goals {
namespace {

using search::Repair;

constexpr int kRowBisections = 24;
constexpr std::int64_t kMostFitRowWork = 1'000'000;
constexpr std::size_t kMostToRestart = 40;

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

/// Bisects for the lowest level at which rows do.
void tightenRows(Scheduler& scheduler, const Dial& dial, Record& record) {
  Budget budget = scheduler.optional();
  const std::int64_t work = std::min(kMostFitRowWork, scheduler.allowance() / 4) / kRowBisections;
  double failed = dial.lowest();
  for (int round = 0; round < kRowBisections && !scheduler.over(); ++round) {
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

BoundedFit tighten(Scheduler& scheduler, const Dial& dial, Fit first,
                   const std::function<void(const BoundedFit&)>& news) {
  Record record(scheduler, dial, std::move(first), news);
  tightenRows(scheduler, dial, record);
  Budget budget = scheduler.optional();
  Random random(scheduler.newSeed());
  record.offer(record.best().fit, random, budget);
  Tasks tasks;
  for (unsigned i = 0; i < scheduler.threads() && !dial.setting().tidyRows; ++i) {
    tasks.push_back(std::make_unique<Tightener>(dial, record, scheduler.newSeed()));
  }
  std::unique_ptr<Task> prover =
      newLevelProver(0.6 * scheduler.threads(), dial, record, scheduler.newSeed());
  // Rows seldom meet a bound that holds for free placement, so nobody should wait long for it.
  tasks.push_back(dial.setting().tidyRows ? limited(std::move(prover), kMostFitRowWork)
                                          : std::move(prover));
  scheduler.perform(std::move(tasks));
  return record.best();
}

}  // namespace rectcover::goals
