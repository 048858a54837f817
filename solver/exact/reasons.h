// The one-line reasons that users read.
#pragma once

#include <cstddef>
#include <string>

namespace rectcover::exact {

enum class Axis { X, Y };

/// What the rectangles have in all, and what the target needs.
struct Shortfall {
  double supply = 0;
  double demand = 0;
};

std::string areaReason(Shortfall area, const std::string& unit, bool withMargin);
std::string shadowReason(Axis axis, Shortfall length, const std::string& unit, bool withMargin);
std::string barsReason(Axis axis, std::size_t bars, Shortfall length, const std::string& unit);
std::string farApartReason(std::size_t rectangles);
std::string weightsReason(std::size_t witnesses);
std::string searchReason(std::size_t witnesses);

}  // namespace rectcover::exact
