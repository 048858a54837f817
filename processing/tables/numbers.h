// Numbers as people type them: "1 234,5 m", "$1,200.50", "1.2e3".
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace rectcover::tables {

struct Numeral {
  /// If `ambiguous`, the value with `mark` as the decimal mark; otherwise the only value.
  double value = 0;
  char mark = 0;            ///< The decimal mark that the spelling implies: '.', ',' or none.
  bool ambiguous = false;   ///< As in "1,200", the mark may set off thousands instead.
  double asThousands = 0;   ///< The value if it does.
  std::string prefix = {};  ///< What stands before the number, folded.
  std::string suffix = {};  ///< What stands after it, folded.
};

/// Empty unless the text holds exactly one finite, well-formed number.
std::optional<Numeral> parseNumeral(std::string_view text);

/// Empty unless the whole text is a number as a program writes it, such as "-1.5e3".
std::optional<double> parsePlainNumber(const std::string& text);

/// The shortest spelling that reads back as the same number.
std::string spelt(double value);

}  // namespace rectcover::tables
