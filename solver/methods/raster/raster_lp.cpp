#include "solver/methods/raster/raster_lp.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace rectcover::raster {
namespace {

constexpr std::int64_t kStepBlocksPerSide = 4;
/// In one step. A weight that grew as fast as the shares that answer it would overflow.
constexpr float kFastestShare = 0.8F;
constexpr float kFastestWeight = 0.4F;
/// Against an even spread. What has fallen this low can still come back in a few steps.
constexpr float kLeastShare = 5e-3F;
constexpr float kLeastWeight = 1e-2F;
constexpr float kMostShare = 1.5F;
constexpr float kLeastCap = 1e-15F;
constexpr std::int64_t kLevelBlocksPerSide = 6;
constexpr std::int64_t kSmallestLevelBlock = 3;

/// Fixed point keeps the running sums free of drift. It leaves room for sums up to 64.
constexpr float kOne = 0x1p25F;

// The detour through a signed number lets the loops use vector instructions.
std::uint32_t toFixed(float value) {
  return static_cast<std::uint32_t>(static_cast<std::int32_t>(value * kOne));
}
float scaledUp(std::uint32_t fixed) { return static_cast<float>(static_cast<std::int32_t>(fixed)); }

/// Halves the exponent, which is within 6% of the root. std::sqrt would not be vectorised.
float roughRoot(float value) {
  return std::bit_cast<float>(
      (std::bit_cast<std::uint32_t>(value) + std::bit_cast<std::uint32_t>(1.0F)) / 2);
}

float cellsIn(Span window) { return static_cast<float>(window.x) * static_cast<float>(window.y); }

Span partOf(Span window, std::int64_t parts) {
  return {(window.x + parts - 1) / parts, (window.y + parts - 1) / parts};
}

}  // namespace

RasterLp::RasterLp(Raster cells, std::span<const WindowShape> shapes,
                   const RasterDynamics& dynamics, Budget& budget)
    : cells_(std::move(cells)),
      dynamics_(dynamics),
      dearest_(std::ranges::max(shapes, {}, &WindowShape::cost).cost),
      narrowest_(shapes.front().cells),
      depths_(cells_.cells()) {
  for (const WindowShape& shape : shapes) {
    const float held = cellsIn(shape.cells);
    Raster positions = cells_.touchingWindows(shape.cells);
    std::vector shares(positions.cells(), 1 / (held * static_cast<float>(shapes.size())));
    windows_.push_back({shape, std::move(positions), std::move(shares)});
    evenWeight_ = std::min(evenWeight_, static_cast<float>(shape.cost / dearest_) / held);
    narrowest_ = {std::min(narrowest_.x, shape.cells.x), std::min(narrowest_.y, shape.cells.y)};
  }
  weights_.assign(cells_.cells(), evenWeight_);
  weightsAhead_ = weights_;
  budget.spend(2 * stepWork());
}

std::int64_t RasterLp::stepWork() const {
  // A row of blocks is swept across its gaps too.
  auto nanoseconds =
      static_cast<std::size_t>(std::int64_t{cells_.columns()} * (cells_.rows() / narrowest_.y + 1));
  for (const Windows& windows : windows_) {
    nanoseconds += windows.positions.cells() + cells_.cells() +
                   (windows.positions.runCount() + cells_.runCount()) *
                       (20 + static_cast<std::size_t>(windows.shape.cells.x) / 3);
  }
  return static_cast<std::int64_t>(1 + (nanoseconds + cells_.cells() / 2) / 700);
}

double RasterLp::cost() const {
  double total = 0;
  for (const Windows& windows : windows_) {
    std::uint64_t shares = 0;
    for (const float share : windows.shares) shares += toFixed(share);
    total += windows.shape.cost * static_cast<double>(shares) / kOne;
  }
  return total;
}

double RasterLp::bareWorth() const {
  double total = 0;
  for (std::size_t i = 0; i < worths_.size(); ++i)
    total += worths_[i] * std::max(0.0F, 1 - scaledUp(depths_[i]) / kOne);
  return total;
}

void RasterLp::step(float pace, float discount, Budget& budget) {
  std::ranges::fill(depths_, 0);
  for (Windows& windows : windows_) updateShares(windows, pace, discount);
  updateWeights(dynamics_.coupling / pace);
  budget.spend(stepWork());
}

