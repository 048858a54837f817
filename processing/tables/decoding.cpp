#include "processing/tables/decoding.h"

#include <unicode/unistr.h>
#include <unicode/utf8.h>

#ifdef RECTCOVER_HAS_UCHARDET
#include <uchardet/uchardet.h>
#endif

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>

#include "processing/tables/text.h"

namespace rectcover::tables {
namespace {

constexpr const char* kWestern = "windows-1252";

/// Empty if ICU does not know the encoding.
std::string converted(std::string_view bytes, const std::string& encoding) {
  std::string text;
  icu::UnicodeString(bytes.data(), static_cast<std::int32_t>(bytes.size()), encoding.c_str())
      .toUTF8String(text);
  return text;
}

/// UTF-16 or UTF-32 by its byte-order mark, or UTF-16 by the zero halves of its ASCII letters.
const char* wideEncoding(std::string_view bytes) {
  using std::string_view_literals::operator""sv;
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return "UTF-16";
  const std::size_t length = std::min<std::size_t>(bytes.size(), 400);
  std::array<std::size_t, 2> zeros = {};
  for (std::size_t i = 0; i < length; ++i) zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
  if (zeros[1] > length / 4 && zeros[0] < zeros[1] / 4) return "UTF-16LE";
  if (zeros[0] > length / 4 && zeros[1] < zeros[0] / 4) return "UTF-16BE";
  return nullptr;
}

bool looksBinary(std::string_view text) {
  const std::string_view start = text.substr(0, 2000);
  const auto controls = std::count_if(start.begin(), start.end(), [](char c) {
    return static_cast<unsigned char>(c) >= 1 && static_cast<unsigned char>(c) <= 8;
  });
  return controls > 2;
}

/// The length of the UTF-8 character that `bytes` starts with, or 0 if there is none.
std::size_t utf8Length(std::string_view bytes) {
  const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
  const auto available = static_cast<std::int32_t>(std::min<std::size_t>(bytes.size(), 4));
  std::int32_t length = 0;
  UChar32 character = 0;
  U8_NEXT(data, length, available, character);
  return character < 0 ? 0 : static_cast<std::size_t>(length);
}

struct ByteCensus {
  std::size_t utf8 = 0;    ///< Bytes in well-formed UTF-8 characters beyond ASCII.
  std::size_t stray = 0;   ///< The other bytes beyond ASCII.
  std::size_t inRuns = 0;  ///< Bytes beyond ASCII that follow two more such.
};

ByteCensus censusOf(std::string_view bytes) {
  ByteCensus census;
  for (std::size_t i = 0; i < bytes.size();) {
    const std::size_t length = utf8Length(bytes.substr(i));
    if (length == 0) ++census.stray;
    if (length > 1) census.utf8 += length;
    i += std::max<std::size_t>(length, 1);
  }
  std::size_t run = 0;
  for (const char c : bytes) {
    run = static_cast<unsigned char>(c) >= 0x80 ? run + 1 : 0;
    if (run > 2) ++census.inRuns;
  }
  return census;
}

std::string withStrayBytesAsWestern(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::size_t length = utf8Length(bytes);
    text += length == 0 ? converted(bytes.substr(0, 1), kWestern) : bytes.substr(0, length);
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

/// Empty in a build that has no detector.
std::string detectedCodePage([[maybe_unused]] std::string_view bytes) {
#ifdef RECTCOVER_HAS_UCHARDET
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  const std::string_view sample = bytes.substr(0, 100'000);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  std::string name = uchardet_get_charset(detector.get());
  if (name == "UHC" || name == "EUC-KR") return "windows-949";
  if (name == "MAC-CYRILLIC") return "windows-1251";
  if (isOneOf(name, "ASCII UTF-8 ISO-8859-1 ISO-8859-15")) return kWestern;
  return name.empty() || converted("a", name) != "a" ? kWestern : name;
#else
  return {};
#endif
}

DecodedText decodeNarrow(std::string_view bytes, const std::string& encoding) {
  const bool marked = bytes.starts_with("\xEF\xBB\xBF");
  if (marked) bytes.remove_prefix(3);
  const ByteCensus census = censusOf(bytes);
  if (census.stray == 0) return {std::string(bytes)};
  if (marked || census.utf8 >= 2 * census.stray) {
    return {withStrayBytesAsWestern(bytes), "UTF-8 mixed with windows-1252"};
  }
  if (!encoding.empty() && !folded(encoding).starts_with("utf") &&
      converted("a", encoding) == "a") {
    return {converted(bytes, encoding)};
  }
  // With only a few accented letters, Windows-1252 is a better guess than the detector's.
  constexpr std::size_t kEnoughAccents = 40;
  const bool hasFewAccents = census.inRuns == 0 && census.stray < kEnoughAccents;
  const std::string guess = hasFewAccents ? kWestern : detectedCodePage(bytes);
  if (guess.empty()) return {.encodingIsUnknown = true};
  return {converted(bytes, guess), guess};
}

}  // namespace

std::optional<DecodedText> decode(std::string_view bytes, const std::string& encoding) {
  const char* wide = wideEncoding(bytes);
  if (wide != nullptr) return DecodedText{converted(bytes, wide)};
  if (looksBinary(bytes)) return {};
  return decodeNarrow(bytes, encoding);
}

}  // namespace rectcover::tables
