// A layer of rectangles that share one angle, as boxes that can be moved.
#pragma once

#include "processing/reading/rectangle_layer.h"

namespace rectcover::host {

/// The lists run in step with the features.
struct GivenArrangement {
  std::vector<Box> boxes;  ///< In the frame of `angle`.
  std::vector<bool> locked;
  double angle = 0;
};

/// `lockField` may be -1. Throws, naming the feature, unless all stand at one angle in one CRS.
GivenArrangement arrangementOf(const DrawnRectangles& drawn, const QString& layerName,
                               int lockField, Run& run);

}  // namespace rectcover::host
