// The order of work: prepare, decide, improve, spend the slack, check.
#include <algorithm>
#include <cmath>

#include "rectcover/solver.h"
#include "rectcover/target.h"
#include "solver/base/scheduler.h"
#include "solver/goals/answer.h"
#include "solver/goals/best_angle.h"
#include "solver/goals/first_cover.h"
#include "solver/goals/frame.h"
#include "solver/goals/lowest_price.h"
#include "solver/goals/tightest_fit.h"
#include "solver/goals/validation.h"
#include "solver/search/last_pass.h"
#include "solver/verify/cover/final_check.h"
#include "solver/verify/proof/checker.h"

namespace rectcover {
namespace {

using goals::Layout;

constexpr std::int64_t kLastPassWork = 100'000;

Target dissolvedTargetOf(const Problem& problem) {
  return problem.dissolvedTarget ? *problem.dissolvedTarget : dissolved(problem.target);
}

class Pipeline {
 public:
  Pipeline(Scheduler& scheduler, const Frame& frame, Result& result)
      : scheduler_(scheduler),
        frame_(frame),
        problem_(frame.problem()),
        result_(result),
        prices_(goals::pricesOf(problem_)),
        setting_(goals::settingOf(frame, prices_)),
        dial_(frame, setting_) {}

  void solve() {
    if (problem_.goal == Goal::SmallestFactor) return tighten(firstFit());
    goals::Decision decision = goals::findFirstCover(scheduler_, frame_, setting_);
    if (scheduler_.cancelled()) return;
    if (setting_.locked.empty() && !problem_.searchAngle) result_.gridCount = decision.gridCount;
    if (decision.status != Status::Covered) return reportNoCover(decision);
    reserveTimeFor(decision.layout.size());
    keepsStart_ = decision.fromStart && problem_.goal != Goal::WidestMargin;
    if (problem_.goal == Goal::AnyCover)
      return finish(setting_.ground, setting_.stock, decision.layout);
    if (problem_.goal != Goal::WidestMargin) return lowerPrice(decision.layout);
    Budget budget = scheduler_.essential();
    tighten(dial_.measured(std::move(decision.layout), -problem_.margin, budget));
  }

 private:
  void reserveTimeFor(std::size_t rectangles) {
    scheduler_.reserve(0.01 + std::min(0.06, 4e-4 * static_cast<double>(rectangles)) +
                       2e-5 * static_cast<double>(rectangles) +
                       5e-7 * static_cast<double>(vertexCount(frame_.target())));
  }

  /// The line starts with a word, since qgis_process prints its progress digits right before it.
  void announce(std::size_t count, const Result& figures) {
    scheduler_.update("So far: " + describeCover(problem_, count, figures));
  }

  void reportNoCover(goals::Decision& decision) {
    result_.status = decision.status;
    result_.partial = frame_.toLayout(withLocked(std::move(decision.layout)));
    if (decision.status == Status::Impossible) {
      result_.reason = decision.refutation.reason;
      if (problem_.wantProof) result_.proof = std::move(decision.refutation.proof);
      for (const Point& point : decision.refutation.witnesses)
        result_.witnesses.push_back(frame_.toMap(point));
    } else if (scheduler_.over()) {
      result_.reason =
          std::string("The ") + (scheduler_.outOfWork() ? "work" : "time") +
          " limit came before a cover or a proof that there is none. Raise it, or add rectangles.";
    } else {
      result_.reason =
          "No cover was found with these options, and none was proved impossible. Add rectangles, "
          "or allow free placement.";
    }
  }

  void lowerPrice(const Layout& first) {
    const double areaAlone = boundAtAnyAngle();
    const auto note = [&](double price, double bound, Result& figures) {
      figures.cost = price * prices_.unit;
      figures.lowerBound = std::min(price, std::max(bound, areaAlone)) * prices_.unit;
      figures.optimal = *figures.lowerBound >= figures.cost * (1 - 1e-9);
    };
    const auto best = goals::lowerPrice(scheduler_, setting_, first, areaAlone,
                                        [&](std::size_t count, double price, double bound) {
                                          Result figures;
                                          note(price, bound, figures);
                                          announce(count, figures);
                                        });
    keepsStart_ =
        keepsStart_ && setting_.stock.priceOf(best.cover) >= setting_.stock.priceOf(first);
    finish(setting_.ground, setting_.stock, keepsStart_ ? first : best.cover, [&] {
      const double cost = result_.cost;
      note(setting_.stock.priceOf(result_.rectangles), best.bound, result_);
      result_.cost = cost;
      if (problem_.goal == Goal::Cheapest) result_.lowerBound = std::min(cost, *result_.lowerBound);
    });
  }

  /// The area alone, at the best rate in stock.
  [[nodiscard]] double boundAtAnyAngle() const {
    double bound = kInfinity;
    const double area = areaOf(frame_.target());
    const std::vector<Size> sizes = frame_.innerSizes(1);
    for (std::size_t row = 0; row < sizes.size(); ++row) {
      const double sheet =
          areaOf(grown({0, 0, sizes[row].width, sizes[row].height}, frame_.tolerance()));
      bound = std::min(bound, prices_.ofRow[row] * std::max(1.0, area / sheet * (1 - 1e-6)));
    }
    return problem_.goal == Goal::Fewest ? std::ceil(bound) : bound;
  }

