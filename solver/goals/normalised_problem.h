#pragma once

#include <optional>
#include <span>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/stock.h"

namespace rectcover {

/// A problem in the solver's own terms: the target turned upright and moved to the origin, and the
/// overlap taken off the sizes. It converts both ways.
class NormalisedProblem {
 public:
  /// `target` is the problem's, dissolved. The problem must outlive the frame.
  NormalisedProblem(const Problem& problem, Target target, double angle);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Target& target() const { return target_; }
  [[nodiscard]] double angle() const { return angle_; }
  [[nodiscard]] double tolerance() const { return tolerance_; }

  /// The stock at a common factor, with the overlap taken off.
  [[nodiscard]] std::vector<Size> innerSizes(double factor) const;
  /// The margin that those sizes must reach so that the full ones reach `margin`.
  [[nodiscard]] double innerMargin(double margin) const;
  /// Any cover of this instance solves the problem.
  [[nodiscard]] Instance sufficient(double margin, double factor) const;
  /// Any solution covers each of these, so proofs and bounds rest on them. They differ from
  /// sufficient() only where a margin meets an overlap, because seams outside the target need
  /// not overlap, or the edge of a strict extent. They hold for this angle only.
  [[nodiscard]] std::vector<Instance> necessary(double margin, double factor) const;
  [[nodiscard]] bool necessarySuffices(double margin) const {
    return innerMargin(margin) == 0 || (problem_.overlap == 0 && !leavesWindow(margin));
  }

  /// Where the inner boxes lie when the full ones are in the problem's extent, if it has one.
  [[nodiscard]] std::optional<Box> innerExtent() const;
  /// Nothing beyond it needs to be covered.
  [[nodiscard]] const Box& window() const { return window_; }

  [[nodiscard]] std::optional<Lattice> lattice() const;
  /// The problem's start layout, at the stock's exact sizes.
  [[nodiscard]] std::vector<Placement> start() const;
  [[nodiscard]] std::vector<Placement> restored(std::span<const Placement> inner) const;
  [[nodiscard]] Point toMap(Point point) const;

 private:
  [[nodiscard]] bool leavesWindow(double margin) const;
  [[nodiscard]] std::vector<Size> sizesAt(double factor, double overlap) const;
  [[nodiscard]] Instance instanceOf(std::vector<Size> sizes, double margin) const;

  const Problem& problem_;
  Target target_;
  double angle_;
  double tolerance_;
  Point origin_;
  Box bounds_;
  Box window_ = kPlane;
};

}  // namespace rectcover
