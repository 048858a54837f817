#include "processing/tables/numbers.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <locale>
#include <sstream>
#include <vector>

#include "processing/tables/text.h"

namespace rectcover::tables {
namespace {

bool isDecimalMark(char c) { return c == '.' || c == ','; }
char otherMark(char mark) { return mark == '.' ? ',' : '.'; }

/// Runs of digits, and the single marks between them.
struct DigitGroups {
  std::vector<std::string> groups = {""};
  std::string marks;
};

DigitGroups takeDigitGroups(std::string_view& text) {
  DigitGroups digits;
  for (; !text.empty(); text.remove_prefix(1)) {
    const char c = text.front();
    if (isDigit(c)) {
      digits.groups.back() += c;
    } else if ((isDecimalMark(c) || c == ' ' || c == '\'') && text.size() > 1 && isDigit(text[1])) {
      digits.marks += c;
      digits.groups.emplace_back();
    } else {
      break;
    }
  }
  return digits;
}

std::string takeExponent(std::string_view& text) {
  if (!text.starts_with('e')) return {};
  const std::size_t digits = text.starts_with("e-") || text.starts_with("e+") ? 2 : 1;
  const std::size_t end = std::min(text.find_first_not_of("0123456789", digits), text.size());
  if (end == digits) return {};
  std::string exponent(text.substr(0, end));
  text.remove_prefix(end);
  return exponent;
}

/// Whether the first `count` groups are those of a whole number, as in 1,234,567 or 12,34,567.
bool areThousands(const DigitGroups& digits, std::size_t count) {
  if (count == 1) return true;
  const std::string& first = digits.groups.front();
  if (first.empty() || first.size() > 3 || first.front() == '0') return false;
  for (std::size_t i = 1; i < count; ++i) {
    const std::size_t length = digits.groups[i].size();
    const bool indian = length == 2 && i + 1 < count && digits.marks.front() == ',';
    if (digits.marks[i - 1] != digits.marks.front() || (length != 3 && !indian)) return false;
  }
  return true;
}

std::optional<double> valueOf(const DigitGroups& digits, bool hasFraction,
                              const std::string& exponent) {
  std::string plain;
  for (const std::string& group : digits.groups) {
    if (hasFraction && &group == &digits.groups.back()) plain += '.';
    plain += group;
  }
  return parsePlainNumber(plain + exponent);
}

}  // namespace

std::optional<double> parsePlainNumber(const std::string& text) {
  double value = 0;
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return {};
#else  // Apple's libc++ has from_chars for whole numbers only.
  std::istringstream stream(text);
  stream.imbue(std::locale::classic());
  stream >> std::noskipws >> value;
  if (stream.fail() || !stream.eof() || text.starts_with('+')) return {};
  if (text.find_first_of("xX") != std::string::npos) return {};
#endif
  return value;
}

std::optional<Numeral> parseNumeral(std::string_view text) {
  const std::string plain = folded(text);
  std::size_t start = plain.find_first_of("0123456789");
  if (start == std::string::npos) return {};
  // ".5" starts at its point, but "kr.5" does not.
  const bool afterWord = start > 1 && plain[start - 2] >= 'a' && plain[start - 2] <= 'z';
  if (start > 0 && isDecimalMark(plain[start - 1]) && !afterWord) --start;

  std::string_view rest = std::string_view(plain).substr(start);
  const DigitGroups digits = takeDigitGroups(rest);
  const std::string exponent = takeExponent(rest);
  if (std::any_of(rest.begin(), rest.end(), isDigit)) return {};

  const std::string& marks = digits.marks;
  const bool hasFraction = !marks.empty() && isDecimalMark(marks.back()) &&
                           std::count(marks.begin(), marks.end(), marks.back()) == 1;
  if (!areThousands(digits, digits.groups.size() - (hasFraction ? 1 : 0))) return {};
  const std::optional<double> value = valueOf(digits, hasFraction, exponent);
  if (!value) return {};

  Numeral numeral{
      .value = *value, .prefix = tidied(plain.substr(0, start)), .suffix = tidied(rest)};
  if (hasFraction) {
    numeral.mark = marks.back();
    numeral.ambiguous = marks.size() == 1 && exponent.empty() && areThousands(digits, 2);
    if (numeral.ambiguous) numeral.asThousands = valueOf(digits, false, "").value_or(0);
  } else if (!marks.empty() && isDecimalMark(marks.front())) {
    numeral.mark = otherMark(marks.front());
  }
  if (numeral.prefix.ends_with('-')) {
    numeral.value = -numeral.value;
    numeral.asThousands = -numeral.asThousands;
  }
  if (numeral.prefix.ends_with('-') || numeral.prefix.ends_with('+')) numeral.prefix.pop_back();
  if (numeral.suffix.ends_with('.')) numeral.suffix.pop_back();
  return numeral;
}

std::string spelt(double value) {
  std::array<char, 32> buffer = {};
  char* const end = buffer.data() + buffer.size();
  const bool plain = value > -1e15 && value < 1e15 && (value >= 1e-4 || value <= -1e-4);
  const auto result = plain ? std::to_chars(buffer.data(), end, value, std::chars_format::fixed)
                            : std::to_chars(buffer.data(), end, value);
  return {buffer.data(), result.ptr};
}

}  // namespace rectcover::tables
