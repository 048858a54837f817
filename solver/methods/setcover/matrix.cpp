#include "solver/methods/setcover/matrix.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "solver/base/disjoint_sets.h"

namespace rectcover::setcover {

IndexLists IndexLists::transposed(std::size_t count) const {
  IndexLists other;
  other.starts_.assign(count + 1, 0);
  for (const Index item : items_) ++other.starts_[item + 1];
  std::partial_sum(other.starts_.begin(), other.starts_.end(), other.starts_.begin());
  std::vector<Index> next = other.starts_;
  other.items_.resize(items_.size());
  for (Index list = 0; list < size(); ++list) {
    for (const Index item : (*this)[list]) other.items_[next[item]++] = list;
  }
  return other;
}

CoverMatrix without(const CoverMatrix& matrix, const Flags& rows, const Flags& columns) {
  CoverMatrix rest;
  rest.supplies = matrix.supplies;
  rest.ownPrices = matrix.ownPrices;
  std::vector<Index> newRow(rows.size());
  for (Index row = 0; row < rows.size(); ++row) {
    newRow[row] = static_cast<Index>(rest.weights.size());
    if (!rows[row]) rest.weights.push_back(matrix.weights[row]);
  }
  for (Index column = 0; column < columns.size(); ++column) {
    if (columns[column] || matrix.supplyOf(column).count == 0) continue;
    for (const Index row : matrix.held[column]) {
      if (!rows[row]) rest.held.push(newRow[row]);
    }
    if (rest.held.close()) rest.columns.push_back(matrix.columns[column]);
  }
  // No cover needs more columns than there are rows.
  for (CoverMatrix::Supply& supply : rest.supplies) {
    if (supply.count >= static_cast<double>(rest.weights.size())) supply = {supply.price};
  }
  return rest;
}

CoverMatrix afterTaking(CoverMatrix matrix, std::span<const Index> columns, Choice& choice) {
  Flags covered(matrix.weights.size());
  for (const Index column : columns) {
    CoverMatrix::Supply& supply = matrix.supplies[matrix.columns[column].kind];
    const auto isCovered = [&](Index row) { return covered[row] != 0; };
    if (supply.count == 0 || std::ranges::all_of(matrix.held[column], isCovered)) continue;
    for (const Index row : matrix.held[column]) covered[row] = 1;
    --supply.count;
    choice.positions.push_back(matrix.columns[column].position);
    choice.price += matrix.priceOf(column);
  }
  return without(matrix, covered, Flags(matrix.columns.size()));
}

std::vector<CoverMatrix> blocksOf(CoverMatrix matrix) {
  // Union-find over the rows, and after them the supplies.
  const auto rows = static_cast<Index>(matrix.weights.size());
  DisjointSets joined(rows + matrix.supplies.size());
  for (Index column = 0; column < matrix.held.size(); ++column) {
    const Index first = matrix.held[column].front();
    for (const Index row : matrix.held[column]) joined.join(first, row);
    if (matrix.supplyOf(column).count < kInfinity)
      joined.join(first, rows + matrix.columns[column].kind);
  }

  std::vector<CoverMatrix> blocks;
  std::vector<Index> blockOfRoot(joined.size(), rows);
  std::vector<Index> newRow(rows);
  for (Index row = 0; row < rows; ++row) {
    Index& block = blockOfRoot[joined.rootOf(row)];
    if (block == rows) {
      block = static_cast<Index>(blocks.size());
      blocks.emplace_back().supplies = matrix.supplies;
      blocks.back().ownPrices = matrix.ownPrices;
    }
    newRow[row] = static_cast<Index>(blocks[block].weights.size());
    blocks[block].weights.push_back(matrix.weights[row]);
  }
  if (blocks.size() == 1) {
    blocks.front() = std::move(matrix);
    return blocks;
  }
  for (Index column = 0; column < matrix.held.size(); ++column) {
    CoverMatrix& block = blocks[blockOfRoot[joined.rootOf(matrix.held[column].front())]];
    for (const Index row : matrix.held[column]) block.held.push(newRow[row]);
    block.held.close();
    block.columns.push_back(matrix.columns[column]);
  }
  return blocks;
}

}  // namespace rectcover::setcover
