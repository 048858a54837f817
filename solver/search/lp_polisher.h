#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <span>

#include "solver/gamma/gamma_model.h"
#include "solver/search/incumbent.h"
#include "solver/search/residual.h"

namespace rectcover::search {

/// LP polish: hands rectangles to the paper's model (solver/gamma), which moves them all at once.
/// The model is built when first needed. Safe to share among threads.
class LpPolisher {
 public:
  explicit LpPolisher(std::shared_ptr<const Instance> instance);

  /// Whether an LP over this many free rectangles is worth its time, and no lattice forbids it.
  [[nodiscard]] bool suits(const Residual& residual, std::size_t rectangles) const;

  /// A cover of the region near this layout, if the model finds one within `allowance`. suits()
  /// must hold. Its value is the factor by which the sizes have changed.
  std::optional<Arrangement> slide(const Residual& residual, std::span<const Placement> layout,
                                   SlideOptions options, std::int64_t allowance, Random& random,
                                   Budget& budget);

 private:
  std::shared_ptr<const Instance> instance_;  ///< None if it is too detailed for the model.
  std::mutex mutex_;
  std::optional<GammaModel> model_;
};

}  // namespace rectcover::search
