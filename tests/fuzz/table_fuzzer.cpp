// Any bytes give either sound sizes or a TableError that names the table.
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "processing/tables/delimited.h"
#include "processing/tables/size_table.h"

namespace {

using rectcover::tables::ColumnChoice;
using rectcover::tables::SizeTable;
using rectcover::tables::WorkingUnit;

void require(bool condition) {
  if (!condition) std::abort();
}

void requireSound(const SizeTable& table) {
  require(!table.sizes.empty() && table.names.size() == table.sizes.size());
  for (const auto& column : table.carried) {
    require(!column.name.empty() && column.cells.size() == table.sizes.size());
  }
  for (const rectcover::Size& size : table.sizes) {
    require(std::isfinite(size.width) && size.width > 0);
    require(std::isfinite(size.height) && size.height > 0);
    require(size.count.value_or(1) >= 1 && size.count.value_or(1) <= rectcover::kMaxRectangles);
    require(std::isfinite(size.cost.value_or(0)) && size.cost.value_or(0) >= 0);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // The length picks the options, so that every input is a table as it stands.
  const WorkingUnit unit{static_cast<WorkingUnit::Measure>(size % 3), size % 2 == 0 ? 1 : 0.3048};
  ColumnChoice choice;
  if (size % 7 == 0) choice = {.width = "1", .height = "field_2"};
  if (size % 7 == 1) choice = {.width = "a", .count = "3"};
  try {
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    requireSound(readSizes(readDelimited(bytes, "fuzzed.csv", choice), choice, unit));
  } catch (const rectcover::tables::TableError& error) {
    require(std::string_view(error.what()).starts_with("Size table fuzzed.csv"));
  }
  return 0;
}
