#include "processing/tables/workbook.h"

#include <cpl_conv.h>
#include <cpl_error.h>
#include <gdal.h>
#include <ogr_api.h>

#include <array>
#include <memory>
#include <string_view>
#include <utility>

#include "processing/tables/numbers.h"

namespace rectcover::tables {
namespace {

/// Sets one of GDAL's options on this thread, for its own lifetime.
class GdalOption {
 public:
  GdalOption(const char* key, const char* value) : key_(key) {
    if (const char* before = CPLGetThreadLocalConfigOption(key, nullptr)) before_ = before;
    CPLSetThreadLocalConfigOption(key, value);
  }
  GdalOption(const GdalOption&) = delete;
  GdalOption& operator=(const GdalOption&) = delete;
  ~GdalOption() { CPLSetThreadLocalConfigOption(key_, before_ ? before_->c_str() : nullptr); }

 private:
  const char* key_;
  std::optional<std::string> before_;
};

/// After most failures GDAL reads on with rows missing, so the first is kept in a string.
void keepFirstFailure(CPLErr level, CPLErrorNum /*number*/, const char* message) {
  auto& failure = *static_cast<std::string*>(CPLGetErrorHandlerUserData());
  // A formatted row far below the table loses nothing.
  const bool harmless = std::string_view(message).find("Too big gap") != std::string_view::npos;
  if (level >= CE_Failure && !harmless && failure.empty()) failure = message;
}

/// GDAL gives numbers as text. What is spelt as a spreadsheet stores numbers is taken for one.
TableCell workbookCell(const std::string& text) {
  const std::optional<double> value = parsePlainNumber(text);
  if (!value) return {text};
  const bool hasPoint = text.find('.') != std::string::npos;
  if (hasPoint && text.ends_with('0')) return {text};
  // Excel stores 2.3 as 2.2999999999999998.
  constexpr std::size_t kFullPrecision = 17;
  return {hasPoint && text.size() >= kFullPrecision ? spelt(*value) : text, *value};
}

CellGrid readSheet(OGRLayerH layer, const std::string& source) {
  CellGrid grid(source, CellGrid::Origin::Workbook);
  using Feature = std::unique_ptr<void, void (*)(OGRFeatureH)>;
  while (const Feature feature{OGR_L_GetNextFeature(layer), OGR_F_Destroy}) {
    CellRow row{static_cast<std::size_t>(OGR_F_GetFID(feature.get()))};
    for (int field = 0; field < OGR_F_GetFieldCount(feature.get()); ++field) {
      row.cells.push_back(workbookCell(OGR_F_GetFieldAsString(feature.get(), field)));
    }
    grid.append(std::move(row));
  }
  return grid;
}

}  // namespace

std::vector<Worksheet> readWorkbook(const std::string& path, const std::string& onlySheet) {
  // Left to itself, GDAL guesses whether the first row is a header, and a type for each column.
  const std::array<GdalOption, 6> options = {{{"OGR_XLSX_HEADERS", "DISABLE"},
                                              {"OGR_ODS_HEADERS", "DISABLE"},
                                              {"OGR_XLS_HEADERS", "DISABLE"},
                                              {"OGR_XLSX_FIELD_TYPES", "STRING"},
                                              {"OGR_ODS_FIELD_TYPES", "STRING"},
                                              {"OGR_XLS_FIELD_TYPES", "STRING"}}};
  if (GDALGetDriverCount() == 0) GDALAllRegister();
  std::string failure;
  const CPLErrorHandlerPusher handler(keepFirstFailure, &failure);

  const std::array<const char*, 4> drivers = {"XLSX", "ODS", "XLS", nullptr};
  const auto close = [](GDALDatasetH dataset) { GDALClose(dataset); };
  const std::unique_ptr<void, decltype(close)> dataset(
      GDALOpenEx(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data(), nullptr, nullptr),
      close);

  std::vector<Worksheet> sheets;
  for (int i = 0; dataset && i < GDALDatasetGetLayerCount(dataset.get()); ++i) {
    OGRLayerH layer = GDALDatasetGetLayer(dataset.get(), i);
    const std::string name = OGR_L_GetName(layer);
    if (!onlySheet.empty() && name != onlySheet) continue;
    sheets.push_back({name, readSheet(layer, std::string(path).append(", sheet ").append(name))});
  }
  if (!dataset || !failure.empty()) {
    const std::string cause =
        dataset ? "cannot be read in full (" + failure + ")"
                : "is empty, damaged, locked by a password, or not what its extension says";
    throw TableError(CellGrid(path, CellGrid::Origin::Workbook)
                         .about("the workbook " + cause +
                                ". Copy the table to a new workbook, or save it as CSV."));
  }
  return sheets;
}

}  // namespace rectcover::tables
