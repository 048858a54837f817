#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"
#include "solver/base/random.h"

namespace rectcover::search {

inline constexpr std::size_t kMostStops = 128;  ///< Positions that a move tries on each axis.

/// Something worth covering.
struct Need {
  Box box;
  float whole = 0;  ///< Earned by holding all of the box.
  float part = 0;   ///< Earned in proportion to the share that is held.
};

inline float worthOf(std::span<const Need> needs) {
  float worth = 0;
  for (const Need& need : needs) worth += need.whole + need.part;
  return worth;
}

/// Finds where one rectangle earns most. The best position has a side against a side of some
/// need on each axis, so trying those is exact.
class Placer {
 public:
  struct Position {
    double x = 0;
    double y = 0;
    float gain = 0;
  };

  explicit Placer(double slack) : slack_(slack) {}

  /// The best lower left corner among those that hold `spot`, or lie in it if it is larger. It may
  /// miss the best where there are more than kMostStops on an axis, or the budget is
  /// stopped.
  Position best(std::span<const Need> needs, double width, double height, const Box& spot,
                Random& random, const Budget& budget = Budget());
  [[nodiscard]] float gainAt(std::span<const Need> needs, const Box& box) const;

  /// The work done since the last call, in Budget units.
  std::int64_t takeWork() { return meter_.take(); }

 private:
  /// The positions worth trying along one axis, and how much of a need each of them holds.
  /// Shares are single precision and padded to whole vectors: they only rank moves.
  struct Candidates {
    void findStops(std::span<const Need> needs, double Box::*low, double Box::*high,
                   const Box& spot, double slack);
    void measure(double low, double high, double slack);

    double length = 0;
    std::vector<double> stops;
    std::vector<float> offsets;  ///< From the first stop.
    std::vector<float> whole;
    std::vector<float> part;
  };

  double slack_;
  WorkMeter meter_;
  Candidates x_;
  Candidates y_;
  std::vector<float> gains_;
};

}  // namespace rectcover::search
