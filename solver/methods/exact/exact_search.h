// The exact search is witness generation, a form of lazy constraint generation. Branch and
// propagate sorts the known witnesses into groups that the stock can hold. What those rectangles
// leave bare gives new witnesses. Each lies outside every group's core and the grid is finite, so
// this ends with a cover or with no case left. The paper's section 9 asks for such a test; see
// docs/proofs.md.
#pragma once

#include <deque>
#include <memory>
#include <span>
#include <vector>

#include "solver/base/random.h"
#include "solver/geometry/region.h"
#include "solver/methods/exact/branch_and_propagate.h"
#include "solver/methods/exact/refutation.h"
#include "solver/verify/proof/exact_target.h"

namespace rectcover::exact {

struct ExactParameters {
  bool enabled = true;
  bool weighs = true;  ///< The second tree, which closes cases by weights.
  std::size_t fewVertices = 48;
  std::size_t witnessesAtOnce = 6;
};

enum class ProverState { Open, Covered, Impossible, GaveUp };

/// Decides whether a cover exists. Resumable and deterministic.
class ExactSearch {
 public:
  /// False when there are too many rectangles for the search to be of use. Cheap.
  static bool suits(const Instance& instance, const ExactOptions& options);

  /// The instance must outlive the search. All real work is left to advance().
  ExactSearch(const Instance& instance, ExactOptions options);

  /// Spots that another search found hard to cover. They need not lie inside the target.
  void addBarePoints(std::span<const Point> points);
  /// Works until the budget ends or the state is no longer Open.
  ProverState advance(Budget& budget);
  /// After Covered. The rectangles have their stock sizes and may need half the tolerance.
  [[nodiscard]] Placements cover() const;
  /// After Impossible.
  [[nodiscard]] Refutation refutation() const;

 private:
  /// An instance's target and margin, to be covered with each side moved in by `inset`.
  struct Demand {
    Demand(const Instance& instance, double sideInset, const ProofGrid& grid)
        : region(instance.target, instance.margin),
          target(instance, grid.exponent()),
          inset(sideInset) {}
    Region region;
    proof_check::ExactTarget target;
    double inset;
  };

  ProverState prepare(Budget& budget);
  [[nodiscard]] std::unique_ptr<BranchAndPropagate> newTree(std::optional<Weigher> weigher) const;
  void startSelection();
  /// Picks the tree whose turn it is, and returns how much work it may do.
  std::int64_t nextTurn(const ExactParameters& parameters);
  ProverState search(Budget& budget);
  ProverState addWitnessesFromGaps(Budget& budget);
  /// Only a point that passes the checker's exact test becomes a witness.
  bool addWitness(Point point, const Demand& demand, Budget& budget);

  const Instance& instance_;
  ExactOptions options_;
  Random random_;
  ProofGrid grid_;
  std::vector<SizeClass> kinds_;
  std::vector<Selection> selections_;
  std::size_t current_ = 0;
  bool triedAll_ = true;  ///< No selection so far held more rectangles than the tree places.
  std::unique_ptr<Instance> withoutMargin_;  ///< Only with an overlap.
  std::deque<Demand> demands_;
  // The plain tree is a thousand times faster for each case; the other needs far fewer cases once
  // there are many rectangles. They take turns on the same selection.
  std::unique_ptr<BranchAndPropagate> plainTree_;
  std::unique_ptr<BranchAndPropagate> weighedTree_;
  BranchAndPropagate* tree_ = nullptr;  ///< The one whose turn it is, or that gave the answer.
  std::int64_t plainWork_ = 0;          ///< On this selection.
  std::int64_t weighedWork_ = 0;
  std::vector<Point> hints_;
  std::int64_t spent_ = 0;
  std::int64_t nextHintsAt_ = 0;
  ProverState state_ = ProverState::Open;
};

}  // namespace rectcover::exact
