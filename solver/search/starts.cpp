#include "solver/search/starts.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solver/search/canvas.h"

namespace rectcover::search {
namespace {

Placement centredOn(Point centre, const Shape& shape, const Ground& ground) {
  return placed(shape, ground.boxAt(centre.x - shape.width / 2, centre.y - shape.height / 2,
                                    shape.width, shape.height));
}

Layout consecutive(const Ground& ground, std::span<const Shape> shapes, Random& random,
                   Budget& budget) {
  // Neighbours of like height waste little of their shelf.
  std::vector<std::pair<double, Shape>> order;
  order.reserve(shapes.size());
  for (const Shape& shape : shapes)
    order.emplace_back(shape.height * random.between(1, 1.3), shape);
  std::ranges::sort(order, {}, &std::pair<double, Shape>::first);
  Layout layout;
  double y = -kInfinity;
  while (!order.empty()) {
    const Box above = ground.boundsWithin({-kInfinity, y + ground.slack(), kInfinity, kInfinity});
    if (isEmpty(above)) break;
    double x = -kInfinity;
    double depth = order.back().second.height;
    while (!order.empty()) {
      const Shape shape = order.back().second;
      const Box ahead =
          ground.boundsWithin({x + ground.slack(), above.y0, kInfinity, above.y0 + depth});
      budget.spend(1);
      if (isEmpty(ahead)) break;
      layout.push_back(placed(shape, ground.boxAt(ahead.x0, above.y0, shape.width, shape.height)));
      order.pop_back();
      x = ahead.x0 + shape.width;
      depth = std::min(depth, shape.height);
    }
    y = above.y0 + depth;
  }
  return layout;
}

/// About `count` points spread evenly over the ground, in random order.
std::vector<Point> spreadPoints(const Ground& ground, std::span<const Shape> shapes,
                                std::size_t count, Random& random, Budget& budget) {
  Point side;
  for (const Shape& shape : shapes) side = {side.x + shape.width, side.y + shape.height};
  const auto wanted = static_cast<double>(count);
  double scale = 1 / std::sqrt(wanted * static_cast<double>(shapes.size()));
  std::vector<Point> points;
  for (int pass = 0; pass < 2; ++pass) {
    Canvas cells(ground, side.x * scale, side.y * scale);
    budget.spend(cells.takeWork());
    points.clear();
    for (std::size_t i = 0; i < cells.bareCount(); ++i)
      points.push_back(centreOf(cells.bareSpot(i)));
    scale *= std::sqrt(static_cast<double>(points.size() + 1) / wanted);
  }
  random.shuffle(points);
  return points;
}

Layout onGrid(const Ground& ground, std::span<const Shape> shapes, Random& random, Budget& budget) {
  const std::vector<Point> points = spreadPoints(ground, shapes, shapes.size(), random, budget);
  Layout layout;
  for (std::size_t i = 0; i < std::min(shapes.size(), points.size()); ++i) {
    layout.push_back(centredOn(points[i], shapes[i], ground));
  }
  return layout;
}

Layout onVoronoiCells(const Ground& ground, std::span<const Shape> shapes, Random& random,
                      Budget& budget) {
  constexpr std::size_t kPointsPerCell = 16;
  constexpr int kRounds = 8;
  const auto points = spreadPoints(ground, shapes, kPointsPerCell * shapes.size(), random, budget);
  const std::size_t count = std::min(shapes.size(), points.size());
  std::vector<Point> centres(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(count));
  for (int round = 0; round < kRounds && !budget.stopped(); ++round) {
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
  Layout layout;
  for (std::size_t i = 0; i < count; ++i)
    layout.push_back(centredOn(centres[i], shapes[i], ground));
  return layout;
}

}  // namespace

Start drawStart(std::size_t rectangles, Random& random) {
  // Evening out the cells takes quadratic time.
  constexpr std::size_t kMostCells = 300;
  return static_cast<Start>(random.below(rectangles <= kMostCells ? 3 : 2));
}

Layout layStart(Start start, const Ground& ground, std::vector<Shape> shapes, Random& random,
                Budget& budget) {
  if (shapes.empty()) return {};
  random.shuffle(shapes);
  if (start == Start::Consecutive) return consecutive(ground, shapes, random, budget);
  if (start == Start::Grid) return onGrid(ground, shapes, random, budget);
  return onVoronoiCells(ground, shapes, random, budget);
}

std::vector<Shape> largestShapes(const Stock& stock, double area, Random& random) {
  const auto areaOfRow = [&](std::size_t row) {
    return stock.shapesOf(row)[0].width * stock.shapesOf(row)[0].height;
  };
  std::vector<std::size_t> rows(stock.rows());
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::stable_sort(rows, std::greater(), areaOfRow);
  std::vector<Shape> shapes;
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
