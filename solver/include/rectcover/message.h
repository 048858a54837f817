// What the solver has to say, as data that the caller puts into its own words.
#pragma once

#include <concepts>
#include <functional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "rectcover/options.h"

namespace rectcover {

/// How a message is put into words. The default is the solver's English.
struct Wording {
  std::function<std::string(const char* pattern)> translate = {};
  std::function<std::string(Option)> nameOf = {};
  std::string rectangle = "rectangle";
  std::string rectangles = "rectangles";
};

/// A sentence or a part of one: a pattern with arguments, or a single value.
struct Message {
  struct Number {
    double value = 0;
    int digits = 7;  ///< Significant ones.
  };

  /// The pattern is an English literal, which also serves as the key of its translation. %1 to %9
  /// stand for the arguments, and {rectangle} and {rectangles} for the caller's word.
  Message(const char* pattern = "", std::vector<Message> values = {})
      : content(pattern), arguments(std::move(values)) {}
  Message(Number number) : content(number) {}
  Message(double number) : content(Number{number}) {}
  template <std::integral Whole>
  Message(Whole number) : content(Number{static_cast<double>(number), 17}) {}
  Message(Option option) : content(option) {}
  /// Text that is never translated, such as a unit.
  explicit Message(std::string text) : content(std::move(text)) {}

  [[nodiscard]] std::string text(const Wording& wording = {}) const;

  std::variant<const char*, Number, Option, std::string> content;
  std::vector<Message> arguments;
};

}  // namespace rectcover
