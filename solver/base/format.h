// The parts that many messages share.
#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover {

inline std::string numberText(double value, int digits = 7) {
  std::array<char, 64> text{};
  char* const end = text.data() + text.size();
  return {text.data(),
          std::to_chars(text.data(), end, value, std::chars_format::general, digits).ptr};
}

inline Message inUnit(Message figure, const std::string& unit) {
  return unit.empty() ? std::move(figure) : Message("%1 %2", {std::move(figure), Message(unit)});
}
inline Message sidesInUnit(double width, double height, const std::string& unit) {
  return {"%1 x %2", {width, inUnit(height, unit)}};
}
inline Message placeOf(Point point) {
  return {"(%1, %2)", {Message::Number{point.x, 12}, Message::Number{point.y, 12}}};
}
inline Message countOfRectangles(std::size_t count) {
  return {count == 1 ? "%1 {rectangle}" : "%1 {rectangles}", {count}};
}

[[noreturn]] inline void refuse(const char* pattern, std::vector<Message> arguments = {}) {
  throw InvalidProblem(Message(pattern, std::move(arguments)));
}
inline void require(bool condition, const char* pattern) {
  if (!condition) refuse(pattern);
}

}  // namespace rectcover
