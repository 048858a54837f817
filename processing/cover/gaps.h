#pragma once

#include <vector>

#include "rectcover/solver.h"

namespace rectcover::host {

/// What boxes in the frame of `angle` leave bare of the target and its margin, on the map. So that
/// they can be seen, bare lines and points become strips and dots a thousandth of the target wide.
std::vector<Polygon> gapsOf(const Target& target, const std::vector<Box>& boxes, double angle,
                            double margin);

}  // namespace rectcover::host
