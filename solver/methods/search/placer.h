#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"
#include "solver/base/lanes.h"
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

  explicit Placer(double slack, LaneParameters lanes = {}) : slack_(slack), lanes_(lanes) {}

  /// The best lower left corner among those that hold `spot`, or lie in it if it is larger. It may
  /// miss the best where there are more than kMostStops on an axis, or the budget is
  /// stopped.
  Position best(std::span<const Need> needs, double width, double height, const Box& spot,
                Random& random, const Budget& budget = Budget());
  [[nodiscard]] float gainAt(std::span<const Need> needs, const Box& box) const;

  /// The work done since the last call, in Budget units.
  std::int64_t takeWork() { return meter_.take(); }

 private:
  /// The positions worth trying along one axis. Offsets and shares are single precision, since they
  /// only rank moves.
  struct Stops {
    void find(std::span<const Need* const> needs, double Box::*low, double Box::*high,
              double slack);
    /// What the stops from `first` on hold of an interval: all of it or not, and which share.
    template <typename Lanes>
    std::pair<typename Lanes::Floats, typename Lanes::Floats> held(std::size_t first, double low,
                                                                   double high, double slack) const;

    double length = 0;
    std::size_t count = 0;
    std::array<double, kMostStops> at{};      ///< The lowest and the highest come first.
    std::array<float, kMostStops> offsets{};  ///< From the lowest.
  };

  template <typename Lanes>
  void addGains(std::size_t stride, const Budget& budget);

  double slack_;
  LaneParameters lanes_;
  WorkMeter meter_;
  std::vector<const Need*> inReach_;
  Stops x_;
  Stops y_;
  std::vector<float> gains_;
  std::vector<std::uint32_t> ties_;
};

}  // namespace rectcover::search
