#pragma once

#include <vector>

#include "solver/engines/select/mender.h"

namespace rectcover::select {

struct ProverParameters {
  bool branches = true;
  bool relaxes = true;
  /// A block with more columns, after reduction, is beyond branch and bound.
  std::size_t mostColumnsToBranch = 1200;
};

/// Solves the set cover of the witnesses so far, adds those of the gaps that this solution leaves,
/// and starts over. A bound for some points holds for all. Once that is too large, it only follows
/// the linear relaxation, as the other tasks add witnesses.
class Prover {
 public:
  /// No round takes much more than `mostWork`. The selection must outlive this, and have a choice.
  Prover(Selection& selection, std::int64_t mostWork);

  /// One round, however long the slice. Returns false when there is nothing more to do.
  bool advance(Budget& budget);

 private:
  /// False if the matrix is too large.
  bool branch(Budget& budget);
  void relax(Budget& budget);
  [[nodiscard]] setcover::CoverMatrix matrix(Budget& budget) const;

  Selection& selection_;
  std::optional<Mender> mender_;  ///< For as long as it branches.
  std::int64_t mostWork_;
  std::int64_t effort_ = 1000;
  setcover::CoverMatrix relaxed_;
};

/// A bound that takes a few passes over the witnesses. They get weights, such that no footprint
/// holds more than its price.
double quickBound(const Selection& selection);

}  // namespace rectcover::select
