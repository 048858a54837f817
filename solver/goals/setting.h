#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "solver/goals/frame.h"
#include "solver/search/ground.h"
#include "solver/search/slider.h"
#include "solver/search/stock.h"

namespace rectcover::goals {

using search::Layout;

/// What the goal counts for each row, as whole numbers of one unit where the costs allow it, so
/// that bounds can be rounded up.
struct Prices {
  std::vector<double> ofRow;
  double unit = 1;
};
Prices pricesOf(const Problem& problem);

/// One question, ready for the searches and the provers. Layouts leave out the locked rectangles.
struct Setting {
  search::Ground ground;  ///< The locked rectangles are fixed on it.
  search::Stock stock;    ///< Without the locked rectangles.
  std::shared_ptr<search::Slider> slider;
  std::vector<Instance> necessary;  ///< See Frame::necessary(). Their costs are the prices.
  Layout locked = {};
  bool tidyRows = false;

  /// Whether a cover that knows nothing of locks, pixels and rows answers this question.
  [[nodiscard]] bool accepts(std::span<const Placement> layout) const;
};

Setting settingOf(const Frame& frame, const Prices& prices, double factor = 1);

}  // namespace rectcover::goals
