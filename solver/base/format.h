// Numbers as the log and the error messages show them.
#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <string>

namespace rectcover {

inline std::string numberText(double value, int digits = 7) {
  std::array<char, 64> text{};
  char* const end = text.data() + text.size();
  return {text.data(),
          std::to_chars(text.data(), end, value, std::chars_format::general, digits).ptr};
}

inline std::string lengthText(double value, const std::string& unit) {
  return numberText(value) + (unit.empty() ? "" : " " + unit);
}

inline std::string rectanglesText(std::size_t count) {
  return std::to_string(count) + (count == 1 ? " rectangle" : " rectangles");
}

}  // namespace rectcover
