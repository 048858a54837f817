#include "processing/tables/text.h"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <cstdint>

namespace rectcover::tables {
namespace {

bool isAsciiBlank(char c) { return static_cast<unsigned char>(c) <= ' '; }
bool isUpper(char c) { return c >= 'A' && c <= 'Z'; }
bool isLower(char c) { return c >= 'a' && c <= 'z'; }
bool isHighByte(char c) { return static_cast<unsigned char>(c) >= 0x80; }

bool isBlank(char16_t c) { return c <= u' ' || u_isUWhiteSpace(c) || c == 0xFEFF || c == 0x200B; }

icu::UnicodeString toUnicode(std::string_view text) {
  return icu::UnicodeString::fromUTF8({text.data(), static_cast<std::int32_t>(text.size())});
}

using NormalForm = const icu::Normalizer2* (*)(UErrorCode&);

std::string normalised(const icu::UnicodeString& text, NormalForm form) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* normaliser = form(status);
  std::string result;
  (U_SUCCESS(status) ? normaliser->normalize(text, status) : text).toUTF8String(result);
  return result;
}

}  // namespace

bool isAscii(std::string_view text) { return std::none_of(text.begin(), text.end(), isHighByte); }

std::string tidied(std::string_view text) {
  while (!text.empty() && isAsciiBlank(text.front())) text.remove_prefix(1);
  while (!text.empty() && isAsciiBlank(text.back())) text.remove_suffix(1);
  if (isAscii(text)) return std::string(text);

  const icu::UnicodeString unicode = toUnicode(text);
  std::int32_t begin = 0;
  std::int32_t end = unicode.length();
  while (begin < end && isBlank(unicode[begin])) ++begin;
  while (begin < end && isBlank(unicode[end - 1])) --end;
  return normalised(unicode.tempSubStringBetween(begin, end), icu::Normalizer2::getNFCInstance);
}

std::string folded(std::string_view text) {
  if (isAscii(text)) {
    std::string result(text);
    for (char& c : result) c = isUpper(c) ? static_cast<char>(c - 'A' + 'a') : c;
    return result;
  }
  const icu::UnicodeString unicode = toUnicode(text);
  icu::UnicodeString plain;
  for (std::int32_t i = 0; i < unicode.length(); ++i) {
    const char16_t c = unicode[i];
    // Folding would turn 10² into 102.
    if (u_charType(c) == U_OTHER_NUMBER) plain.append(u'^');
    if (c == u'−') {
      plain.append(u'-');
    } else if (c == u'’' || c == u'′') {
      plain.append(u'\'');
    } else if (c == u'”' || c == u'″') {
      plain.append(u'"');
    } else {
      plain.append(c);
    }
  }
  return normalised(plain, icu::Normalizer2::getNFKCCasefoldInstance);
}

std::vector<std::string> wordsOf(std::string_view text) {
  std::string spaced;
  for (std::size_t i = 0; i < text.size(); ++i) {
    // "sheetWidth" is two words, but "kM" and "wIDTH" are one.
    if (i > 1 && isLower(text[i - 2]) && isLower(text[i - 1]) && isUpper(text[i])) spaced += ' ';
    spaced += text[i];
  }
  std::vector<std::string> words(1);
  for (const char c : folded(spaced)) {
    if (isLower(c) || isDigit(c) || isHighByte(c) || c == '%') {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

std::string inQuotes(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  std::size_t end = std::min(text.size(), kLongest);
  while (end > 0 && end < text.size() && (text[end] & 0xC0) == 0x80) --end;
  std::string shown(text.substr(0, end));
  std::replace_if(shown.begin(), shown.end(), isAsciiBlank, ' ');
  return '"' + shown + (end < text.size() ? "...\"" : "\"");
}

bool isOneOf(std::string_view word, std::string_view list) {
  while (!list.empty()) {
    const std::size_t end = std::min(list.find(' '), list.size());
    if (list.substr(0, end) == word) return true;
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return false;
}

}  // namespace rectcover::tables
