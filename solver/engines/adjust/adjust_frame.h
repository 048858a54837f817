#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "rectcover/adjust.h"
#include "solver/methods/gamma/complete_tree.h"
#include "solver/model/normalised_problem.h"

namespace rectcover::engines {

/// An arrangement in the tree's terms: in the frame, and with the free rectangles
/// first. It converts both ways. The problem must outlive it.
class AdjustFrame {
 public:
  AdjustFrame(const AdjustProblem& problem, const NormalisedProblem& normalisedProblem,
              Budget& budget);

  [[nodiscard]] const gamma::Parts& parts() const { return parts_; }
  [[nodiscard]] const gamma::TreeScales& scales() const { return scales_; }
  [[nodiscard]] gamma::Configuration givenConfiguration() const;
  [[nodiscard]] gamma::CoverDemands demands() const {
    return {problem_.margin, inset_, core_ ? &*core_ : &parts_};
  }
  [[nodiscard]] bool isComplete() const {
    return parts_.complete() && (!core_ || core_->complete());
  }
  /// Otherwise the tree asks for more than the problem does, and proves nothing of that.
  [[nodiscard]] bool isExact() const { return isExact_; }

  [[nodiscard]] std::vector<Box> normalised(const std::vector<Box>& given) const;
  /// A rectangle that did not move keeps its coordinates to the last bit.
  [[nodiscard]] std::vector<Box> restored(const gamma::LpPoint& point) const;
  [[nodiscard]] AdjustFault faultOf(const gamma::Obstacle& obstacle,
                                    const gamma::Configuration& configuration) const;
  [[nodiscard]] std::optional<double> gammaAt(const std::vector<Box>& given, Budget& budget) const;

 private:
  const AdjustProblem& problem_;
  double tolerance_;
  Frame frame_;
  Target target_;
  gamma::Parts parts_;
  std::optional<gamma::Parts> core_;
  Point inset_;
  bool isExact_ = true;
  std::vector<std::size_t> order_;  ///< The caller's number of each of the tree's rectangles.
  std::size_t freeCount_ = 0;
  gamma::TreeScales scales_;
};

}  // namespace rectcover::engines
