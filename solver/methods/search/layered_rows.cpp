#include "solver/methods/search/layered_rows.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace rectcover::search {
namespace {

/// Rows size by size. A size that runs out goes to the fullest of so many places for each
/// rectangle.
constexpr std::size_t kMostLayers = 24;
constexpr std::size_t kPlacesForEachLaid = 8;
constexpr double kFullnessSteps = 64;
constexpr double kBorderDiscount = 0.9;

/// Keeps the `count` rectangles that hold most. Near ties keep the order of the rows, so that what
/// stays bare is in one piece.
void keepFullest(Placements& layer, std::size_t count, const Residual& residual, Budget& budget) {
  std::vector<std::pair<double, std::size_t>> ranks;
  for (std::size_t i = 0; i < layer.size() && !budget.stopped(); ++i) {
    const Box& box = layer[i].box;
    const double held = residual.bare(box, residual.fixedNear(box)).measure / areaOf(box);
    const bool isInland = residual.region().fills(grown(box, -4 * residual.slack()));
    const double share = isInland ? held : held * kBorderDiscount;
    ranks.emplace_back(-std::round(share * kFullnessSteps), i);
    budget.spend(residual.workOfQuestion());
  }
  std::ranges::sort(ranks);
  ranks.resize(std::min(count, ranks.size()));
  std::ranges::sort(ranks, {}, &std::pair<double, std::size_t>::second);
  for (std::size_t i = 0; i < ranks.size(); ++i) layer[i] = layer[ranks[i].second];
  layer.resize(ranks.size());
}

void keepWholeRows(Placements& layer, std::size_t count) {
  while (count > 0 && layer[count - 1].box.y0 == layer[count].box.y0) --count;
  layer.resize(count);
}

/// Joins each run of boxes that make up one box, since every later question meets them all.
std::vector<Box> joinedRuns(const std::vector<Box>& boxes, double slack) {
  std::vector<Box> joined;
  for (const Box& box : boxes) {
    if (!joined.empty() && meets(grown(joined.back(), slack), box)) {
      Box& last = joined.back();
      if ((last.y0 == box.y0 && last.y1 == box.y1) || (last.x0 == box.x0 && last.x1 == box.x1)) {
        last = hull(last, box);
        continue;
      }
    }
    joined.push_back(box);
  }
  return joined;
}

}  // namespace

std::vector<std::vector<OrientedSize>> layerOrders(const Stock& stock) {
  std::vector<OrientedSize> shapes = stock.shapes();
  std::erase_if(shapes, [&](const OrientedSize& shape) { return stock.left(shape.row) == 0; });
  const auto isLimited = [&](const OrientedSize& shape) {
    return stock.left(shape.row) < kMaxRectangles;
  };
  if (std::ranges::none_of(shapes, isLimited) || shapes.front().row == shapes.back().row ||
      shapes.size() > kMostLayers) {
    return {};
  }
  const auto areaOfShape = [](const OrientedSize& shape) { return shape.width * shape.height; };
  const auto isSame = [](const OrientedSize& a, const OrientedSize& b) {
    return a.row == b.row && a.turned == b.turned;
  };
  std::vector<std::vector<OrientedSize>> orders;
  for (const bool byValue : {true, false}) {
    for (const double flat : {1, -1}) {
      std::ranges::sort(shapes, {}, [&](const OrientedSize& shape) {
        return std::tuple(byValue ? stock.price(shape.row) / areaOfShape(shape) : 0,
                          -areaOfShape(shape), shape.row, flat * shape.height);
      });
      if (std::ranges::none_of(orders, [&](const std::vector<OrientedSize>& known) {
            return std::ranges::equal(known, shapes, isSame);
          })) {
        orders.push_back(shapes);
      }
    }
  }
  return orders;
}

std::optional<Placements> coverInLayers(const Residual& residual, Stock stock,
                                        std::span<const OrientedSize> order, RowPlan plan,
                                        bool wholeRows, Budget& budget) {
  Residual bare = residual;
  Placements cover;
  for (const OrientedSize& shape : order) {
    const std::size_t left = std::min(stock.left(shape.row), kMaxRectangles);
    if (left == 0) continue;
    const std::size_t most = std::min(kMaxRectangles + 1, kPlacesForEachLaid * left);
    Placements layer = firstRows(bare, shape, plan, most, budget);
    const bool suffices = layer.size() <= left;
    if (!suffices && wholeRows) keepWholeRows(layer, left);
    if (!suffices && !wholeRows) keepFullest(layer, left, bare, budget);
    if (budget.stopped() || cover.size() + layer.size() > kMaxRectangles) break;
    for (const Placement& placement : layer) {
      stock.take(placement.size);
      cover.push_back(placement);
    }
    if (suffices) return cover;
    const double slack = residual.slack();
    bare = bare.within(kPlane, joinedRuns(joinedRuns(boxesOf(layer), slack), slack));
  }
  return std::nullopt;
}

}  // namespace rectcover::search