  /// A start layout is scaled until it covers; without one, a single rectangle is.
  goals::Fit firstFit() {
    reserveTimeFor(setting_.stock.total());
    goals::Fit fit = dial_.singleRectangle();
    const Layout start = frame_.start();
    if (start.empty()) return fit;
    Budget budget = scheduler_.optional();
    Random random(scheduler_.newSeed());
    auto scaled =
        setting_.stock.holds(start) ? dial_.polished(start, 1, random, budget) : std::nullopt;
    if (scaled && scaled->level <= fit.level) return *scaled;
    scheduler_.say(
        "The start layout could not be scaled to a good cover, so the search begins afresh.");
    return fit;
  }

  void tighten(goals::Fit first) {
    const bool scales = problem_.goal == Goal::SmallestFactor;
    const auto note = [&](double level, double bound, Result& figures) {
      (scales ? figures.lowerBound : figures.upperBound) = std::abs(std::min(bound, level));
      figures.optimal = level - bound <= 2 * dial_.closeEnough(level);
    };
    const auto [fit, bound] =
        goals::tighten(scheduler_, dial_, std::move(first), [&](const goals::BoundedFit& best) {
          Result figures;
          figures.factor = best.fit.level;
          figures.clearance = std::abs(best.fit.level);
          note(best.fit.level, best.bound, figures);
          announce(best.fit.cover.size() + setting_.locked.size(), figures);
        });
    if (scales) result_.factor = fit.level;
    finish(dial_.groundAt(fit.level), dial_.stockAt(fit.level), fit.cover, [&, bound = bound] {
      note(scales ? result_.factor : -result_.clearance.value_or(0), bound, result_);
    });
  }

  void finish(
      const search::Ground& ground, const search::Stock& stock, const Layout& cover,
      const std::function<void()>& addBounds = [] {}) {
    if (scheduler_.cancelled()) return;
    const auto freedom = keepsStart_         ? search::Freedom::None
                         : problem_.tidyRows ? search::Freedom::KeepRows
                                             : search::Freedom::Any;
    Budget budget = scheduler_.essential(std::min(kLastPassWork, scheduler_.allowance() / 10));
    const Layout even = search::spendSlack(ground, stock, cover, freedom, budget);
    if (scheduler_.cancelled()) return;
    const auto accept = [&](const Layout& layout) {
      return acceptCover(problem_, frame_.toLayout(withLocked(layout)), result_,
                         scheduler_.essential());
    };
    if (accept(even) || accept(cover)) {
      addBounds();
      result_.reason = describeCover(problem_, result_.rectangles.size(), result_);
    } else {
      result_.partial = frame_.toLayout(withLocked(cover));
      result_.reason =
          "The layout that was found failed the final check, so it is not reported as a cover. Try "
          "another seed.";
    }
  }

  [[nodiscard]] Layout withLocked(Layout layout) const {
    layout.insert(layout.begin(), setting_.locked.begin(), setting_.locked.end());
    return layout;
  }

  Scheduler& scheduler_;
  const Frame& frame_;
  const Problem& problem_;
  Result& result_;
  goals::Prices prices_;
  goals::Setting setting_;
  goals::Dial dial_;
  bool keepsStart_ = false;  ///< A start that nothing beats stays where its owner put it.
};

}  // namespace

Result solve(const Problem& problem, const Limits& limits, Observer& observer) {
  validate(problem);
  validate(limits);
  Result result;
  Scheduler scheduler(limits);
  scheduler.supervise(
      [&] {
        Target target = dissolvedTargetOf(problem);
        result.angle =
            problem.searchAngle ? goals::bestAngle(scheduler, problem, target) : problem.angle;
        const Frame frame(problem, std::move(target), result.angle);
        Pipeline(scheduler, frame, result).solve();
      },
      observer);
  if (scheduler.cancelled()) {
    result = {};
    result.cancelled = true;
    result.reason = "The run was cancelled.";
  }
  return result;
}

Result solve(const Problem& problem, const Limits& limits) {
  Observer silent;
  return solve(problem, limits, silent);
}

ProofVerdict checkProof(const Problem& problem, std::string_view proof, Observer& observer) {
  validate(problem);
  ProofVerdict verdict{
      false, "A proof holds for one angle. Give that angle instead of searching for one."};
  Scheduler scheduler({.seconds = kInfinity, .threads = 1});
  scheduler.supervise(
      [&] {
        const Frame frame(problem, dissolvedTargetOf(problem), problem.angle);
        Budget budget = scheduler.essential();
        const std::vector<Instance> demands = frame.necessary(problem.margin, 1);
        if (!demands.empty()) verdict = checkProofText(demands[0], proof, budget);
        if (verdict.valid || demands.size() < 2) return;
        const ProofVerdict second = checkProofText(demands[1], proof, budget);
        verdict = second.valid
                      ? second
                      : ProofVerdict{false, "Taken for the overlap: " + verdict.message +
                                                " Taken for the margin: " + second.message};
      },
      observer);
  return scheduler.cancelled() ? ProofVerdict{false, "The check was cancelled."} : verdict;
}

}  // namespace rectcover
