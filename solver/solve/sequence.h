// The one way from a valid problem to a result: normalise, run an engine, tidy, check. The searches
// over an angle, a scale or a factor go this way once for each trial.
#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "solver/engines/engine.h"

namespace rectcover {

/// What all trials of one call share.
class Run {
 public:
  /// The problem must outlive the run.
  Run(Scheduler& tasks, const Problem& given) : scheduler(tasks), given_(given) {}
  /// The target, dissolved when it is first asked for.
  const Target& target();

  Scheduler& scheduler;

 private:
  const Problem& given_;
  std::optional<Target> dissolved_;
};

struct Trial {
  bool isOnly = true;  ///< Otherwise the cover is not widened, since another may be chosen.
  std::optional<double> bound = {};  ///< Takes the place of the engine's, which is for one angle.
  bool isOfPart =
      false;  ///< The problem asks for either a budget or a coverage, and for that alone.
  std::size_t mostTooLarge = std::numeric_limits<std::size_t>::max();  ///< See engines::Job.
};

struct Outcome {
  Result result;
  engines::Leeway leeway = {};          ///< Its cores are in the layout's coordinates.
  std::vector<Message> faults = {};     ///< Internal errors that were made good.
  std::optional<Message> refusal = {};  ///< Why a trial could not be made at all.

  [[nodiscard]] bool covered() const {
    return result.status == Status::Covered || result.status == Status::Partial;
  }
};

/// Pursues the problem's goal at its angle. The engine for whole features takes no parametric goal.
/// Throws InvalidProblem.
Outcome runSequence(Run& run, const Problem& problem, const Trial& trial = {});

/// Fills in Result::share and what follows it.
void measureShares(Run& run, const Problem& problem, Result& result);

/// Whether the margin of the cover that is chosen gets widened.
bool widens(const Problem& problem);
/// That step alone, for a cover that several trials led to. All else in the result stays.
void widen(Run& run, Problem problem, Result& cover);
/// Ends the trials of this stage early enough for it.
void reserveForWidening(Scheduler& scheduler, const Problem& problem);

void announce(Scheduler& scheduler, const Problem& problem, std::size_t count, double value,
              engines::ProvedBound bound);
/// conclude(), with a fault if the cover beats the bound.
void concludeOutcome(Outcome& outcome, const Problem& problem, engines::ProvedBound bound);

}  // namespace rectcover
