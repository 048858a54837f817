#include "solver/methods/raster/raster_lp.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "solver/methods/raster/block_descent.h"
#include "solver/methods/raster/strip_sums.h"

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
/// Less is not worth waking another thread for.
constexpr std::int64_t kLeastBandWork = 100;

/// Halves the exponent, which is within 6% of the root.
template <typename Lanes>
typename Lanes::Floats roughRoot(const typename Lanes::Floats& values) {
  const auto bits = loaded<typename Lanes::Words>(&values) + std::bit_cast<std::uint32_t>(1.0F);
  const auto halved = bits >> 1U;
  return loaded<typename Lanes::Floats>(&halved);
}

float cellsIn(Span window) { return static_cast<float>(window.x) * static_cast<float>(window.y); }

Span stepBlockFor(std::span<const WindowShape> shapes) {
  Span least = shapes.front().cells;
  for (const WindowShape& shape : shapes)
    least = {std::min(least.x, shape.cells.x), std::min(least.y, shape.cells.y)};
  const auto width =
      static_cast<std::uint64_t>(std::max<std::int64_t>(1, least.x / kStepBlocksPerSide));
  return {static_cast<std::int64_t>(std::bit_floor(width)),
          (least.y + kStepBlocksPerSide - 1) / kStepBlocksPerSide};
}

std::vector<float> evenlySpread(const Strips& strips, const Raster& raster, float value) {
  return strips.packed(raster, std::vector(raster.cells(), value));
}

/// What one thread needs to take a step on strips.
struct StripRoom {
  explicit StripRoom(const Strips& strips)
      : sums(strips.columns() * static_cast<std::size_t>(strips.height())),
        rates((static_cast<std::size_t>(strips.block().x) + kMostLanes) *
              static_cast<std::size_t>(strips.height())) {}

  std::vector<std::uint32_t> sums;
  std::vector<float> rates;
};

}  // namespace

double stepWorkPerCell(std::size_t shapes) {
  return 1e-3 * (0.5 + 1.5 * static_cast<double>(shapes));
}

RasterLp::RasterLp(Raster cells, std::span<const WindowShape> shapes,
                   const RasterDynamics& dynamics, Budget& budget)
    : cells_(std::move(cells)),
      dynamics_(dynamics),
      dearest_(std::ranges::max(shapes, {}, &WindowShape::cost).cost),
      strips_(cells_, stepBlockFor(shapes)) {
  std::size_t work = strips_.size();
  for (const WindowShape& shape : shapes) {
    const float held = cellsIn(shape.cells);
    Raster positions = cells_.touchingWindows(shape.cells);
    Strips strips(positions, strips_.block());
    work += strips.size() + strips_.size() +
            (strips.runCount() + strips_.runCount()) *
                (50 + static_cast<std::size_t>(shape.cells.x) / 3);
    auto shares = evenlySpread(strips, positions, 1 / (held * static_cast<float>(shapes.size())));
    shares_.push_back({std::move(strips), std::move(shares)});
    windows_.push_back({shape, std::move(positions)});
    evenWeight_ = std::min(evenWeight_, static_cast<float>(shape.cost / dearest_) / held);
  }
  weights_ = evenlySpread(strips_, cells_, evenWeight_);
  weightsAhead_ = weights_;
  stepWork_ = 2 + static_cast<std::int64_t>(work / 1800);
  budget.spend(8 * stepWork_);
}

void RasterLp::averageNextStep(float share) {
  if (meanWeights_.empty()) meanWeights_ = weights_;
  averaging_ = share;
}

void RasterLp::setWorths(std::span<const float> worths) {
  worths_ = strips_.packed(cells_, worths);
  depths_.resize(worths_.size());
}

double RasterLp::cost() const {
  double total = 0;
  for (std::size_t shape = 0; shape < shares_.size(); ++shape) {
    std::uint64_t shares = 0;
    for (const float share : shares_[shape].values) shares += OneLane::toWords(share * kFixedOne);
    total += windows_[shape].shape.cost * static_cast<double>(shares) / kFixedOne;
  }
  return total;
}

double RasterLp::bareWorth() const {
  double total = 0;
  for (std::size_t i = 0; i < worths_.size(); ++i)
    total += worths_[i] * std::max(0.0F, 1 - OneLane::toFloats(depths_[i]) / kFixedOne);
  return total;
}

std::vector<float> RasterLp::meanWeights() const {
  return strips_.unpacked(cells_, meanWeights_.empty() ? weights_ : meanWeights_);
}

std::vector<float> RasterLp::sharesOf(std::size_t shape) const {
  return shares_[shape].strips.unpacked(windows_[shape].positions, shares_[shape].values);
}

