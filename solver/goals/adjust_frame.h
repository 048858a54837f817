#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "rectcover/adjust.h"
#include "solver/gamma/whole_tree.h"

namespace rectcover::goals {

/// An arrangement in the tree's terms: upright, near the origin, and with the free rectangles
/// first. It converts both ways. The problem must outlive it.
class AdjustFrame {
 public:
  AdjustFrame(const AdjustProblem& problem, Budget& budget);

  [[nodiscard]] const gamma::Parts& parts() const { return parts_; }
  [[nodiscard]] const gamma::TreeScales& scales() const { return scales_; }
  [[nodiscard]] gamma::Configuration givenConfiguration() const;

  [[nodiscard]] std::vector<Box> normalised(const std::vector<Box>& given) const;
  /// A rectangle that did not move keeps its coordinates to the last bit.
  [[nodiscard]] std::vector<Box> restored(const gamma::LpPoint& point) const;
  [[nodiscard]] AdjustFault faultOf(const gamma::Obstacle& obstacle,
                                    const gamma::Configuration& configuration) const;
  [[nodiscard]] std::optional<double> gammaAt(const std::vector<Box>& given, Budget& budget) const;

 private:
  const AdjustProblem& problem_;
  double tolerance_;
  Point origin_;
  Target target_;
  gamma::Parts parts_;
  std::vector<std::size_t> order_;  ///< The caller's number of each of the tree's rectangles.
  std::size_t freeCount_ = 0;
  gamma::TreeScales scales_;
};

}  // namespace rectcover::goals
