#include "rectcover/message.h"

#include <string_view>

#include "solver/base/format.h"

namespace rectcover {

std::string Message::text(const Wording& wording) const {
  if (const auto* number = std::get_if<Number>(&content))
    return numberText(number->value, number->digits);
  if (const auto* option = std::get_if<Option>(&content))
    return wording.nameOf ? wording.nameOf(*option) : nameOf(*option);
  if (const auto* verbatim = std::get_if<std::string>(&content)) return *verbatim;
  const char* english = std::get<const char*>(content);
  const std::string pattern = wording.translate ? wording.translate(english) : english;
  std::string line;
  for (std::string_view rest = pattern; !rest.empty();) {
    const auto takes = [&](std::string_view mark) {
      if (!rest.starts_with(mark)) return false;
      rest.remove_prefix(mark.size());
      return true;
    };
    const auto place = static_cast<std::size_t>(rest.size() > 1 ? rest[1] - '1' : -1);
    if (rest[0] == '%' && place < arguments.size()) {
      line += arguments[place].text(wording);
      rest.remove_prefix(2);
    } else if (takes("{rectangle}")) {
      line += wording.rectangle;
    } else if (takes("{rectangles}")) {
      line += wording.rectangles;
    } else {
      line += rest[0];
      rest.remove_prefix(1);
    }
  }
  return line;
}

}  // namespace rectcover
