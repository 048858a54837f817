// The page on which a feature is seen best.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "rectcover/rectangle.h"
#include "rectcover/solver.h"

namespace rectcover {

struct Assignment {
  std::optional<std::size_t> sheet;  ///< Empty if none shows any of the feature.
  /// The distance from the feature to that sheet's edge. Empty if the edge cuts it.
  std::optional<double> clearance;
};

/// For each feature, the sheet on which it lies furthest from the edge or, if every sheet cuts it,
/// the one that shows the most of it. Of equals, the first is taken. A feature may reach
/// `tolerance` beyond a sheet and still be whole. Empty after Cancel.
std::optional<std::vector<Assignment>> assignFeatures(std::span<const Target> features,
                                                      std::span<const Rectangle> sheets,
                                                      double tolerance, Observer& observer);

}  // namespace rectcover
