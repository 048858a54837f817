#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solver/base/random.h"
#include "solver/methods/setcover/coverage_counts.h"

namespace rectcover::setcover {

/// A row-weighting local search for set cover that works on the map and lists no positions. Each
/// step takes a bare box and moves a rectangle onto it; what stays bare then grows heavier.
class ShiftSearch {
 public:
  /// Takes of the start what the stock holds. The boxes must outlive the search.
  ShiftSearch(const BoxIndex& boxes, const Stock& stock, std::span<const Placement> start,
              std::uint64_t seed, std::span<const Index> weights = {});

  /// Adds rectangles for the bare boxes while the stock lasts, and drops those that are not needed.
  void fill(Budget& budget);
  /// Seeks a cover that costs no more than `cap`. Returns whether it has one.
  bool seek(double cap, Budget& budget);

  [[nodiscard]] const CoverageCounts& counts() const { return counts_; }

 private:
  static constexpr Index kNoSlot = ~Index{0};
  struct Shift {
    Index slot = kNoSlot;  ///< None for a new rectangle.
    Placement placement = {};
    Index victim = kNoSlot;  ///< Goes back to the stock first.
    double value = -kInfinity;
  };
  /// A rectangle near the bare box, and the boxes there that it alone holds.
  struct Neighbour {
    Index slot = 0;
    std::vector<Index> own;
  };

  void step(double cap);
  void survey(const Box& box, bool withNeighbours);
  void drawShapesFor(const Box& box);
  [[nodiscard]] Box gathered(const Box& box, const OrientedSize& shape, std::size_t from);
  [[nodiscard]] double weightIn(const Box& window, std::span<const Index> boxes);
  /// One of the rectangles that hold the least for their price: of this row, or else of any that
  /// costs something.
  [[nodiscard]] Index weakest(std::optional<std::size_t> row);
  [[nodiscard]] bool isTabu(Index slot) const { return freeFrom_[slot] > steps_; }
  void apply(const Shift& shift);
  void drop(Index slot);
  void dropDownTo(double cap);

  const BoxIndex& boxes_;
  Point longest_;
  CoverageCounts counts_;
  Random random_;
  std::int64_t steps_ = 0;
  std::vector<std::int64_t> freeFrom_;  ///< For each slot, the step from which it may move again.
  std::vector<Index> bareNear_;
  std::vector<Neighbour> neighbours_;  ///< Only the first neighbourCount_ are in use.
  std::size_t neighbourCount_ = 0;
  std::vector<OrientedSize> shapes_;
};

}  // namespace rectcover::setcover
