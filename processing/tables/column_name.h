// What a column's name says: "Width (m)", "qty", "unit price".
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "processing/tables/units.h"

namespace rectcover::tables {

enum class ColumnRole : std::uint8_t { Width, Height, Count, Cost, Name, Unit };

/// How well a name fits a role, worst first.
enum class NameMatch : std::uint8_t {
  None,
  Doubtful,  ///< "line width", or "length" for the height.
  Synonym,   ///< "W", "sheet width".
  Exact,     ///< "width", "Width (m)".
};

/// "width", "height" and so on.
std::string nameOf(ColumnRole role);

NameMatch nameMatchOf(std::string_view name, ColumnRole role);

struct UnitInName {
  std::optional<Unit> unit = {};
  std::string unknown = {};  ///< What stands where a unit would, but cannot be converted.
};

UnitInName unitInName(std::string_view name);

/// What the name of a column that holds both sides says: "Size (mm)", "L x W".
struct PairName {
  bool fits = false;  ///< Whether it says that the column holds them, and nothing else.
  bool heightFirst = false;
  UnitInName unit = {};
};

PairName pairNameOf(std::string_view name);

}  // namespace rectcover::tables
