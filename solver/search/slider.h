#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <span>

#include "solver/base/instance.h"
#include "solver/gamma/gamma_model.h"
#include "solver/search/ground.h"
#include "solver/search/stock.h"

namespace rectcover::search {

/// The searches' door to the paper's model, which moves many rectangles at once by LP.
/// The model is built when first needed. Safe to share among threads.
class Slider {
 public:
  explicit Slider(std::shared_ptr<const Instance> instance);

  /// Whether an LP over this many free rectangles is worth its time, and can keep to the ground.
  [[nodiscard]] bool suits(const Ground& ground, std::size_t rectangles) const;

  struct Slid {
    Layout layout;
    double factor = 1;
  };
  /// A cover of the ground near this layout, if the model finds one within `allowance`. The slider
  /// must suit.
  std::optional<Slid> slide(const Ground& ground, std::span<const Placement> layout,
                            SlideOptions options, std::int64_t allowance, Random& random,
                            Budget& budget);

 private:
  std::shared_ptr<const Instance> instance_;  ///< None if it is too detailed for the model.
  std::mutex mutex_;
  std::optional<GammaModel> model_;
};

}  // namespace rectcover::search
