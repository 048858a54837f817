// Multi-start local search for a first cover with a limited stock. The time that a repair takes is
// heavy-tailed, so it restarts by Luby's sequence (see repair.h).
#pragma once

#include <array>
#include <functional>
#include <optional>

#include "solver/methods/search/repair.h"

namespace rectcover::search {

/// The patience is in steps for each rectangle.
struct RestartParameters {
  std::array<bool, 3> starts{true, true, true};  ///< In the order of Start. One must be on.
  std::int64_t startPatience = 500;
  std::size_t voronoiPointsPerCell = 16;
  int voronoiRounds = 8;
  double startSurplus = 1.5;  ///< A start has this many times the area of a grid.
};

class RestartSearch {
 public:
  /// Gets each layout worth keeping, and how many cells it leaves bare; nothing for a cover.
  using Report = std::function<void(const Placements&, std::optional<double> miss)>;

  /// The region, stock and polisher must outlive the task. `start`, if any, is tried first.
  RestartSearch(const Residual& residual, const Stock& stock, LpPolisher& polisher,
                Placements start, std::uint64_t seed, Report report);
  bool advance(Budget& budget);

 private:
  void restart(Budget& budget);

  const Residual& residual_;
  const Stock& stock_;
  LpPolisher& polisher_;
  Placements start_;
  Random random_;
  Report report_;
  std::optional<Repair> repair_;
  std::uint64_t attempts_ = 0;
  double reportedMiss_ = kInfinity;
};

}  // namespace rectcover::search
