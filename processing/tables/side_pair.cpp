#include "processing/tables/side_pair.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "processing/tables/numbers.h"
#include "processing/tables/text.h"

namespace rectcover::tables {
namespace {

/// The second "х" is Cyrillic.
constexpr std::array<std::string_view, 7> kTimesSigns = {"x", "х", "×", "✕", "*", "∗", "by"};

/// The length of the sign that the text starts with, or 0. The x of "3 px" is none, because no
/// number follows it.
std::size_t timesSignLength(std::string_view text) {
  for (const std::string_view sign : kTimesSigns) {
    if (!text.starts_with(sign)) continue;
    const std::size_t next = text.find_first_not_of(" .,-", sign.size());
    if (next != std::string_view::npos && isDigit(text[next])) return sign.size();
  }
  return 0;
}

}  // namespace

std::vector<std::string> sidesIn(const std::string& text) {
  const std::string plain = folded(text);
  std::vector<std::string> sides(1);
  for (std::string_view rest = plain; !rest.empty();) {
    const std::size_t sign = timesSignLength(rest);
    if (sign > 0) sides.emplace_back();
    if (sign == 0) sides.back() += rest.front();
    rest.remove_prefix(std::max<std::size_t>(sign, 1));
  }
  if (sides.size() < 2) return {};
  for (std::string& side : sides) {
    side = tidied(side);
    const std::optional<Numeral> numeral = parseNumeral(side);
    if (!numeral || !numeral->prefix.empty()) return {};
  }
  return sides;
}

}  // namespace rectcover::tables
