// What a cover takes from the stock: the output BILL, and the result WASTE.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "processing/running/request.h"

namespace rectcover::host {

/// For an answer. `joined` is its target, in which no polygons overlap.
Bill billOf(const Solution& solution, const tables::SizeTable& stock, const Target& joined,
            Reporter& reporter);
/// All that the answered targets take.
Bill totalBill(std::span<const Outcome> outcomes);

/// Those after the target's key.
QgsFields billFields();
/// The size's name, or an empty one.
QString nameOf(const BillLine& line, const tables::SizeTable& stock);
/// The values of billFields(), and then of the size table's other columns.
QgsAttributes billAttributes(const BillLine& line, const tables::SizeTable& stock);

}  // namespace rectcover::host
