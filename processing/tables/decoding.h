// From the bytes of a text file to UTF-8.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace rectcover::tables {

struct DecodedText {
  std::string text = {};
  std::string guess = {};          ///< The encoding, if neither the file nor the user settled it.
  bool encodingIsUnknown = false;  ///< Not even a guess could be made, so there is no text.
};

/// Empty if the bytes are not text. `encoding` is the user's choice for bytes that are not
/// Unicode; it may be blank.
std::optional<DecodedText> decode(std::string_view bytes, const std::string& encoding = {});

}  // namespace rectcover::tables
