// Short ways to read a table and to say what it should hold.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>

#include "processing/tables/delimited.h"
#include "processing/tables/numbers.h"
#include "processing/tables/size_table.h"

namespace rectcover::tables {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

inline constexpr WorkingUnit kMetres = {WorkingUnit::Measure::Length, 1};

inline SizeTable tableOf(std::string_view bytes, const ColumnChoice& choice = {},
                         const WorkingUnit& unit = kMetres) {
  return readSizes(readDelimited(bytes, "sizes.csv", choice), choice, unit);
}

/// Such as "2x3 4x5*6 7x8*unlimited@9": sides, counts other than 1, and costs.
inline std::string describe(const SizeTable& table) {
  std::string text;
  for (const Size& size : table.sizes) {
    text += (text.empty() ? "" : " ") + spelt(size.width) + "x" + spelt(size.height);
    if (size.count != 1) text += "*" + (size.count ? std::to_string(*size.count) : "unlimited");
    if (size.cost) text += "@" + spelt(*size.cost);
  }
  return text;
}

/// The sizes described, or the error.
inline std::string outcomeOf(std::string_view bytes, const ColumnChoice& choice = {},
                             const WorkingUnit& unit = kMetres) {
  try {
    return describe(tableOf(bytes, choice, unit));
  } catch (const TableError& error) {
    return error.what();
  }
}

}  // namespace rectcover::tables
