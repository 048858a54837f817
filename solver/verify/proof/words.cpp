#include "solver/verify/proof/words.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <locale>
#include <sstream>

namespace rectcover::proof_check {
namespace {

bool isSpace(char letter) {
  return letter == ' ' || letter == '\n' || letter == '\r' || letter == '\t';
}

template <typename Number>
bool parse(std::string_view word, Number& value) {
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  return error == std::errc() && end == word.data() + word.size();
}

#ifndef __cpp_lib_to_chars
/// Apple's libc++ has from_chars for whole numbers only.
bool parse(std::string_view word, double& value) {
  std::istringstream stream{std::string(word)};
  stream.imbue(std::locale::classic());
  stream >> std::noskipws >> value;
  return !stream.fail() && stream.eof() && !word.starts_with('+') &&
         word.find_first_of("xX") == std::string_view::npos;
}
#endif

}  // namespace

void stopIfAsked(const Budget& budget) {
  if (budget.stopped()) throw Rejection("The check was stopped before its end.");
}

bool Words::atEnd() {
  while (position_ < text_.size() && isSpace(text_[position_])) ++position_;
  return position_ == text_.size();
}

std::string_view Words::next() {
  if (atEnd()) fail("the text ends here");
  const std::size_t start = position_;
  while (position_ < text_.size() && !isSpace(text_[position_])) ++position_;
  return text_.substr(start, position_ - start);
}

void Words::expect(std::string_view word) {
  if (next() != word) fail("expected the word '" + std::string(word) + "'");
}

std::int64_t Words::whole(std::int64_t least, std::int64_t most) {
  std::int64_t value = 0;
  if (!parse(next(), value) || value < least || value > most) {
    fail("expected a whole number from " + std::to_string(least) + " to " + std::to_string(most));
  }
  return value;
}

std::size_t Words::index(std::size_t count) {
  return static_cast<std::size_t>(whole(0, static_cast<std::int64_t>(count) - 1));
}

double Words::real() {
  double value = 0;
  if (!parse(next(), value) || !std::isfinite(value)) fail("expected a number");
  return value;
}

void Words::fail(const std::string& fault) const {
  const std::string_view before = read();
  const std::string line = std::to_string(1 + std::count(before.begin(), before.end(), '\n'));
  if (position_ == text_.size()) {
    throw Rejection("The proof is cut short: it ends at line " + line + ", before it is complete.");
  }
  throw Rejection("The proof fails at line " + line + ": " + fault + ".");
}

std::uint64_t checksumOf(std::string_view text) {
  std::uint64_t hash = 14695981039346656037U;
  const auto mix = [&](char letter) {
    hash = (hash ^ static_cast<unsigned char>(letter)) * 1099511628211U;
  };
  for (Words words(text); !words.atEnd(); mix(' ')) {
    for (const char letter : words.next()) mix(letter);
  }
  return hash;
}

}  // namespace rectcover::proof_check
