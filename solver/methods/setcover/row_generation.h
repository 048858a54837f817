#pragma once

#include <span>
#include <vector>

#include "solver/base/random.h"
#include "solver/methods/setcover/part.h"
#include "solver/methods/setcover/positions.h"

namespace rectcover::setcover {

/// Solves a part for some of its boxes, adds boxes that this solution leaves bare, and starts over.
/// A bound for some boxes holds for all, and a few along the seams decide it, so the matrix stays
/// small where the boxes are dense.
class RowGeneration {
 public:
  /// No round takes much more than `mostWork`. The part must outlive this object.
  RowGeneration(Part& part, std::int64_t mostWork, std::uint64_t seed)
      : part_(part), mostWork_(mostWork), seed_(seed) {}

  /// One round, however long the slice. Returns false when there is nothing more to do.
  bool advance(Budget& budget);

 private:
  bool solveRound(Budget& budget);
  void chooseFirstRows();
  /// Adds the outermost of the boxes that these shares of the positions cover least.
  std::size_t addUncovered(std::span<const CoverMatrix::Column> primals,
                           const Placements& placements, Budget& budget);
  std::size_t addOutermost(std::span<const Index> boxes);
  void mend(const Choice& cover, const Placements& placements, Budget& budget);
  [[nodiscard]] double dearerThanAnyCover() const;

  Part& part_;
  std::int64_t mostWork_;
  std::uint64_t seed_;
  std::int64_t effort_ = 0;
  Flags isRow_;
  std::vector<Box> rows_;
};

}  // namespace rectcover::setcover
