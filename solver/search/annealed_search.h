// Covers built from the fractional solution. The local search changes a few rectangles at a time,
// so it keeps the broad arrangement of its start. The relaxation sees the whole target, and finds
// where rows suit it, where columns do, and where they should begin.
#pragma once

#include <optional>

#include "solver/raster/annealing.h"
#include "solver/search/large_neighbourhood_search.h"
#include "solver/search/raster_frame.h"

namespace rectcover::search {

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
