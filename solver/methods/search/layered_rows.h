// Covers by rows for a stock in which no one size is both the best and enough. As in the shelf
// heuristics of packing, the sizes are taken in a fixed order, and each is used up before the next.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solver/methods/search/rows.h"

namespace rectcover::search {

/// The orders worth trying: the best value first, and the largest first, each either way up. There
/// are none if the stock has one size, very many, or no limit.
std::vector<std::vector<OrientedSize>> layerOrders(const Stock& stock);

/// Lays each shape in rows on what those before it left bare, where it is of most use. With
/// `wholeRows`, no row holds two sizes. Empty if the stock runs out.
std::optional<Placements> coverInLayers(const Residual& residual, Stock stock,
                                        std::span<const OrientedSize> order, RowPlan plan,
                                        bool wholeRows, Budget& budget);

}  // namespace rectcover::search
