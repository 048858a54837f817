#pragma once

#include <span>
#include <vector>

#include "solver/geometry/box_tree.h"
#include "solver/goals/goal.h"
#include "solver/goals/subproblem.h"
#include "solver/whole/set_cover.h"

namespace rectcover::goals {

/// What the features ask for, as boxes that must each lie in one rectangle.
struct WholeDemands {
  std::vector<Box> sufficient;  ///< Holding these and covering `rest` solves the problem.
  std::vector<Box> necessary;   ///< Every solution holds these, so bounds rest on them.
  /// The features that are too large, and those that have room for the margin but not the overlap.
  Target rest;
  std::vector<OversizeFeature> tooLarge;
};

/// Turns a problem with whole features into set cover in the frame of its angle, and back.
class WholeFrame {
 public:
  /// The problem must outlive the frame.
  WholeFrame(const Problem& given, Scheduler& tasks);

  [[nodiscard]] WholeDemands demands() const;
  /// Adds a box, grown by `inset`, cut to a strict extent and widened to whole pixels, unless a
  /// locked rectangle holds it.
  void demand(const Box& box, double inset, std::vector<Box>& boxes) const;
  [[nodiscard]] whole::SetCoverProblem setCoverOf(std::vector<Box> boxes, double factor) const;

  /// The locked rectangles, and then those of a set cover at their true size, each centred on the
  /// boxes that it is responsible for and moved into the extent.
  [[nodiscard]] Placements restored(Placements layout, std::span<const Box> boxes,
                                    double factor) const;
  /// Points on the map, in boxes that a set cover's attempt leaves bare.
  [[nodiscard]] std::vector<Point> witnessesOf(const Placements& attempt,
                                               std::span<const Box> boxes) const;
  [[nodiscard]] Point sidesOf(const Placement& placement) const;
  [[nodiscard]] double priceOf(std::span<const Placement> layout) const;
  void announce(std::size_t count, double value, double bound) const;
  /// Gives an accepted cover its reason, and its bound unless it beats that.
  void describe(Result& cover, double bound, double allowance) const;

  const Problem& problem;
  Scheduler& scheduler;
  const GoalRules& goal;
  const Prices prices;
  const double tolerance;
  const Box extent;        ///< The plane, unless there is a strict one.
  const Placements start;  ///< At the stock's exact sizes, and on the pixels.
  const Placements locked;

 private:
  [[nodiscard]] Placements exactStart() const;
  [[nodiscard]] Box snappedOut(Box box) const;
  [[nodiscard]] double slack() const;
  [[nodiscard]] Box placedOn(const Box& duty, Point sides) const;

  BoxTree lockTree_;
};

/// The reason for a result that has no cover and no proof that there is none.
std::string undecidedReason(const Scheduler& scheduler);

}  // namespace rectcover::goals
