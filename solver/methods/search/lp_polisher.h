#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <span>

#include "solver/methods/gamma/gamma_model.h"
#include "solver/methods/search/incumbent.h"
#include "solver/methods/search/residual.h"

namespace rectcover::search {

struct PolishParameters {
  bool enabled = true;
};

/// LP polish: hands rectangles to the paper's model (methods/gamma), which moves them all at once.
/// The model is built when first needed. Safe to share among threads.
class LpPolisher {
 public:
  /// Without an instance it suits nothing, which benchmarks use to show what the model earns.
  explicit LpPolisher(std::shared_ptr<const Instance> instance);

  /// The polisher for a part of the target.
  [[nodiscard]] std::shared_ptr<LpPolisher> forPart(const Instance& part) const;

  /// Whether an LP over this many free rectangles is worth its time, and no lattice forbids it.
  [[nodiscard]] bool suits(const Residual& residual, std::size_t rectangles) const;
  /// The model is on, but the target has more vertices than it takes, or than `most`.
  [[nodiscard]] bool isTooDetailed(std::size_t most) const;

  /// A cover of the region near this layout, if the model finds one within `allowance`. Its value
  /// is the factor by which the sizes have changed.
  std::optional<Arrangement> slide(const Residual& residual, std::span<const Placement> layout,
                                   SlideOptions options, std::int64_t allowance, Random& random,
                                   Budget& budget);

 private:
  bool enabled_;
  std::shared_ptr<const Instance> instance_;  ///< None if it is too detailed for the model.
  std::mutex mutex_;
  std::optional<GammaModel> model_;
};

}  // namespace rectcover::search
