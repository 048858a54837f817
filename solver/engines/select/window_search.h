#pragma once

#include "solver/engines/select/mender.h"

namespace rectcover::select {

struct WindowParameters {
  bool enabled = true;
  std::size_t size = 40;  ///< In chosen footprints.
  /// The work for each of them. It grows as they are searched again and again.
  double firstWork = 50;
  double mostWork = 1000;
};

/// Frees the chosen footprints round one place after another, and seeks cheaper ones for them by
/// the row-weighting search. Each window keeps what it gains, whatever becomes of the others.
class WindowSearch {
 public:
  /// The selection must outlive this, and have a choice.
  WindowSearch(Selection& selection, std::uint64_t seed);

  bool advance(Budget& budget);

 private:
  [[nodiscard]] Indices nextWindow(const Indices& choice, std::size_t size);
  void searchWindow(Budget& budget);
  /// The selection's choice with the same changes, since another task may have made its own.
  [[nodiscard]] Indices changedLike(const Indices& before, const Indices& after) const;

  Selection& selection_;
  Random random_;
  Mender mender_;
  double sweeps_ = 0;  ///< How often each chosen footprint was in a window, on average.
};

}  // namespace rectcover::select
