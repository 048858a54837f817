#include "solver/methods/partial/part_lp.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/geometry/box_tree.h"
#include "solver/methods/partial/heaviest_window.h"
#include "solver/methods/raster/cell_size.h"

namespace rectcover::partial {
namespace {

constexpr double kLargestError = 0.3;  ///< Of the price, that the steering heeds.

std::vector<raster::WindowShape> windowsOf(const RelaxedPart& problem, const Lattice& lattice,
                                           std::int64_t extra) {
  std::vector<raster::WindowShape> windows;
  for (const OrientedSize& shape : problem.shapes) {
    const Span cells = windowOf(shape, lattice);
    windows.push_back({{cells.x + extra, cells.y + extra}, problem.stock.price(shape.row)});
  }
  return windows;
}

}  // namespace

RelaxedPart::RelaxedPart(Worth all, Stock sizes, std::vector<Box> locks)
    : worth(std::move(all)), stock(std::move(sizes)), locked(std::move(locks)), spread(worth) {
  for (const OrientedSize& shape : stock.shapes()) {
    if (stock.left(shape.row) > 0) shapes.push_back(shape);
  }
}

bool RelaxedPart::suitsRaster() const {
  return !shapes.empty() && shapes.size() <= raster::kMostRasterShapes &&
         std::ranges::all_of(shapes,
                             [&](const OrientedSize& shape) { return stock.price(shape.row) > 0; });
}

double RelaxedPart::cellsAt(double perSide) const {
  const Point side = stock.longest();
  // The windows round a thin target take more room than its cells.
  const double windows = std::min(areaOf(grown(spread.bounds, side.x, side.y)) / (side.x * side.y),
                                  4 * spread.cellsOf(side));
  return std::max(spread.cellsOf({side.x / perSide, side.y / perSide}),
                  windows * perSide * perSide / 8);
}

Lattice RelaxedPart::latticeAt(double perSide) const {
  const auto stepAlong = [&](double OrientedSize::*side) {
    std::vector<double> sides;
    for (const OrientedSize& shape : shapes) sides.push_back(shape.*side);
    const double cell =
        raster::cellSideFor(sides, std::ranges::max(sides) / perSide * 0.999, raster::Rounding::Up);
    double step = 0;
    for (const double own : sides)
      step = std::max(step, own / raster::cellsAlong(own, cell, raster::Rounding::Up));
    return step * (1 + 1e-12);
  };
  return {{spread.bounds.x0, spread.bounds.y0},
          stepAlong(&OrientedSize::width),
          stepAlong(&OrientedSize::height)};
}

WorthRaster RelaxedPart::rasterOn(const Lattice& lattice, Budget& budget) const {
  WorthRaster all = rasterOf(worth, lattice, budget);
  if (locked.empty()) return all;
  const BoxTree locks(locked);
  WorthRaster open{lattice, {}, {}, {}};
  all.cells.forEach([&](GridPoint cell, std::size_t place) {
    const Box box = all.boxOf(cell);
    bool isMet = false;
    locks.forEach([&](const Box& bounds) { return !isMet && meets(bounds, box); },
                  [&](std::size_t) { isMet = true; });
    if (isMet) return;
    const auto column = static_cast<std::int32_t>(cell.x);
    open.cells.add(static_cast<std::int32_t>(cell.y), column, column + 1);
    open.values.push_back(all.values[place]);
    open.isEven.push_back(all.isEven[place]);
  });
  budget.spend(std::ssize(all.values) / 30);
  return open;
}

PartLp::PartLp(const RelaxedPart& problem, WorthRaster cells, std::int64_t extra,
               const raster::RasterDynamics& dynamics, double scale, Budget& budget)
    : worth(std::move(cells)),
      lp(worth.cells, windowsOf(problem, worth.lattice, extra), dynamics, budget),
      dearest_(
          std::ranges::max_element(
              lp.windows(), {}, [](const raster::Windows& windows) { return windows.shape.cost; })
              ->shape.cost),
      scale_(scale) {
  lp.setWorths(worth.values);
}

void PartLp::step(const search::Aim& aim, float pace, float discount, Budget& budget) {
  const auto& parameters = budget.parameters<PartLpParameters>();
  const double spent = lp.cost();
  const double cost = std::max(spent, dearest_ / 2);
  if (scale_ == 0) scale_ = 3 * std::clamp(aim.budget.value_or(cost) / dearest_, 1.0, 1e6);
  const double lacking =
      aim.budget ? *aim.budget - spent : (lp.bareWorth() - (1 - aim.quota)) * scale_ * dearest_;
  const double error = std::clamp(lacking / cost, -kLargestError, kLargestError);
  scale_ = std::clamp(scale_ * std::exp(parameters.integralGain * error), 1e-6, 1e12);
  lp.scaleWorths(static_cast<float>(scale_ * std::exp(parameters.proportionalGain * error / pace)));
  const std::int64_t before = budget.spent();
  lp.step(pace, discount, budget);
  // The caps and the steering take passes of their own.
  budget.spend((budget.spent() - before) / 2);
}

}  // namespace rectcover::partial
