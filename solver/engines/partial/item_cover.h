#pragma once

#include <optional>
#include <span>

#include "solver/base/scheduler.h"
#include "solver/methods/partial/ground.h"
#include "solver/methods/partial/pieces.h"

namespace rectcover::engines {

struct ItemCover {
  partial::Pieces pieces;
  double bound = 0;  ///< As that of partial::BestPart, if the items count under these rules only.
};

/// Lists every set of items that one rectangle can serve, and solves for the best of those. Empty
/// if they are too many.
std::optional<ItemCover> coverItems(Scheduler& scheduler, std::span<const partial::Item> items,
                                    const partial::PieceRules& rules, const search::Aim& aim);

}  // namespace rectcover::engines
