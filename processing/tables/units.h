// Units of length and of money, by their names.
#pragma once

#include <optional>
#include <string_view>

namespace rectcover::tables {

struct Unit {
  std::string_view name;
  double micrometres = 0;  ///< Whole for most units, so that conversions round once. 0 for degrees.
  bool operator==(const Unit&) const = default;
};

/// The working CRS's unit.
struct WorkingUnit {
  enum class Measure { Length, Degrees, Unknown };
  Measure measure = Measure::Unknown;
  double metres = 1;  ///< For a length.
};

/// The unit that the whole text names, in any case, in brackets or not.
std::optional<Unit> unitNamed(std::string_view text);

/// Whether the folded word stands for both sides, as "size" and "dimensions" do.
bool isSizeWord(std::string_view word);

/// The unit in a title or a footnote, such as "All sizes in mm" or "Sheets (km)".
std::optional<Unit> unitMentioned(std::string_view remark);

/// `value` in the working unit, which must be a length, as must `unit`.
double inWorkingUnit(double value, const Unit& unit, const WorkingUnit& working);

/// Whether the folded word is the sign or the code of a currency.
bool isCurrency(std::string_view word);

}  // namespace rectcover::tables
