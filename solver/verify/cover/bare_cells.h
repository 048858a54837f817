#pragma once

#include <functional>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover::cover_check {

/// Cuts what the boxes leave of `frame` into cells of positive area, and calls `visit` with each
/// until it returns true. Coordinates are only compared and copied, so the cells are exact.
/// `boxes` is used as working space.
bool findBareCell(const Box& frame, std::vector<Box>& boxes,
                  const std::function<bool(const Box&)>& visit);

}  // namespace rectcover::cover_check
