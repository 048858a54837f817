#include "solver/methods/setcover/reduction.h"

#include <algorithm>
#include <utility>

namespace rectcover::setcover {
namespace {

/// Calls `visit(list, other)` where all items of a list are in another list too, and neither is
/// dropped. No list is empty.
template <typename Visit>
void forEachInclusion(const IndexLists& lists, const IndexLists& transposed, const Flags& dropped,
                      Budget& budget, Visit visit) {
  std::vector<std::uint64_t> signatures(lists.size());
  for (Index list = 0; list < lists.size(); ++list) {
    for (const Index item : lists[list]) signatures[list] |= std::uint64_t{1} << (item % 64);
  }
  WorkMeter meter;
  for (Index list = 0; list < lists.size() && budget.spend(meter.take()); ++list) {
    const auto items = lists[list];
    const Index rarest =
        std::ranges::min(items, {}, [&](Index item) { return transposed[item].size(); });
    meter.add(4 * items.size() + 3 * transposed[rarest].size());
    for (const Index other : transposed[rarest]) {
      if (dropped[list]) break;
      if ((signatures[list] & ~signatures[other]) != 0 || other == list || dropped[other]) continue;
      const auto more = lists[other];
      meter.add(10);
      if (more.size() < items.size() || more.front() > items.front() || more.back() < items.back())
        continue;
      meter.add(20 + more.size() / 2);
      if (std::ranges::includes(more, items)) visit(list, other);
    }
  }
}

CoverMatrix withoutDominated(const CoverMatrix& matrix, const IndexLists& holders, Budget& budget) {
  Flags rows(matrix.weights.size());
  Flags columns(matrix.columns.size());
  forEachInclusion(holders, matrix.held, rows, budget,
                   [&](Index /*row*/, Index other) { rows[other] = 1; });
  CoverMatrix rest = without(matrix, rows, columns);
  rows.assign(rest.weights.size(), 0);
  columns.assign(rest.columns.size(), 0);
  forEachInclusion(rest.held, rest.holders(), columns, budget, [&](Index column, Index other) {
    if (rest.priceOf(other) > rest.priceOf(column) ||
        (rest.columns[column].kind != rest.columns[other].kind &&
         rest.supplyOf(other).count < kInfinity))
      return;
    columns[column] = 1;
    rest.columns[other].primal += rest.columns[column].primal;
  });
  return without(rest, rows, columns);
}

}  // namespace

Reduction reduce(CoverMatrix matrix, Budget& budget) {
  Reduction reduction;
  std::vector<CoverMatrix> open;
  open.push_back(std::move(matrix));
  while (!open.empty()) {
    CoverMatrix block = std::move(open.back());
    open.pop_back();
    const std::int64_t entries = block.held.entries();
    budget.spend(3 + entries / 60);
    const IndexLists holders = block.holders();
    std::vector<Index> forced;
    for (Index row = 0; row < holders.size(); ++row) {
      if (holders[row].empty()) return {{.price = kInfinity}, {}};
      if (holders[row].size() == 1) forced.push_back(holders[row].front());
    }
    if (budget.exhausted()) {
      if (entries > 0) reduction.blocks.push_back(std::move(block));
      continue;
    }
    block = forced.empty() ? withoutDominated(block, holders, budget)
                           : afterTaking(std::move(block), forced, reduction.forced);
    const bool pays = !forced.empty() || static_cast<double>(block.held.entries()) <
                                             kWorthReducing * static_cast<double>(entries);
    for (CoverMatrix& part : blocksOf(std::move(block)))
      (pays ? open : reduction.blocks).push_back(std::move(part));
  }
  return reduction;
}

}  // namespace rectcover::setcover
