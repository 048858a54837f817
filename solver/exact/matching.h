#pragma once

#include <span>

#include "solver/exact/grouping.h"
#include "solver/exact/stock.h"

namespace rectcover::exact {

/// Gives each group a rectangle of one of its kinds. Returns false if the stock does not allow it.
bool matchKinds(std::span<Group> groups, const Stock& stock);

/// Takes from each matched group the kinds that it has in no matching (Régin's filter for
/// all-different). Returns the groups that lost any.
GroupSet narrowKinds(std::span<Group> groups, const Stock& stock);

}  // namespace rectcover::exact
