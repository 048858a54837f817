// What a user can ask for beside a target and sizes, and the pairs of it that make no sense.
#pragma once

#include <cstdint>
#include <set>
#include <span>

namespace rectcover {

/// A new option comes before Proof, and joins tests/solver/options/pairs_test.cpp.
enum class Option : std::uint8_t {
  Fewest,
  Cheapest,
  WidestMargin,
  SmallestFactor,
  Pages,  ///< The search for the largest scale on a number of pages.
  Margin,
  Overlap,
  QuarterTurns,
  Angle,
  SearchAngle,
  TidyRows,
  Pixels,
  Start,
  Locks,
  WholeFeatures,
  Extent,
  AxisOverlaps,
  OverlapShares,
  SeamsOnly,
  Budget,
  Coverage,
  Weights,
  Proof,
};
using Options = std::set<Option>;

/// As it stands within an English sentence, such as "tidy rows".
const char* nameOf(Option option);

struct Conflict {
  Option first;
  Option second;
  const char* because;  ///< The pattern of a Message.
};
/// Every other pair works.
std::span<const Conflict> conflicts();

/// Throws InvalidProblem if two of the options are in conflict.
void requireCompatible(const Options& options);

}  // namespace rectcover
