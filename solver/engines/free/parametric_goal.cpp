#include "solver/engines/free/parametric_goal.h"

#include <algorithm>
#include <cmath>

#include "solver/engines/free/provers.h"
#include "solver/methods/search/repair.h"
#include "solver/methods/search/row_start.h"
#include "solver/methods/search/starts.h"

namespace rectcover::engines {
namespace {

constexpr double kMostDescent = 3e-2;
constexpr std::int64_t kBisectionPatience = 100'000;

using search::Incumbent;
using search::Repair;

bool isSettled(const ParametricGoal& goal, const Incumbent& best) {
  return best.value() - std::max(best.bound(), goal.lowest) <= goal.closeEnough(best.value());
}

/// Offers the cover, and then what the LP makes of it.
void offerPolished(const ParametricGoal& goal, Incumbent& best, const Arrangement& cover,
                   Random& random, Budget& budget) {
  best.improve(cover);
  if (auto polished = goal.polished(cover, random, budget)) best.improve(std::move(*polished));
}

/// Repairs the best cover, or now and then a fresh start, at a somewhat lower value.
class Descent {
 public:
  Descent(const ParametricGoal& goal, Incumbent& best, std::uint64_t seed)
      : goal_(goal), best_(best), random_(seed) {}

  bool advance(Budget& budget) {
    const auto& parameters = budget.parameters<DescentParameters>();
    if (!repair_ && isSettled(goal_, best_)) return false;
    if (!repair_) begin(budget);
    const Repair::State state = repair_->advance(budget);
    if (state == Repair::State::Working) return true;
    if (state == Repair::State::Covered) {
      offerPolished(goal_, best_, goal_.measured({repair_->search().layout(), value_}, budget),
                    random_, budget);
      step_ *= 2;
    } else {
      // The closest miss may still beat the best cover at a value in between.
      if (auto cover = goal_.polished({repair_->closest(), value_}, random_, budget))
        best_.improve(std::move(*cover));
      step_ = std::exp(random_.between(std::log(parameters.leastDescent), std::log(kMostDescent)));
      ++failures_;
    }
    repair_.reset();
    return true;
  }

 private:
  void begin(Budget& budget) {
    const auto& parameters = budget.parameters<DescentParameters>();
    const auto [cover, value] = best_.best();
    value_ = std::max(value - step_ * goal_.span(value),
                      (value + std::max(best_.bound(), goal_.lowest)) / 2);
    const search::Residual residual = goal_.residualAt(value_);
    const Stock stock = goal_.stockAt(value_);
    Placements start = goal_.resized(cover, value_);
    if (stock.total() <= parameters.mostToRestart && failures_ > 0 &&
        random_.chance(parameters.restartChance)) {
      start = layStart(search::Start::Voronoi, residual,
                       search::largestShapes(stock, kInfinity, random_), random_, budget);
    }
    repair_.emplace(residual, stock, *goal_.space.subproblem.polisher, start, random_.next(),
                    budget);
    repair_->allow((std::ssize(start) + 1) * parameters.descentPatience *
                   search::luby(failures_ + 1));
    budget.spend(20);
  }

  const ParametricGoal& goal_;
  Incumbent& best_;
  Random random_;
  std::optional<Repair> repair_;
  double value_ = 0;
  double step_ = kMostDescent;
  std::uint64_t failures_ = 0;
};

/// Raises the bound by refuting values between it and the best cover's. A value that takes too long
/// caps the next ones, until no easy values are left and the patience grows.
class Bisection {
 public:
  Bisection(const ParametricGoal& goal, Incumbent& best, std::uint64_t seed)
      : goal_(goal), best_(best), random_(seed) {}

  bool advance(Budget& budget) {
    if (isSettled(goal_, best_)) return false;
    if (instances_.empty() || value_ >= best_.value()) chooseValue();

    const ProverState state = prover_ ? goOn(budget) : begin(budget);
    budget.spend(20);
    spent_ += budget.spent();
    if (state == ProverState::Open && spent_ < patience_) return true;
    dropLastInstance();
    if (state == ProverState::Impossible) {
      best_.raiseBound(value_);
      instances_.clear();
      shortfall_ *= shortfall_;
    } else if (instances_.empty()) {
      tooHard_ = value_;
      shortfall_ = 0.5;
    }
    return true;
  }

 private:
  void dropLastInstance() {
    prover_.reset();
    if (!instances_.empty()) instances_.pop_back();
    spent_ = 0;
  }

  void chooseValue() {
    dropLastInstance();
    const double value = best_.value();
    const double bound = best_.bound();
    if (tooHard_ - bound < 0.1 * (value - bound)) {
      tooHard_ = kInfinity;
      patience_ = std::min(3 * patience_, Budget::kEndless / 4);
    }
    const double top = std::min(tooHard_, value);
    value_ =
        top - std::max(shortfall_ * (top - bound), top == value ? goal_.closeEnough(top) / 2 : 0);
    instances_ = goal_.space.inner.necessary(goal_.marginAt(value_), goal_.factorAt(value_));
  }

