#pragma once

#include <optional>

#include "solver/methods/partial/part_lp.h"
#include "solver/methods/partial/part_search.h"

namespace rectcover::partial {

struct RasterStartParameters {
  bool enabled = true;
  double cellsPerSide = 20;
  int firstSteps = 300;
  float pace = 4;
  float lastDiscount = 0.3F;
  raster::RasterDynamics dynamics = {0.8F, 1.5F, 6, 2.5F};
  double priority = 1.5;  ///< Against 1 for each search.
};

/// Anneals the relaxation as methods/raster/annealing.h does, ever more slowly and on a lattice
/// that lies elsewhere each time, and proposes each result to the search.
class RasterStart {
 public:
  /// The first three must outlive this.
  RasterStart(const RelaxedPart& problem, PartSearch& search, const BestPart& best,
              std::uint64_t seed)
      : problem_(problem), search_(search), best_(best), random_(seed) {}
  bool advance(Budget& budget);

 private:
  [[nodiscard]] search::Aim aim() const;
  bool begin(Budget& budget);
  void round(Budget& budget);

  const RelaxedPart& problem_;
  PartSearch& search_;
  const BestPart& best_;
  Random random_;
  std::optional<PartLp> relaxation_;
  int steps_ = 0;
  int done_ = 0;
  int attempts_ = 0;
  std::optional<PieceLayout> rounded_;  ///< The best of this annealing.
  double score_ = 0;
};

}  // namespace rectcover::partial
