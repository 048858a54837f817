#include "processing/running/bill.h"

#include <map>
#include <tuple>

#include "processing/base/geometry.h"
#include "processing/tables/size_source.h"
#include "rectcover/verify.h"

namespace rectcover::host {
namespace {

/// Adds up the lines of each size, and puts them in the table's order.
std::vector<BillLine> mergedLines(const std::vector<BillLine>& lines) {
  // Locked rectangles that were drawn alike differ in their last digits.
  const auto rounded = [](double side) { return QString::number(side, 'g', 7).toDouble(); };
  std::map<std::tuple<std::size_t, double, double>, BillLine> bySize;
  for (const BillLine& line : lines) {
    const auto [entry, isNew] =
        bySize.try_emplace({line.row, rounded(line.width), rounded(line.height)}, line);
    if (isNew) continue;
    entry->second.count += line.count;
    entry->second.cost += line.cost;
  }
  std::vector<BillLine> merged;
  merged.reserve(bySize.size());
  for (const auto& [size, line] : bySize) merged.push_back(line);
  return merged;
}

}  // namespace

Bill billOf(const Solution& solution, const tables::SizeTable& stock, const Target& joined,
            Reporter& reporter) {
  std::map<std::size_t, std::size_t> counts;
  for (const Solution::Sheet& sheet : solution.sheets) ++counts[sheet.size];
  Bill bill;
  for (const auto& [row, count] : counts) {
    const Size& size = solution.sizes.at(row);
    const double width = size.width * solution.factor;
    const double height = size.height * solution.factor;
    const auto pieces = static_cast<double>(count);
    bill.lines.push_back({row < stock.sizes.size() ? row : BillLine::kNotInTable, width, height,
                          count, pieces * size.cost.value_or(width * height)});
    bill.area += pieces * width * height;
  }
  bill.lines = mergedLines(bill.lines);
  for (const Polygon& polygon : joined.polygons) bill.targetArea += geometryOf(polygon).area();
  if (solution.covered() || joined.polygons.empty()) return bill;
  // The solution's own share may count weights, margins and whole features.
  bill.targetArea *= reporter.unlessCancelled(shareCovered(
      {joined.polygons}, {}, solution.rings(), {}, {.angle = solution.angle}, reporter));
  return bill;
}

Bill totalBill(std::span<const Outcome> outcomes) {
  Bill total;
  for (const Outcome& outcome : outcomes) {
    total.lines.insert(total.lines.end(), outcome.bill.lines.begin(), outcome.bill.lines.end());
    total.area += outcome.bill.area;
    total.targetArea += outcome.bill.targetArea;
  }
  total.lines = mergedLines(total.lines);
  return total;
}

QgsFields billFields() {
  QgsFields fields;
  fields.append(compat::textField("name"));
  for (const char* name : {"width", "height"}) fields.append(compat::realField(name));
  fields.append(compat::integerField("count"));
  fields.append(compat::realField("cost"));
  return fields;
}

QString nameOf(const BillLine& line, const tables::SizeTable& stock) {
  return line.row < stock.names.size() ? QString::fromStdString(stock.names[line.row]) : "";
}

QgsAttributes billAttributes(const BillLine& line, const tables::SizeTable& stock) {
  QgsAttributes attributes;
  attributes << nameOf(line, stock) << line.width << line.height
             << static_cast<qlonglong>(line.count) << line.cost
             << tables::carriedAttributes(stock, line.row);
  return attributes;
}

}  // namespace rectcover::host
