// Each of these throws InvalidProblem, with the cause and the cure.
#pragma once

#include <cmath>

#include "solver/model/normalised_problem.h"

namespace rectcover {

/// The problem must make sense and be within the stated limits.
void validate(const Problem& problem);
void validate(const Limits& limits);
void validatePages(std::size_t pages);
void validateWeights(const Weights& weights, std::span<const Target> wholeFeatures);
void requireShares(const Target& target, const Weights& weights);
void validateCoordinates(const Target& target);
void validateDemands(const Demands& demands);

/// Some size must fit in the extent at this angle, and reach all of the target from there.
void validateReach(const NormalisedProblem& problem, const Target& target);

/// Refuses a problem that takes about `estimate` rectangles, which is above kMaxRectangles.
[[noreturn]] void refuseAsTooMany(const NormalisedProblem& problem, double estimate);

/// A number that is not so large as to be a mistake.
inline bool isOrdinary(double value) { return std::abs(value) <= 1e15; }

}  // namespace rectcover
