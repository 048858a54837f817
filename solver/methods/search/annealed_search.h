// Covers built from the fractional solution. The local search changes a few rectangles at a time,
// so it keeps the broad arrangement of its start. The relaxation sees the whole target, and finds
// where rows suit it, where columns do, and where they should begin.
#pragma once

#include <optional>

#include "solver/methods/raster/annealing.h"
#include "solver/methods/search/large_neighbourhood_search.h"
#include "solver/methods/search/raster_frame.h"

namespace rectcover::search {

struct AnnealedParameters {
  bool enabled = true;
  std::size_t fewestToAnneal = 30;
  double fullestWorthAnnealing = 0.92;  ///< The target's share of a cover's area.
  /// Mending takes so many steps for each rectangle before the price may rise.
  std::int64_t mendingPatience = 3;
  std::int64_t mostToMendSlowly = 500;
  double leastMendingRise = 0.002;
  double hopelessPrice = 1.1;     ///< Against the incumbent's.
  double improvingWork = 40'000;  ///< For the root of the number of rectangles.
  /// Of the limits, what one annealing may take for each of two threads. Then the priorities of the
  /// first attempt and the others.
  double allowance = 0.2;
  double firstPriority = 2;
  double laterPriority = 0.3;
  double laterAllowance = 0.35;  ///< Of the first attempt's.
  double searchMeanwhile = 0.2;  ///< On the local search's priority, during the first attempt.
};

/// An attempt anneals the relaxation on a raster, mends the result, improves it until it beats the
/// incumbent or for a while, and offers it.
class AnnealedSearch {
 public:
  enum class Attempts { One, EverLonger };

  /// What one annealing may take.
  struct Allowance {
    double work = 0;
    double cells = 0;
  };

  AnnealedSearch(SharedCover& incumbent, LpPolisher& polisher, Attempts attempts,
                 Allowance allowance, std::uint64_t seed);
  bool advance(Budget& budget);

 private:
  // Each works until the budget is used up or it has set next_.
  void begin(Budget& budget);
  void anneal(Budget& budget);
  void mend(Budget& budget);
  void improve(Budget& budget);

  void endAttempt();

  SharedCover& incumbent_;
  LpPolisher& polisher_;
  Attempts attempts_;
  Allowance allowance_;
  Random random_;
  double effort_ = 1;
  void (AnnealedSearch::*next_)(Budget&) = &AnnealedSearch::begin;
  std::optional<RasterFrame> frame_;
  std::optional<raster::Annealing> annealing_;
  std::optional<Repair> repair_;
  double cap_ = 0;  ///< On the price, while mending.
  std::optional<SharedCover> own_;
  std::optional<LargeNeighbourhoodSearch> search_;
  std::int64_t workLeft_ = 0;
};

}  // namespace rectcover::search
