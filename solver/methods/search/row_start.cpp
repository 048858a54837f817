#include "solver/methods/search/row_start.h"

#include <algorithm>
#include <cmath>

#include "solver/methods/search/fencing.h"
#include "solver/methods/search/layered_rows.h"
#include "solver/methods/search/plain_grid.h"

namespace rectcover::search {

namespace {

/// A roll is laid once if it takes no more than this, however short the limits are.
constexpr std::int64_t kLeastRollWork = 20'000;

}  // namespace

RowStart::RowStart(const Residual& residual, const Stock& stock, double area, bool horizontalOnly,
                   const Budget& budget)
    : parameters_(budget.parameters<RowParameters>()),
      residual_(residual),
      stock_(stock),
      horizontalOnly_(horizontalOnly) {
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
      unlimited - shapes.begin() >= static_cast<std::ptrdiff_t>(parameters_.mostShapesTried)) {
    shapes[parameters_.mostShapesTried - 1] = *unlimited;
  }
  shapes.resize(std::min(shapes.size(), parameters_.mostShapesTried));
  double cheapest = kInfinity;
  for (const OrientedSize& shape : shapes) {
    const double price = stock.price(shape.row);
    double most = mostOf(shape) / kLeastShareOfGrid;
    if (price > 0) most = std::min(most, cheapest / price / kLeastShareOfGrid);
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
  if (residual_.fence()) return std::nullopt;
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
  keepCheaper(layeredRows(work, budget), best, budget);
  if (budget.spent() < end) keepFiner(work, best, budget);
  return best;
}

std::optional<Placements> RowStart::best(std::int64_t work, Scheduler& scheduler) const {
  Budget essential = scheduler.essential();
  std::optional<Placements> best = plainRows(work, essential);
  Budget optional = scheduler.optional();
  keepCheaper(layeredRows(work, optional), best, optional);
  scheduler.perform({{"rows", 1, [&](Budget& budget) {
                        keepFiner(work, best, budget);
                        return false;
                      }}});
  return best;
}

void RowStart::keepFiner(std::int64_t work, std::optional<Placements>& best, Budget& budget) const {
  const std::vector<Attempt> attempts = finerAttempts(work);
  std::vector<std::optional<Placements>> layouts(attempts.size());
  budget.inParallel(attempts.size(), [&](std::size_t i, Budget& own) {
    layouts[i] = coverByRows(residual_, stock_, attempts[i].shapes, attempts[i].plan, own);
  });
  const Budget unstopped = budget.unstoppable(Budget::kEndless);
  for (auto& layout : layouts) keepCheaper(std::move(layout), best, unstopped);
}

std::optional<Placements> RowStart::plainRows(std::int64_t work, Budget& budget) const {
  const std::int64_t end = budget.spent() + work;
  std::optional<Placements> best;
  for (const PlainGrid& candidate : candidates_) {
    const double gridPrice = candidate.gridCount * stock_.price(candidate.shape.row);
    if (!best || budget.spent() < end || gridPrice < stock_.priceOf(*best)) {
      keepCheaper(coverByRows(residual_, stock_, {&candidate.shape, 1}, {}, budget), best, budget);
    }
  }
  return best;
}

std::optional<Placements> RowStart::layeredRows(std::int64_t work, Budget& budget) const {
  if (!parameters_.layered) return std::nullopt;
  const std::int64_t end = budget.spent() + work;
  std::optional<Placements> best;
  for (const std::vector<OrientedSize>& order : layerOrders(stock_)) {
    for (const bool columns : {false, true}) {
      if (budget.spent() > end || (columns && horizontalOnly_)) break;
      keepCheaper(coverInLayers(residual_, stock_, order, {columns}, horizontalOnly_, budget), best,
                  budget);
    }
  }
  return best;
}

std::vector<RowStart::Attempt> RowStart::finerAttempts(std::int64_t work) const {
  if (!parameters_.finer) return {};
  // Each of the best shapes alone, and all of them mixed row by row.
  std::vector<OrientedSize> mixed;
  std::vector<std::vector<OrientedSize>> choices;
  double cells = 0;
  for (const auto& [shape, gridCount] : candidates_) {
    if (mixed.size() == parameters_.mostShapesMixed) break;
    mixed.push_back(shape);
    choices.push_back({shape});
    cells += gridCount;
  }
  if (mixed.size() > 1) choices.push_back(mixed);
  // A plan costs about one unit for each cell and level, and more with each halving of the levels.
  const double plainWork = cells * (horizontalOnly_ ? 2 : 4) * (mixed.size() > 1 ? 3 : 1);
  int fineness = parameters_.finestRows;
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
  if (parameters_.cutToLength) addRolls(work, attempts);
  return attempts;
}

/// A roll is all the shapes of one depth. Those with the best value come first.
void RowStart::addRolls(std::int64_t work, std::vector<Attempt>& attempts) const {
  const Box bounds = residual_.bounds();
  for (const bool columns : {false, true}) {
    const auto depth = columns ? &OrientedSize::width : &OrientedSize::height;
    const auto length = columns ? &OrientedSize::height : &OrientedSize::width;
    std::vector<double> depths;
    for (const PlainGrid& grid : candidates_) {
      const OrientedSize& best = grid.shape;
      if ((columns && horizontalOnly_) || depths.size() == parameters_.mostRolls) break;
      if (std::ranges::count(depths, best.*depth) > 0) continue;
      depths.push_back(best.*depth);
      std::vector<OrientedSize> roll = stock_.shapes();
      std::erase_if(roll, [&](const OrientedSize& shape) {
        return shape.*depth != best.*depth || stock_.left(shape.row) == 0;
      });
      std::ranges::sort(roll, {}, length);
      if (roll.front().*length == roll.back().*length) continue;
      // Each of about fineness squared trials fills every row once.
      const double cells = std::min(
          grid.gridCount * best.*length / roll.front().*length,
          (bounds.width() / roll.front().width + 1) * (bounds.height() / roll.front().height + 1));
      const double once = cells * (2 + static_cast<double>(roll.size()) / 20);
      if (once > static_cast<double>(std::max(work, kLeastRollWork))) continue;
      const int fineness = std::clamp(static_cast<int>(std::sqrt(static_cast<double>(work) / once)),
                                      1, parameters_.finestRows);
      for (const bool backwards : {false, true})
        attempts.push_back({roll, {columns, backwards, fineness, true}});
    }
  }
}

void RowStart::keepCheaper(std::optional<Placements> layout, std::optional<Placements>& best,
                           const Budget& budget) const {
  if (layout && !residual_.admits(*layout)) {
    // What takes the place of a rectangle that leaves the fence stands in no row.
    if (horizontalOnly_ || !stock_.holds(*layout)) return;
    layout = fencedIn(residual_, stock_, *layout, budget);
  }
  if (layout && layout->size() <= kMaxRectangles && stock_.holds(*layout) &&
      (!best || stock_.isBetter(*layout, *best))) {
    best = std::move(layout);
  }
}

}  // namespace rectcover::search
