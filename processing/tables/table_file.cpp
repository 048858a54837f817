#include "processing/tables/table_file.h"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <utility>

#include "processing/tables/delimited.h"
#include "processing/tables/text.h"
#include "processing/tables/workbook.h"

namespace rectcover::tables {
namespace {

/// Windows would read a plain string in its own code page, not as UTF-8.
std::filesystem::path pathOf(const std::string& utf8) {
  return std::u8string(utf8.begin(), utf8.end());
}

std::string extensionOf(const std::string& path) {
  const std::u8string extension = pathOf(path).extension().u8string();
  return folded(std::string(extension.begin(), extension.end()));
}

bool isWorkbook(const std::string& path) {
  return isOneOf(extensionOf(path), ".xlsx .xlsm .xls .ods");
}

[[noreturn]] void refuseFile(const TableFile& file, const std::string& message) {
  throw TableError(CellGrid(file.path, CellGrid::Origin::Text).about(message));
}

CellGrid sheetWithSizes(const TableFile& file, const ColumnChoice& choice) {
  std::vector<Worksheet> sheets = readWorkbook(file.path, file.sheet);
  if (sheets.empty()) {
    refuseFile(file, file.sheet.empty() ? "the workbook is empty. Give it a width and a height "
                                          "column, with one row for each size."
                                        : "there is no sheet " + inQuotes(file.sheet) +
                                              ". Check the name, or leave it out.");
  }
  SideColumns best = SideColumns::Paired;
  for (const Worksheet& sheet : sheets) best = std::max(best, sideColumnsOf(sheet.grid, choice));
  const auto holdsSizes = [&](const Worksheet& sheet) {
    return sideColumnsOf(sheet.grid, choice) == best;
  };
  const auto first = std::find_if(sheets.begin(), sheets.end(), holdsSizes);
  if (first == sheets.end()) return std::move(sheets.front().grid);
  const auto second = std::find_if(first + 1, sheets.end(), holdsSizes);
  if (second != sheets.end()) {
    refuseFile(file, "both sheet " + inQuotes(first->name) + " and sheet " +
                         inQuotes(second->name) + " hold sizes. Load one as a layer, or add " +
                         "|layername=" + first->name + " to the path.");
  }
  return std::move(first->grid);
}

}  // namespace

bool isTableFile(const std::string& path) {
  return isWorkbook(path) || isOneOf(extensionOf(path), ".csv .tsv .txt .psv");
}

CellGrid readTableFile(const TableFile& file, const ColumnChoice& choice) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(pathOf(file.path), error);
  if (error) refuseFile(file, "the file cannot be read (" + error.message() + "). Check the path.");
  if (size > kMaxFileBytes) {
    refuseFile(file, "the file has " + std::to_string(size) + " bytes, and the limit is " +
                         std::to_string(kMaxFileBytes) + ". Check that it is the table of sizes.");
  }
  std::string bytes(size, '\0');
  if (!std::ifstream(pathOf(file.path), std::ios::binary)
           .read(bytes.data(), static_cast<std::streamsize>(size))) {
    refuseFile(file, "the file cannot be read. Check its permissions.");
  }
  if (isWorkbook(file.path)) return sheetWithSizes(file, choice);
  return readDelimited(bytes, file.path, choice, file.encoding);
}

}  // namespace rectcover::tables
