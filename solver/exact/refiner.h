#pragma once

#include <cstddef>
#include <vector>

#include "solver/base/random.h"
#include "solver/exact/case_tree.h"
#include "solver/exact/exact_search.h"
#include "solver/exact/outline.h"
#include "solver/verify/proof/exact_target.h"

namespace rectcover::exact {

/// Alternates two steps. The case tree sorts the known witnesses into groups that the stock can
/// hold; the outline then finds what those rectangles leave bare, which gives new witnesses. Each
/// lies outside every core and the grid is finite, so this ends with a cover or with no case left.
class Refiner {
 public:
  /// Asks whether any of the stocks covers. A proof can be recorded for a single stock only.
  Refiner(const Instance& instance, const Grid& grid, std::vector<Kind> kinds,
          std::vector<Stock> stocks, bool recordProof);

  /// Few vertices make good first witnesses. Of many, the gaps pick out those that matter.
  void addVerticesIfFew(Random& random, Budget& budget);
  void addHint(Point hint, Budget& budget);
  Verdict advance(Budget& budget);

  [[nodiscard]] std::vector<Placement> layout() const;
  [[nodiscard]] Refutation refutation() const;

 private:
  /// Only a point that passes the exact test of the checker becomes a witness.
  bool addWitness(Point point, Budget& budget);
  Verdict examineLayout(Budget& budget);

  const Instance& instance_;
  Grid grid_;
  std::vector<Kind> kinds_;
  std::vector<Stock> stocks_;
  Outline outline_;
  checker::ExactTarget exactTarget_;
  CaseTree tree_;
  std::size_t current_ = 0;
  bool triedAll_ = true;  ///< No stock so far held more rectangles than the tree places.
};

}  // namespace rectcover::exact
