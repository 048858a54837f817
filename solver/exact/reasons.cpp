#include "solver/exact/reasons.h"

#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace rectcover::exact {
namespace {

constexpr const char* kCure = "; add a rectangle or use larger ones";

std::string figure(double value, int digits) {
  std::array<char, 64> text{};
  // Whole digits are never traded for an exponent, in any everyday range.
  const bool large = value >= std::pow(10.0, digits - 1) && value < 1e18;
  const auto format = large ? std::chars_format::fixed : std::chars_format::general;
  const auto end = std::to_chars(text.begin(), text.end(), value, format, large ? 0 : digits);
  return {text.data(), end.ptr};
}

/// Supply and demand, with as many digits as it takes to tell them apart.
std::pair<std::string, std::string> figures(Shortfall amounts, const std::string& unit) {
  int digits = 4;
  while (digits < 17 && figure(amounts.supply, digits) == figure(amounts.demand, digits)) ++digits;
  const std::string suffix = unit.empty() ? "" : ' ' + unit;
  return {figure(amounts.supply, digits) + suffix, figure(amounts.demand, digits) + suffix};
}

}  // namespace

std::string areaReason(Shortfall area, const std::string& unit, bool withMargin) {
  const auto [supply, demand] = figures(area, unit.empty() ? "" : unit + "²");
  return "the rectangles' areas total " + supply + " but the target " +
         (withMargin ? "with its margin has at least " : "has ") + demand + kCure;
}

std::string shadowReason(Axis axis, Shortfall length, const std::string& unit, bool withMargin) {
  const auto [supply, demand] = figures(length, unit);
  return std::string(axis == Axis::X ? "side by side" : "one above another") +
         " the rectangles reach " + supply + " but the target " +
         (withMargin ? "with its margin " : "") + "takes up " + demand +
         (axis == Axis::X ? " from left to right" : " from bottom to top") + kCure;
}

std::string barsReason(Axis axis, std::size_t bars, Shortfall length, const std::string& unit) {
  const auto [supply, demand] = figures(length, unit);
  return std::to_string(bars) + (axis == Axis::X ? " horizontal" : " vertical") +
         " lines cross the target for " + demand + " but the rectangles can cover only " + supply +
         " of them" + kCure;
}

std::string farApartReason(std::size_t rectangles) {
  if (rectangles == 0) return "the stock holds no rectangle; give a size a count above 0";
  return std::to_string(rectangles + 1) +
         " points of the target are too far apart for any two to share a rectangle, and the "
         "stock holds only " +
         std::to_string(rectangles) + kCure;
}

std::string weightsReason(std::size_t witnesses) {
  return "even in their best places, the rectangles cannot hold all of " +
         std::to_string(witnesses) + " weighted points of the target" + kCure;
}

std::string searchReason(std::size_t witnesses) {
  return "however the rectangles are placed, they miss one of " + std::to_string(witnesses) +
         " witness points of the target" + kCure;
}

}  // namespace rectcover::exact
