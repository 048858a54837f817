// The paper's algorithm, for rectangles that are given. See docs/adjusting.md.
#pragma once

#include <functional>
#include <optional>

#include "rectcover/adjust.h"
#include "solver/base/scheduler.h"
#include "solver/model/normalised_problem.h"

namespace rectcover::engines {

/// Both are work for each second of the time limit.
struct AdjustParameters {
  double savingWork = 20'000;         ///< Goes into lessening a cover's movement.
  double configurationWork = 30'000;  ///< For one configuration, if the next may be tried instead.
};

/// The final check. It gives the margin that the boxes keep, if they are a cover.
using AdjustCheck = std::function<std::optional<double>(const std::vector<Box>&)>;

Adjustment adjusted(const AdjustProblem& problem, const NormalisedProblem& normalised,
                    const Scheduler& scheduler, const AdjustCheck& check);

}  // namespace rectcover::engines