void RasterLp::step(float pace, float discount, Budget& budget) {
  const std::vector<std::int32_t> bands = strips_.bands(std::min<std::size_t>(
      budget.threads(), static_cast<std::size_t>(stepWork_ / (2 * kLeastBandWork))));
  budget.inParallel(bands.size() - 1, [&](std::size_t i, const Budget& own) {
    for (std::size_t shape = 0; shape < shares_.size(); ++shape)
      updateShares(shape, {bands[i], bands[i + 1]}, pace, discount, own);
  });
  budget.inParallel(bands.size() - 1, [&](std::size_t i, const Budget& own) {
    updateWeights({bands[i], bands[i + 1]}, dynamics_.coupling / pace, own);
  });
  averaging_ = 0;
  budget.spend(stepWork_);
}

void RasterLp::updateShares(std::size_t shape, Band band, float rate, float discount,
                            const Budget& budget) {
  const Span window = windows_[shape].shape.cells;
  const auto cheapness = static_cast<float>(dearest_ / windows_[shape].shape.cost);
  const StepRule rule{dynamics_.shareBoost, kFastestShare, kLeastShare / cellsIn(window),
                      discount > 0 ? 1 : kMostShare};
  const Strips& strips = shares_[shape].strips;
  float* const shares = shares_[shape].values.data();
  StripSums loads(strips_, weightsAhead_, strips, window, true);
  StripRoom room(strips);
  withLanes(budget.parameters<LaneParameters>(), [&]<typename Lanes>(Lanes) {
    using Floats = typename Lanes::Floats;
    const Floats base = Lanes::all(rate);
    const Floats perLoad = Lanes::all(rate / kFixedOne * cheapness);
    const Floats perRoot = Lanes::all(rate * discount);
    for (std::int32_t strip = band.first; strip < band.end; ++strip) {
      if (strips.runsOf(strip).empty()) continue;
      const auto [first, end] = strips.placesOf(strip);
      std::fill_n(room.sums.begin(), end - first, 0);
      loads.addTo<Lanes>(room.sums.data(), strip);
      const auto rateAt = [=, first = first, sums = room.sums.data()](std::size_t place,
                                                                      const Floats& share) {
        const auto load = loaded<typename Lanes::Words>(sums + (place - first));
        return perLoad * Lanes::toFloats(load) - base + perRoot * roughRoot<Lanes>(share);
      };
      descend<Lanes>(strips, strip, shares, rule, room.rates.data(), rateAt,
                     [](std::size_t, const Floats&, const Floats& next) { return next; });
    }
  });
}

void RasterLp::updateWeights(Band band, float rate, const Budget& budget) {
  const StepRule rule{dynamics_.weightBoost, kFastestWeight, kLeastWeight * evenWeight_,
                      kMostShare};
  std::vector<StripSums> depths;
  depths.reserve(shares_.size());
  for (std::size_t shape = 0; shape < shares_.size(); ++shape) {
    depths.emplace_back(shares_[shape].strips, shares_[shape].values, strips_,
                        windows_[shape].shape.cells, false);
  }
  StripRoom room(strips_);
  const float* const worths = worths_.empty() ? nullptr : worths_.data();
  float* const means = averaging_ > 0 ? meanWeights_.data() : nullptr;
  withLanes(budget.parameters<LaneParameters>(), [&]<typename Lanes>(Lanes) {
    using Floats = typename Lanes::Floats;
    const Floats base = Lanes::all(rate);
    const Floats perDepth = Lanes::all(rate / kFixedOne);
    const auto capAt = [worths, scale = Lanes::all(worthScale_)](std::size_t place) {
      return scale * loaded<Floats>(worths + place) + kLeastCap;
    };
    const auto finish = [=, damping = Lanes::all(dynamics_.damping), ahead = weightsAhead_.data(),
                         averaging = Lanes::all(averaging_)](
                            std::size_t place, const Floats& before, const Floats& wanted) {
      const Floats next = worths == nullptr ? wanted : lesser(wanted, capAt(place));
      store(ahead + place, next + damping * (next - before));
      if (means != nullptr) {
        const auto mean = loaded<Floats>(means + place);
        store(means + place, mean + averaging * (next - mean));
      }
      return next;
    };
    for (std::int32_t strip = band.first; strip < band.end; ++strip) {
      if (strips_.runsOf(strip).empty()) continue;
      const auto [first, end] = strips_.placesOf(strip);
      std::uint32_t* const sums = worths == nullptr ? room.sums.data() : &depths_[first];
      std::fill_n(sums, end - first, 0);
      for (StripSums& ofShape : depths) ofShape.addTo<Lanes>(sums, strip);
      const float* const coming = weightsAhead_.data() + strips_.lookAheadOf(strip);
      const auto rateAt = [=, first = first](std::size_t place, const Floats& weight) {
        prefetch(coming + place);
        const auto depth = loaded<typename Lanes::Words>(sums + (place - first));
        const Floats own = base - perDepth * Lanes::toFloats(depth);
        if (worths == nullptr) return own;
        // What a weight cannot grow must not count in its block's mean.
        const Floats most = capAt(place) / greater(weight, Lanes::all(kLeastCap)) - 1;
        return lesser(own, greater(most, Floats{}));
      };
      descend<Lanes>(strips_, strip, weights_.data(), rule, room.rates.data(), rateAt, finish);
    }
  });
}

}  // namespace rectcover::raster
