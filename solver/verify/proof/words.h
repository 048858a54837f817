// A proof is a sequence of words with white space between them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "solver/base/budget.h"

namespace rectcover::proof_check {

/// Ends a check. The text is for the user.
class Rejection : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Throws Rejection once the run is over.
void stopIfAsked(const Budget& budget);

/// Reads the words of a proof in turn. Every method throws Rejection on a word that does not fit.
class Words {
 public:
  explicit Words(std::string_view text) : text_(text) {}

  bool atEnd();
  std::string_view next();
  void expect(std::string_view word);
  std::int64_t whole(std::int64_t least, std::int64_t most);
  /// From 0 to count - 1.
  std::size_t index(std::size_t count);
  double real();
  /// The text up to here.
  [[nodiscard]] std::string_view read() const { return text_.substr(0, position_); }

  /// Rejects the proof at the current line.
  [[noreturn]] void fail(const std::string& fault) const;

 private:
  std::string_view text_;
  std::size_t position_ = 0;
};

/// FNV-1a over the words, each followed by one space, so that line endings do not matter.
std::uint64_t checksumOf(std::string_view text);

}  // namespace rectcover::proof_check
