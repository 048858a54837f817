#include "solver/solve/in_part.h"

#include <algorithm>
#include <utility>

#include "solver/methods/bound/packing_bound.h"
#include "solver/solve/best_angle.h"
#include "solver/solve/driver.h"
#include "solver/solve/goals.h"
#include "solver/verify/cover/final_check.h"

namespace rectcover {
namespace {

using Log = Scheduler::Stage::Log;

class InPart {
 public:
  InPart(Run& run, const Problem& problem)
      : run_(run),
        parameters_(run.scheduler.parameters<InPartParameters>()),
        given_(problem),
        version_(problem),
        budget_(problem.portion.budget.value_or(kInfinity)) {
    if (version_.goal == Goal::AnyCover) version_.goal = Goal::Fewest;
    version_.wantPartial = false;
  }

  Outcome solve() {
    const double coverage = given_.portion.coverage;
    version_.portion = {};
    const bool isFarShort =
        given_.footprints.empty() && coverage == 1 && quickBound() > budget_ * (1 + 1e-9);
    if (!isFarShort) tryWhole(parameters_.firstShare, Log::Quiet);
    // Footprints may not reach as much as is asked for.
    const bool asksForAll = coverage == 1 || (whole_.result.status == Status::Partial &&
                                              whole_.result.share < coverage);
    if (asksForAll && !isFarShort && !isAffordable(whole_) && mayBeAffordable())
      tryWhole(parameters_.secondShare, Log::Shown);
    if (asksForAll && isAffordable(whole_)) return finishedWhole();
    if (!asksForAll) {
      Outcome enough = tryPart({.coverage = coverage}, given_.portion.budget ? 0.5 : 1);
      if (!given_.portion.budget || isAffordable(enough)) return enough;
    }
    Outcome most = tryPart({budget_, coverage}, 1);
    if (most.result.status != Status::Covered && !most.result.meetsCoverage) return most;
    // The search for the largest share has come upon what the others missed.
    Outcome enough{most.result};
    enough.result.upperBound.reset();
    version_.portion = {.coverage = coverage};
    concludeOutcome(enough, version_, {coverage == 1 ? whole_.result.lowerBound.value_or(0) : 0});
    return enough;
  }

 private:
  /// On the price of a whole cover. A small target can afford to find that cover in vain.
  [[nodiscard]] double quickBound() {
    constexpr std::size_t kFewestVerticesPacked = 200'000;
    const Target& target = run_.target();
    const double byArea = boundAtAnyAngle(version_, target);
    if (byArea > budget_ || given_.searchAngle || vertexCount(target) < kFewestVerticesPacked)
      return byArea;
    const NormalisedProblem normalised(version_);
    Budget budget = run_.scheduler.essential();
    const Instance bare{normalised.frame.toFrame(target), given_.sizes, 0, given_.quarterTurns,
                        normalised.tolerance};
    return normalised.prices.unit * bound::packingBound(bare, normalised.prices.ofRow, 1, budget);
  }

  [[nodiscard]] bool isAffordable(const Outcome& outcome) const {
    return outcome.covered() && isWithinBudget(given_, outcome.result);
  }

  [[nodiscard]] bool mayBeAffordable() const {
    if (whole_.refusal || whole_.result.status == Status::Impossible) return false;
    return !whole_.covered() ||
           (whole_.result.lowerBound.value_or(0) <= budget_ &&
            budget_ >= parameters_.hopefulRatio * valueOf(whole_.result, version_));
  }

  void tryWhole(double share, Log log) {
    Outcome outcome = attempt(run_, version_, {}, share, log);
    if (!whole_.covered() || (outcome.covered() && valueOf(outcome.result, version_) <=
                                                       valueOf(whole_.result, version_)))
      whole_ = std::move(outcome);
  }

  /// The usual answer, with the time that is left.
  Outcome finishedWhole() {
    if (!whole_.result.optimal && given_.goal != Goal::AnyCover && !run_.scheduler.over()) {
      Outcome usual = pursue(run_, version_);
      if (usual.covered() && valueOf(usual.result, version_) <= valueOf(whole_.result, version_))
        return usual;
    }
    widen(run_, version_, whole_.result);
    return std::move(whole_);
  }

  Outcome tryPart(const Portion& portion, double share) {
    version_.portion = portion;
    const auto isFree = [](const Placement& placement) { return !placement.locked; };
    if (whole_.covered() && !given_.tidyRows && std::ranges::none_of(given_.start, isFree)) {
      version_.start = whole_.result.rectangles;
      version_.angle = whole_.result.angle;
    }
    if (run_.scheduler.cancelled()) return {};
    const Scheduler::Stage stage(run_.scheduler, share);
    Outcome part = pursue(run_, version_, {.isOfPart = true});
    if (part.covered() || portion.budget || !whole_.covered()) return part;
    part = {whole_.result};
    measureShares(run_, version_, part.result);
    concludeOutcome(part, version_, {});
    return part;
  }

  Run& run_;
  const InPartParameters& parameters_;
  const Problem& given_;
  Problem version_;
  double budget_;
  Outcome whole_;
};

}  // namespace

Outcome solveInPart(Run& run, const Problem& problem) { return InPart(run, problem).solve(); }

}  // namespace rectcover
