// The paper's algorithm: moves given rectangles until they cover, or shows that they cannot while
// they keep their configuration. docs/adjusting.md defines that word.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover {

enum class AdjustGoal { LeastMovement, WidestMargin };

struct AdjustProblem {
  Target target;
  std::vector<Box> boxes;         ///< In the frame of `angle`.
  std::vector<bool> locked = {};  ///< Empty means none.
  double angle = 0;
  double margin = 0;  ///< These two are as in VerifyOptions.
  double overlap = 0;
  AdjustGoal goal = AdjustGoal::LeastMovement;
  bool keepConfiguration = true;
  /// Gaps up to this share of the smaller rectangle's longer side may close, and sides that are
  /// this near may pass each other.
  double gapShare = 0.05;
  Laps laps = {};
  /// As in Problem. Each stays with the rectangle that holds it, or that comes nearest to doing so.
  std::vector<Target> wholeFeatures = {};
};

/// What stands in the way of a cover.
struct AdjustFault {
  Point place;                       ///< On the map.
  std::vector<std::size_t> around;   ///< The rectangles that bound the bare ground there.
  std::vector<std::size_t> holding;  ///< The others that the argument involves.
  /// Those that it needs to stay apart, as the configuration demands.
  std::vector<std::pair<std::size_t, std::size_t>> apart;
};

struct Adjustment {
  /// Impossible is said of the given configuration if that was to be kept, and else of all.
  Status status = Status::Undecided;
  std::vector<Box> boxes;  ///< A checked cover, in the order given; empty unless Covered.
  double moved = 0;        ///< The straight distances, added up.
  std::optional<double> clearance;
  /// Proved: no cover in the last configuration moves a thousandth less along the two axes, or has
  /// a margin that is wider by a hundred-thousandth of the mean side.
  bool optimal = false;
  std::optional<double> gammaBefore;  ///< As `verify` gives it. Empty if the time ran out first.
  std::optional<double> gammaAfter;
  /// That of the given configuration, if no cover was found in it.
  std::optional<AdjustFault> fault;
  bool givenIsImpossible = false;
  bool unchecked = false;  ///< Undecided because rounding defeated a check, and not by a limit.
  std::size_t configurations = 0;
  std::size_t nodes = 0;
  std::size_t programs = 0;  ///< Linear programs solved.
  /// Undecided because whole features, or these laps, were met in one way only, and that failed.
  bool overAsked = false;
};

/// Uses one thread and no random numbers. Empty after Cancel. Throws InvalidProblem.
std::optional<Adjustment> adjust(const AdjustProblem& problem, const Limits& limits,
                                 Observer& observer);

}  // namespace rectcover
