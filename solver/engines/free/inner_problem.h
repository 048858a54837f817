#pragma once

#include <algorithm>
#include <vector>

#include "solver/methods/search/residual.h"
#include "solver/model/normalised_problem.h"

namespace rectcover::engines {

/// A problem without its overlap and its upright extent. The overlap is taken off the sizes, which
/// leaves the inner boxes. Moving a rectangle into the extent never bares a point of it, so the
/// searches place them freely, and only what they must cover changes.
class InnerProblem {
 public:
  /// `target` is dissolved and in the frame. The problem must outlive this. Once the budget is
  /// stopped, the answers stay true, but they are crude or slow.
  InnerProblem(const NormalisedProblem& problem, Target target, const Budget& budget = Budget());

  /// What the inner boxes cover. With an overlap at the seams only, that is a core of the target.
  [[nodiscard]] const Target& target() const { return target_; }
  /// The sizes as inner boxes, without the locked rectangles.
  [[nodiscard]] Stock stock() const;
  /// The least that the searches take off the width and the height.
  [[nodiscard]] Point overlap() const { return overlap_; }
  /// By so much, the full rectangles reach beyond the inner boxes.
  [[nodiscard]] double inset() const { return std::min(overlap_.x, overlap_.y) / 2; }
  /// The overlap, if the exact search can be told of it beside the margin; or else 0.
  [[nodiscard]] double plainOverlap() const;
  /// The stock at a common factor, less the overlap as it was given.
  [[nodiscard]] std::vector<Size> innerSizes(double factor) const;
  /// The margin that the inner boxes must reach so that the full ones reach `margin`.
  [[nodiscard]] double innerMargin(double margin) const { return std::max(0.0, margin - inset()); }
  [[nodiscard]] Instance instanceOf(std::vector<Size> sizes, double margin) const;
  /// Any solution covers each of these, so proofs and bounds rest on them. There are several where
  /// no one of them says all, as when a margin meets an overlap, because seams outside the target
  /// need not overlap. Their rows are the problem's, or those and then the same turned. They hold
  /// for this angle only.
  [[nodiscard]] std::vector<Instance> necessary(double margin, double factor) const;
  [[nodiscard]] bool necessarySuffices(double margin) const;
  /// What the inner boxes must cover of this target, with `slack`.
  [[nodiscard]] search::Residual residualOf(const Target& target, double slack) const;
  /// Nothing beyond it needs to be covered.
  [[nodiscard]] const Box& window() const { return window_; }

  [[nodiscard]] Placements innerBoxesOf(Placements layout) const;
  /// The full rectangles, each moved into the extent as far as it still covers what it did.
  [[nodiscard]] Placements rectanglesOf(Placements inner, const search::Residual& residual) const;

 private:
  void keepCoreOnly();
  [[nodiscard]] Instance innerInstance(double margin, double factor) const;
  [[nodiscard]] std::vector<Instance> coreInstances() const;
  [[nodiscard]] double marginBeyondOverlap(double margin) const;
  [[nodiscard]] bool leavesWindow(double margin) const;
  [[nodiscard]] std::vector<Size> sizesAt(double factor, const Overlaps& overlaps) const;

  const NormalisedProblem& problem_;
  Budget budget_;
  Overlaps overlaps_;
  Target target_;
  Target whole_;  ///< The target itself, if `target_` is only its core.
  bool isCoreNecessary_ = false;
  Point overlap_;
  Box window_;
  Box bounds_;
};

}  // namespace rectcover::engines
