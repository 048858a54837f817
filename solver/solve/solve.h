#pragma once

#include <functional>

#include "rectcover/strip.h"
#include "solver/base/scheduler.h"

namespace rectcover {

/// The public functions, under the terms of an experiment.
Result solve(const Problem& problem, const Limits& limits, Observer& observer,
             const Experiment* experiment);
StripResult solveStrip(const StripProblem& problem, const Limits& limits, Observer& observer,
                       const Experiment* experiment);

/// Runs one call of the solver within its limits, and words its answer: a Result or a StripResult.
template <typename Answer>
Answer supervised(const Limits& limits, Observer& observer, const Experiment* experiment,
                  const std::function<Answer(Scheduler&)>& body) {
  Answer answer;
  Scheduler scheduler(limits, experiment);
  const auto solveAndExplain = [&] {
    answer = body(scheduler);
    if (scheduler.cancelled()) return;
    if (answer.optimal) return scheduler.say("The search ended, because its answer is proved.");
    if (auto why = scheduler.whyEnded()) scheduler.say(std::move(*why));
  };
  scheduler.supervise(solveAndExplain, observer);
  if (scheduler.cancelled()) {
    answer = {};
    answer.cancelled = true;
    answer.summary = "The run was cancelled.";
  }
  answer.reason = answer.summary.text();
  return answer;
}

}  // namespace rectcover
