// Small operations on UTF-8 text, by ICU where it is not plain ASCII.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace rectcover::tables {

bool isAscii(std::string_view text);
inline bool isDigit(char c) { return c >= '0' && c <= '9'; }

/// Without spaces or NULs at either end, and with accents composed.
std::string tidied(std::string_view text);

/// For comparing: lower case, with full-width forms, odd spaces and the minus sign made plain.
std::string folded(std::string_view text);

/// The folded words of a name: "sheetWidth_m" gives "sheet", "width" and "m".
std::vector<std::string> wordsOf(std::string_view text);

/// In quotation marks, on one line, and cut short if it is long.
std::string inQuotes(std::string_view text);

/// Whether `word` is one of the space-separated words of `list`.
bool isOneOf(std::string_view word, std::string_view list);

}  // namespace rectcover::tables