void RasterLp::updateShares(Windows& windows, float rate, float discount) {
  const Span window = windows.shape.cells;
  const auto width = static_cast<std::size_t>(window.x);
  const float perLoad = rate / kOne * static_cast<float>(dearest_ / windows.shape.cost);
  const float perRoot = rate * discount;
  const float* const shares = windows.shares.data();
  descent_.begin(windows.positions, windows.shares, partOf(narrowest_, kStepBlocksPerSide),
                 {dynamics_.shareBoost, kFastestShare, kLeastShare / cellsIn(window),
                  discount > 0 ? 1 : kMostShare});
  sums_.slide(
      cells_, [ahead = weightsAhead_.data()](std::size_t place) { return toFixed(ahead[place]); },
      windows.positions, window, true,
      [&](std::int32_t row, CellRun run, const std::uint32_t* totals) {
        const auto byLoad = [=](std::size_t i) {
          return perLoad * scaledUp(totals[i + width] - totals[i]) - rate;
        };
        if (perRoot == 0) return descent_.add(row, run, byLoad);
        descent_.add(row, run, [=, share = shares + run.place](std::size_t i) {
          return byLoad(i) + perRoot * roughRoot(share[i]);
        });
      });
  descent_.finish();
  sums_.slide(
      windows.positions, [shares](std::size_t place) { return toFixed(shares[place]); }, cells_,
      window, false,
      [width, depths = depths_.data()](std::int32_t, CellRun run, const std::uint32_t* totals) {
        std::uint32_t* const depth = depths + run.place;
        for (std::size_t i = 0; i < run.length(); ++i) depth[i] += totals[i + width] - totals[i];
      });
}

void RasterLp::updateWeights(float rate) {
  weightsAhead_ = weights_;
  descent_.begin(cells_, weights_, partOf(narrowest_, kStepBlocksPerSide),
                 {dynamics_.weightBoost, kFastestWeight, kLeastWeight * evenWeight_, kMostShare});
  for (std::int32_t row = 0; row < cells_.rows(); ++row) {
    for (const CellRun run : cells_.runsOf(row)) {
      const auto byDepth = [rate, depth = &depths_[run.place]](std::size_t i) {
        return rate - rate / kOne * scaledUp(depth[i]);
      };
      if (worths_.empty()) {
        descent_.add(row, run, byDepth);
        continue;
      }
      // What a weight cannot grow must not count in its block's mean.
      descent_.add(row, run,
                   [byDepth, scale = worthScale_, worth = &worths_[run.place],
                    weight = &weights_[run.place]](std::size_t i) {
                     const float signedRoom = scale * worth[i] / weight[i] - 1;
                     const float room = signedRoom > 0 ? signedRoom : 0;
                     const float own = byDepth(i);
                     return own < room ? own : room;
                   });
    }
  }
  descent_.finish();
  for (std::size_t i = 0; i < worths_.size(); ++i) {
    const float cap = worthScale_ * worths_[i] + kLeastCap;
    weights_[i] = weights_[i] < cap ? weights_[i] : cap;
  }
  const float damping = dynamics_.damping;
  for (std::size_t i = 0; i < weights_.size(); ++i)
    weightsAhead_[i] = weights_[i] + damping * (weights_[i] - weightsAhead_[i]);
}

void RasterLp::levelOut(std::vector<float>& weights, Budget& budget) {
  // Overloads are kept for blocks of cells.
  const Span part = partOf(narrowest_, kLevelBlocksPerSide);
  const Span side{std::max(part.x, kSmallestLevelBlock), std::max(part.y, kSmallestLevelBlock)};
  const auto columns = static_cast<std::size_t>(cells_.columns() / side.x + 1);
  const auto rows = static_cast<std::size_t>(cells_.rows() / side.y + 1);
  std::vector<float> worst(columns * rows);
  for (const Windows& windows : windows_) {
    const Span window = windows.shape.cells;
    const auto scale = static_cast<float>(dearest_ / windows.shape.cost) / kOne;
    const auto note = [&](std::int32_t row, CellRun run, const std::uint32_t* totals) {
      for (std::int64_t first = run.first; first < run.end; first += side.x) {
        const std::int64_t end = std::min<std::int64_t>(first + side.x, run.end);
        std::uint32_t load = 0;
        for (std::int64_t i = first - run.first; i < end - run.first; ++i)
          load = std::max(load, totals[i + window.x] - totals[i]);
        const float overload = scale * static_cast<float>(load);
        const auto left =
            static_cast<std::size_t>(std::max<std::int64_t>(0, first - window.x + 1) / side.x);
        const std::size_t right =
            std::min(columns, static_cast<std::size_t>((end - 1) / side.x + 1));
        for (std::int64_t y = std::max<std::int64_t>(0, row - window.y + 1) / side.y;
             y <= std::min(row, cells_.rows() - 1) / side.y; ++y) {
          float* const blocks = &worst[static_cast<std::size_t>(y) * columns];
          for (std::size_t x = left; x < right; ++x) blocks[x] = std::max(blocks[x], overload);
        }
      }
    };
    sums_.slide(
        cells_, [&](std::size_t place) { return toFixed(weights[place]); }, windows.positions,
        window, true, note);
  }
  cells_.forEach([&](GridPoint cell, std::size_t place) {
    const float overload = worst[static_cast<std::size_t>(cell.y / side.y) * columns +
                                 static_cast<std::size_t>(cell.x / side.x)];
    if (overload > 0) weights[place] /= overload;
  });
  budget.spend(5 * stepWork());
}

}  // namespace rectcover::raster
