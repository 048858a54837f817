#include "solver/search/row_start.h"

#include <algorithm>
#include <cmath>

#include "solver/base/tuning.h"
#include "solver/search/layered_rows.h"
#include "solver/search/plain_grid.h"

namespace rectcover::search {

RowStart::RowStart(const Residual& residual, const Stock& stock, double area, bool horizontalOnly,
                   const Budget& budget)
    : residual_(residual), stock_(stock), horizontalOnly_(horizontalOnly) {
  const auto mostOf = [&](const OrientedSize& shape) {
    return static_cast<double>(std::min(stock.left(shape.row), kMaxRectangles));
  };
  std::vector<OrientedSize> shapes = stock.shapes();
  std::erase_if(shapes, [&](const OrientedSize& shape) {
    return mostOf(shape) == 0 || mostOf(shape) * shape.width * shape.height < 0.999 * area;
  });
  std::ranges::stable_sort(shapes, {}, [&](const OrientedSize& shape) {
    return stock.price(shape.row) / (shape.width * shape.height);
  });
  // The best unlimited size is always tried, since its rows are sure to cover.
  const auto unlimited = std::ranges::find(shapes, kMaxRectangles, mostOf);
  if (unlimited != shapes.end() &&
      unlimited - shapes.begin() >= std::ptrdiff_t{tuning::kMostShapesTried}) {
    shapes[tuning::kMostShapesTried - 1] = *unlimited;
  }
  shapes.resize(std::min(shapes.size(), tuning::kMostShapesTried));
  double cheapest = kInfinity;
  for (const OrientedSize& shape : shapes) {
    const double price = stock.price(shape.row);
    double most = mostOf(shape) / tuning::kLeastShareOfGrid;
    if (price > 0) most = std::min(most, cheapest / price / tuning::kLeastShareOfGrid);
    const double count = plainGridCount(residual, shape.width, shape.height, most, budget);
    if (count > most) continue;
    candidates_.push_back({shape, count});
    if (count <= mostOf(shape)) cheapest = std::min(cheapest, count * price);
  }
  std::ranges::stable_sort(candidates_, {}, [&](const PlainGrid& candidate) {
    return candidate.gridCount * stock.price(candidate.shape.row);
  });
}

std::optional<PlainGrid> RowStart::plainGrid() const {
  std::optional<PlainGrid> fewest;
  for (const PlainGrid& grid : candidates_) {
    const bool inStock = grid.gridCount <= static_cast<double>(stock_.left(grid.shape.row));
    if (inStock && (!fewest || grid.gridCount < fewest->gridCount)) fewest = grid;
  }
  return fewest;
}

std::optional<Placements> RowStart::best(std::int64_t work, Budget& budget) const {
  const std::int64_t end = budget.spent() + 2 * work;
  std::optional<Placements> best = plainRows(work, budget);
  keepCheaper(layeredRows(work, budget), best);
  for (const auto& [shapes, plan] : finerAttempts(work)) {
    if (budget.spent() < end)
      keepCheaper(coverByRows(residual_, stock_, shapes, plan, budget), best);
  }
  return best;
}

std::optional<Placements> RowStart::best(std::int64_t work, Scheduler& scheduler) const {
  Budget essential = scheduler.essential();
  std::optional<Placements> best = plainRows(work, essential);
  Budget optional = scheduler.optional();
  keepCheaper(layeredRows(work, optional), best);
  const std::vector<Attempt> attempts = finerAttempts(work);
  std::vector<std::optional<Placements>> layouts(attempts.size());
  Tasks tasks;
  for (std::size_t i = 0; i < attempts.size(); ++i) {
    tasks.push_back({"rows", 1, [&, i](Budget& budget) {
                       layouts[i] = coverByRows(residual_, stock_, attempts[i].shapes,
                                                attempts[i].plan, budget);
                       return false;
                     }});
  }
  scheduler.perform(std::move(tasks));
  for (auto& layout : layouts) keepCheaper(std::move(layout), best);
  return best;
}

std::optional<Placements> RowStart::plainRows(std::int64_t work, Budget& budget) const {
  const std::int64_t end = budget.spent() + work;
  std::optional<Placements> best;
  for (const PlainGrid& candidate : candidates_) {
    const double gridPrice = candidate.gridCount * stock_.price(candidate.shape.row);
    if (!best || budget.spent() < end || gridPrice < stock_.priceOf(*best)) {
      keepCheaper(coverByRows(residual_, stock_, {&candidate.shape, 1}, {}, budget), best);
    }
  }
  return best;
}

std::optional<Placements> RowStart::layeredRows(std::int64_t work, Budget& budget) const {
  const std::int64_t end = budget.spent() + work;
  std::optional<Placements> best;
  for (const std::vector<OrientedSize>& order : layerOrders(stock_)) {
    for (const bool columns : {false, true}) {
      if (budget.spent() > end || (columns && horizontalOnly_)) break;
      keepCheaper(coverInLayers(residual_, stock_, order, {columns}, horizontalOnly_, budget),
                  best);
    }
  }
  return best;
}

std::vector<RowStart::Attempt> RowStart::finerAttempts(std::int64_t work) const {
  // Each of the best shapes alone, and all of them mixed row by row.
  std::vector<OrientedSize> mixed;
  std::vector<std::vector<OrientedSize>> choices;
  double cells = 0;
  for (const auto& [shape, gridCount] : candidates_) {
    if (mixed.size() == tuning::kMostShapesMixed) break;
    mixed.push_back(shape);
    choices.push_back({shape});
    cells += gridCount;
  }
  if (mixed.size() > 1) choices.push_back(mixed);
  // A plan costs about one unit for each cell and level, and more with each halving of the levels.
  const double plainWork = cells * (horizontalOnly_ ? 2 : 4) * (mixed.size() > 1 ? 3 : 1);
  int fineness = tuning::kFinestRows;
  while (fineness > 1 && plainWork * fineness * std::log2(fineness) > static_cast<double>(work)) {
    fineness /= 2;
  }
  std::vector<Attempt> attempts;
  for (const bool columns : {false, true}) {
    for (const bool backwards : {false, true}) {
      for (const auto& shapes : choices) {
        if (!columns || !horizontalOnly_)
          attempts.push_back({shapes, {columns, backwards, fineness}});
      }
    }
  }
  return attempts;
}

void RowStart::keepCheaper(std::optional<Placements> layout,
                           std::optional<Placements>& best) const {
  if (layout && layout->size() <= kMaxRectangles && stock_.holds(*layout) &&
      (!best || stock_.priceOf(*layout) < stock_.priceOf(*best))) {
    best = std::move(layout);
  }
}

}  // namespace rectcover::search
