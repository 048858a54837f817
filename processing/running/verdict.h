#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "processing/reading/rectangle_layer.h"

namespace rectcover::host {

struct Verdict {
  bool covered = false;
  /// Only rectangles that share one angle have a Γ.
  std::optional<double> gamma;
  double clearance = 0;
  std::vector<std::size_t> redundant;  ///< Each could be dropped alone.
  std::vector<Polygon> gaps;
};

/// Judges a layout as the solver judges its own, with the same tolerance, margin and overlap.
Verdict verdictOn(const Target& target, const DrawnRectangles& layout, double margin,
                  double overlap, Reporter& reporter);

}  // namespace rectcover::host
