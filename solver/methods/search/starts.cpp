#include "solver/methods/search/starts.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solver/methods/search/coverage_tracker.h"
#include "solver/methods/search/restart_search.h"

namespace rectcover::search {
namespace {

/// Evening out the cells takes quadratic time.
constexpr std::size_t kMostVoronoiCells = 300;

Placement centredOn(Point centre, const OrientedSize& shape, const Residual& residual) {
  return placed(shape, residual.boxAt(centre.x - shape.width / 2, centre.y - shape.height / 2,
                                      shape.width, shape.height));
}

Placements consecutive(const Residual& residual, std::span<const OrientedSize> shapes,
                       Random& random, Budget& budget) {
  // Neighbours of like height waste little of their shelf.
  std::vector<std::pair<double, OrientedSize>> order;
  order.reserve(shapes.size());
  for (const OrientedSize& shape : shapes)
    order.emplace_back(shape.height * random.between(1, 1.3), shape);
  std::ranges::sort(order, {}, &std::pair<double, OrientedSize>::first);
  Placements layout;
  double y = -kInfinity;
  while (!order.empty() && !budget.stopped()) {
    const Box above =
        residual.boundsWithin({-kInfinity, y + residual.slack(), kInfinity, kInfinity});
    if (isEmpty(above)) break;
    double x = -kInfinity;
    double depth = order.back().second.height;
    while (!order.empty() && !budget.stopped()) {
      const OrientedSize shape = order.back().second;
      const Box ahead =
          residual.boundsWithin({x + residual.slack(), above.y0, kInfinity, above.y0 + depth});
      budget.spend(1);
      if (isEmpty(ahead)) break;
      layout.push_back(
          placed(shape, residual.boxAt(ahead.x0, above.y0, shape.width, shape.height)));
      order.pop_back();
      x = ahead.x0 + shape.width;
      depth = std::min(depth, shape.height);
    }
    y = above.y0 + depth;
  }
  return layout;
}

/// About `count` points spread evenly over the region, in random order.
std::vector<Point> spreadPoints(const Residual& residual, std::span<const OrientedSize> shapes,
                                std::size_t count, Random& random, Budget& budget) {
  Point side;
  for (const OrientedSize& shape : shapes) side = {side.x + shape.width, side.y + shape.height};
  const auto wanted = static_cast<double>(count);
  double scale = 1 / std::sqrt(wanted * static_cast<double>(shapes.size()));
  std::vector<Point> points;
  for (int pass = 0; pass < 2; ++pass) {
    CoverageTracker cells(residual, side.x * scale, side.y * scale, budget);
    budget.spend(cells.takeWork());
    points.clear();
    for (std::size_t i = 0; i < cells.bareCount(); ++i)
      points.push_back(centreOf(cells.bareSpot(i)));
    scale *= std::sqrt(static_cast<double>(points.size() + 1) / wanted);
  }
  random.shuffle(points);
  return points;
}

Placements onGrid(const Residual& residual, std::span<const OrientedSize> shapes, Random& random,
                  Budget& budget) {
  const std::vector<Point> points = spreadPoints(residual, shapes, shapes.size(), random, budget);
  Placements layout;
  for (std::size_t i = 0; i < std::min(shapes.size(), points.size()); ++i) {
    layout.push_back(centredOn(points[i], shapes[i], residual));
  }
  return layout;
}

Placements onVoronoiCells(const Residual& residual, std::span<const OrientedSize> shapes,
                          Random& random, Budget& budget) {
  const auto& parameters = budget.parameters<RestartParameters>();
  const auto points = spreadPoints(residual, shapes,
                                   parameters.voronoiPointsPerCell * shapes.size(), random, budget);
  const std::size_t count = std::min(shapes.size(), points.size());
  std::vector<Point> centres(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(count));
  for (int round = 0; round < parameters.voronoiRounds && !budget.stopped(); ++round) {
    std::vector<Box> cells(count, kNoBox);
    for (const Point& point : points) {
      // Each rectangle measures distance in its own sides, so that its cell takes its shape.
      std::size_t nearest = 0;
      double least = kInfinity;
      for (std::size_t i = 0; i < count; ++i) {
        const double distance = std::max(std::abs(point.x - centres[i].x) / shapes[i].width,
                                         std::abs(point.y - centres[i].y) / shapes[i].height);
        if (distance < least) {
          least = distance;
          nearest = i;
        }
      }
      cells[nearest] = hull(cells[nearest], boxOf(point));
    }
    for (std::size_t i = 0; i < count; ++i) {
      if (!isEmpty(cells[i])) centres[i] = centreOf(cells[i]);
    }
    budget.spend(std::ssize(points) * std::ssize(centres) / 500);
  }
  Placements layout;
  for (std::size_t i = 0; i < count; ++i)
    layout.push_back(centredOn(centres[i], shapes[i], residual));
  return layout;
}

}  // namespace

Start drawStart(std::size_t rectangles, Random& random) {
  return static_cast<Start>(random.below(rectangles <= kMostVoronoiCells ? 3 : 2));
}

Placements layStart(Start start, const Residual& residual, std::vector<OrientedSize> shapes,
                    Random& random, Budget& budget) {
  if (shapes.empty()) return {};
  random.shuffle(shapes);
  if (start == Start::Consecutive) return consecutive(residual, shapes, random, budget);
  if (start == Start::Grid) return onGrid(residual, shapes, random, budget);
  return onVoronoiCells(residual, shapes, random, budget);
}

std::vector<OrientedSize> largestShapes(const Stock& stock, double area, Random& random) {
  const auto areaOfRow = [&](std::size_t row) {
    return stock.shapesOf(row)[0].width * stock.shapesOf(row)[0].height;
  };
  std::vector<std::size_t> rows(stock.rows());
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::stable_sort(rows, std::greater(), areaOfRow);
  std::vector<OrientedSize> shapes;
  for (const std::size_t row : rows) {
    for (std::size_t i = 0; i < stock.left(row) && area > 0 && shapes.size() < kMaxRectangles;
         ++i) {
      shapes.push_back(stock.shapesOf(row)[random.below(stock.shapesOf(row).size())]);
      area -= areaOfRow(row);
    }
  }
  return shapes;
}

}  // namespace rectcover::search
