// Numbers as the log and the error messages show them.
#pragma once

#include <cstddef>
#include <locale>
#include <sstream>
#include <string>

namespace rectcover {

inline std::string numberText(double value, int digits = 7) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(digits);
  text << value;
  return text.str();
}

inline std::string lengthText(double value, const std::string& unit) {
  return numberText(value) + (unit.empty() ? "" : " " + unit);
}

inline std::string rectanglesText(std::size_t count) {
  return std::to_string(count) + (count == 1 ? " rectangle" : " rectangles");
}

}  // namespace rectcover
