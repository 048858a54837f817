#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "rectcover/strip.h"
#include "solver/engines/strip/greedy.h"
#include "solver/engines/strip/itinerary.h"

namespace rectcover::strip {

/// The length of route that pages repeat, in all.
double overlapOf(const StripProblem& problem);

struct PlannerParameters {
  bool sweeps = true;  ///< These two are for a route that comes back on itself.
  bool ruinAndRecreate = true;
};

/// The search for one size of page. It works on a lighter path, without repeats and needless
/// vertices, in a window that is smaller by as much as that path strays from the route.
class Planner {
 public:
  /// `problem` is valid; its stages are not read. `tolerance` is that of the final check. Keeps
  /// references to the route and the watch.
  Planner(const StripProblem& problem, const MeasuredPath& route, double tolerance, Watch& watch);

  /// Whether that is proved, for every use of the pages.
  bool needsMoreThan(std::size_t count);
  /// As far as the last proof or search went.
  [[nodiscard]] std::size_t lowerBound() const { return lowerBound_; }
  /// Looks for at most `most` pages, and stops at `enough`. Returns how many it found, if any.
  std::optional<std::size_t> search(std::size_t most, std::size_t enough);
  /// Spends the slack of what search() found, and reads the whole route on those pages.
  Itinerary finish(const PathIndex& whole);
  /// Whether it is proved that pages of one unbroken stretch each cannot be fewer than `count`.
  bool unbrokenNeed(std::size_t count);

 private:
  /// Keeps the result if it has at most `most` pages.
  bool attempt(const Window& window, const GreedyRule& rule, std::size_t most);
  void preferLessTurn();
  void shrink();

  Watch& watch_;
  Path path_;
  double stray_;
  PathIndex index_;
  Window full_;       ///< The largest that keeps the margin.
  Window generous_;   ///< Holds all that any page can hold, for proofs.
  double precision_;  ///< See GreedyRule.
  double comfort_;    ///< See setUpright().
  std::size_t lowerBound_ = 0;

  // The best pages so far, and how they were laid.
  std::vector<Pose> poses_;
  Window window_;
  GreedyRule rule_;
};

}  // namespace rectcover::strip