  ProverState begin(Budget& budget) {
    const Instance& instance = instances_.back();
    if (refuteQuickly(instance, budget)) return ProverState::Impossible;
    const std::size_t stock = goal_.space.subproblem.rectangles();
    overlap_ = instances_.size() > 1 ? goal_.space.inner.plainOverlap() : 0;
    const exact::ExactOptions options{.seed = random_.next(), .overlap = overlap_};
    const bool few = stock <= kFewRectangles && exact::ExactSearch::suits(instance, options);
    prover_ = few ? std::make_unique<StockProver>(instance, options)
                  : std::make_unique<StockProver>(instance, stock, random_.next());
    return ProverState::Open;
  }

  ProverState goOn(Budget& budget) {
    const ProverState state = prover_->advance(budget);
    if (state != ProverState::Covered) return state;
    const bool suffices =
        overlap_ > 0 || goal_.space.inner.necessarySuffices(goal_.marginAt(value_));
    const auto cover = goal_.space.subproblem.solutionOf(prover_->cover(), overlap_);
    if (suffices && cover && goal_.stockAt(value_).holds(*cover))
      offerPolished(goal_, best_, goal_.measured({*cover, value_}, budget), random_, budget);
    return state;
  }

  const ParametricGoal& goal_;
  Incumbent& best_;
  Random random_;
  std::vector<Instance> instances_;  ///< Yet to try at this value, from the back.
  std::unique_ptr<StockProver> prover_;
  double value_ = 0;
  double overlap_ = 0;  ///< What the exact search is told beside the margin.
  double tooHard_ = kInfinity;
  double shortfall_ = 0.5;  ///< How far below the top the next value lies, as a share of the range.
  std::int64_t spent_ = 0;
  std::int64_t patience_ = kBisectionPatience;
};

/// Bisects for the lowest value at which rows cover.
void lowerByRows(const ParametricGoal& goal, Incumbent& best) {
  const auto& parameters = goal.space.scheduler.parameters<DescentParameters>();
  const Scheduler& scheduler = goal.space.scheduler;
  Budget budget = scheduler.optional();
  const std::int64_t work =
      std::min(parameters.mostRowWork, scheduler.allowance() / 4) / parameters.rowBisections;
  double failed = goal.lowest;
  for (int round = 0;
       round < parameters.rowBisections && !scheduler.over() && !isSettled(goal, best); ++round) {
    const double value = round == 0 && goal.exactFit
                             ? *goal.exactFit
                             : (std::min(failed, best.value()) + best.value()) / 2;
    const search::Residual residual = goal.residualAt(value);
    const Stock stock = goal.stockAt(value);
    if (auto rows = search::RowStart(residual, stock, 0, goal.space.problem.tidyRows, budget)
                        .best(work, budget)) {
      best.improve(goal.measured({std::move(*rows), value}, budget));
    } else {
      failed = value;
    }
  }
}

}  // namespace

std::optional<Arrangement> ParametricGoal::slide(const Arrangement& start, Objective objective,
                                                 Random& random, Budget& budget) const {
  const auto& parameters = budget.parameters<DescentParameters>();
  const Subproblem& subproblem = space.subproblem;
  if (subproblem.tidyRows || !subproblem.polisher->suits(subproblem.residual, start.layout.size()))
    return std::nullopt;
  return subproblem.polisher->slide(
      residualAt(start.value), start.layout,
      {.objective = objective, .inset = space.problem.demands.overlap}, parameters.polishWork,
      random, budget);
}

std::pair<Arrangement, ProvedBound> ParametricGoal::minimise(Arrangement first) const {
  const auto& parameters = space.scheduler.parameters<DescentParameters>();
  Scheduler& scheduler = space.scheduler;
  Incumbent best(std::move(first), plainBound, [&] {
    space.job.announce(best.count() + space.subproblem.locked.size(), best.value(),
                       {best.bound(), 2 * closeEnough(best.value())});
    if (isSettled(*this, best)) scheduler.endPhase();
  });
  lowerByRows(*this, best);
  Budget budget = scheduler.optional();
  Random random(scheduler.newSeed());
  offerPolished(*this, best, best.best(), random, budget);
  const bool inRows = space.problem.tidyRows;
  Tasks tasks;
  for (unsigned i = 0; i < scheduler.threads() && !inRows; ++i) {
    tasks.push_back(taskOf<Descent>("descent", 1, *this, best, scheduler.newSeed()));
  }
  const Task prover =
      taskOf<Bisection>("bisection", parameters.bisectionPriority * scheduler.threads(), *this,
                        best, scheduler.newSeed());
  // Rows seldom meet a bound that holds for free placement, so nobody should wait long for it.
  if (parameters.proves) tasks.push_back(inRows ? limited(prover, parameters.mostRowWork) : prover);
  const double step = parameters.leastGain * span(best.value());
  Patience patience(
      scheduler,
      [&] {
        return std::floor(best.value() / step) - std::floor(std::max(best.bound(), lowest) / step);
      },
      parameters.patience);
  for (Task& task : tasks) task = patience.watch(std::move(task));
  scheduler.perform(std::move(tasks));

  return {best.best(), {best.bound(), 2 * closeEnough(best.value())}};
}

}  // namespace rectcover::engines
