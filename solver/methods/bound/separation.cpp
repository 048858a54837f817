#include "solver/methods/bound/separation.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "solver/methods/bound/bands.h"

namespace rectcover::bound {
namespace {

/// Depths are whole numbers of these steps, so that taking a window away leaves no trace.
constexpr double kDepthSteps = 0x1p20;
constexpr double kSamplesWorthLayer = 150;
constexpr std::size_t kMostSeparationPieces = 32;

/// How many layers to a period balance the work for each layer against that for each sample.
std::int64_t layersFor(std::span<const Sample> fromLeft, Span period) {
  // The samples that share a cell with a typical one, going by a few columns of cells.
  constexpr std::size_t kProbes = 8;
  double crowd = 0;
  for (std::size_t probe = 0; probe < kProbes && !fromLeft.empty(); ++probe) {
    const std::size_t first = (2 * probe + 1) * fromLeft.size() / (2 * kProbes);
    const Sample from = fromLeft[first];
    for (std::size_t i = first; i < fromLeft.size() && fromLeft[i].x - from.x < period.x; ++i)
      crowd += 2 * std::abs(std::int64_t{fromLeft[i].y} - from.y) < period.y ? 1 : 0;
  }
  return 1 + static_cast<std::int64_t>(std::sqrt(crowd / kProbes / kSamplesWorthLayer));
}

}  // namespace

class SamplePool::RowSearch {
 public:
  RowSearch(const SamplePool& pool, std::int64_t perSide, double depth)
      : pool_(pool),
        perSide_(perSide),
        enough_(static_cast<std::int32_t>(std::llrint(depth * kDepthSteps))) {}

  void search(std::size_t row, std::span<const WeightedWindow> cover,
              std::span<const Keyed> meeting, std::vector<WeightedSpot>& result) {
    const std::span layers = std::span(pool_.layers_)
                                 .subspan(pool_.firstLayers_[row],
                                          pool_.firstLayers_[row + 1] - pool_.firstLayers_[row]);
    found_.clear();
    for (const Layer& layer : layers) {
      const std::size_t size = layer.end - layer.first;
      xs_ = std::span(pool_.xs_).subspan(layer.first, size);
      ys_ = std::span(pool_.ys_).subspan(layer.first, size);
      depths_.assign(size, 0);
      rises_.assign(size + 1, 0);
      for (const Keyed window : meeting) add(cover[window.number], layer);
      findBarest();
      meter.add(50 + 2 * meeting.size() + 4 * size);
    }
    if (layers.size() > 1) {
      std::ranges::sort(found_, {}, [](const Bare& bare) {
        return std::tie(bare.cell, bare.depth, bare.sample.y, bare.sample.x);
      });
      const auto sameCell = [](const Bare& a, const Bare& b) { return a.cell == b.cell; };
      found_.erase(std::unique(found_.begin(), found_.end(), sameCell), found_.end());
    }
    for (const auto& [cell, depth, sample] : found_)
      result.push_back({{sample.x, sample.y}, depth / kDepthSteps});
  }

  WorkMeter meter;

 private:
  struct Bare {
    std::int64_t cell = 0;
    std::int32_t depth = 0;
    Sample sample;
  };

  void add(const WeightedWindow& share, const Layer& layer) {
    const PlacedSpan& window = share.window;
    const GridPoint high = window.high();
    if (high.y < layer.lowest || window.low.y > layer.highest) return;
    const auto amount = static_cast<std::uint32_t>(std::min(share.weight, 1.0) * kDepthSteps);
    const std::size_t first = firstFrom(xs_, window.low.x);
    const std::size_t end = firstFrom(xs_, high.x + 1);
    meter.add(35);
    if (window.low.y <= layer.lowest && layer.highest <= high.y) {
      rises_[first] += amount;
      rises_[end] -= amount;
      return;
    }
    const auto bottom = static_cast<std::uint32_t>(window.low.y);
    const auto height = static_cast<std::uint32_t>(window.reach.y);
    for (std::size_t i = first; i < end; ++i)
      depths_[i] += static_cast<std::uint32_t>(ys_[i]) - bottom <= height ? amount : 0;
    meter.add(10 + (end - first) / 4);
  }

  void findBarest() {
    const Span period = pool_.period_;
    const std::int64_t floor = ys_.front() - ys_.front() % period.y;
    const double levelsPerUnit = static_cast<double>(perSide_) / static_cast<double>(period.y);
    std::uint32_t level = 0;
    for (std::size_t i = 0; i < xs_.size();) {
      const std::int64_t column = xs_[i] * perSide_ / period.x;
      const std::int64_t end = ((column + 1) * period.x + perSide_ - 1) / perSide_;
      barest_.assign(static_cast<std::size_t>(perSide_), {std::int64_t{enough_} << 32U, 0});
      for (; i < xs_.size() && xs_[i] < end; ++i) {
        level += rises_[i];
        // Of equally bare samples, the lowest.
        const std::int64_t rank = std::int64_t{level + depths_[i]} << 32U | ys_[i];
        auto& [least, place] =
            barest_[static_cast<std::size_t>(static_cast<double>(ys_[i] - floor) * levelsPerUnit)];
        place = rank < least ? i : place;
        least = std::min(least, rank);
      }
      for (std::int64_t part = 0; part < perSide_; ++part) {
        const auto [least, place] = barest_[static_cast<std::size_t>(part)];
        const auto depth = static_cast<std::int32_t>(least >> 32U);
        if (depth < enough_)
          found_.push_back({column * perSide_ + part, depth, {ys_[place], xs_[place]}});
      }
      meter.add(25);
    }
  }

  const SamplePool& pool_;
  std::int64_t perSide_;
  std::int32_t enough_;
  std::span<const std::int32_t> xs_;
  std::span<const std::int32_t> ys_;
  std::vector<std::uint32_t> depths_;
  std::vector<std::uint32_t> rises_;  ///< In depth, from each sample on.
  std::vector<std::pair<std::int64_t, std::size_t>> barest_;
  std::vector<Bare> found_;
};

SamplePool::SamplePool(std::span<const Sample> samples, Span typical, Budget& budget)
    : period_{typical.x + 1, typical.y + 1} {
  std::vector<Keyed> order(samples.size());
  for (std::uint32_t i = 0; i < samples.size(); ++i)
    order[i] = {static_cast<std::uint32_t>(samples[i].x), i};
  sortByKey(order);
  std::vector<Sample> fromLeft(samples.size());
  for (std::size_t i = 0; i < order.size(); ++i) fromLeft[i] = samples[order[i].number];
  const std::int64_t layers = std::min(period_.y, layersFor(fromLeft, period_));
  for (std::uint32_t i = 0; i < fromLeft.size(); ++i)
    order[i] = {static_cast<std::uint32_t>(fromLeft[i].y * layers / period_.y), i};
  sortByKey(order);

  xs_.reserve(order.size());
  ys_.reserve(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    const Sample sample = fromLeft[order[i].number];
    if (i == 0 || order[i].key != order[i - 1].key) {
      if (i == 0 || order[i].key / layers != order[i - 1].key / layers) {
        firstLayers_.push_back(layers_.size());
        topsOfRows_.push_back(sample.y);
      }
      layers_.push_back({size(), size(), sample.y, sample.y});
    } else if (sample == Sample{ys_.back(), xs_.back()}) {
      continue;
    }
    xs_.push_back(sample.x);
    ys_.push_back(sample.y);
    Layer& layer = layers_.back();
    layer = {layer.first, size(), std::min(layer.lowest, sample.y),
             std::max(layer.highest, sample.y)};
    topsOfRows_.back() = layer.highest;
  }
  firstLayers_.push_back(layers_.size());
  budget.spend(5 + std::ssize(samples) / 40);
}

std::vector<WeightedSpot> SamplePool::mostViolated(std::span<const WeightedWindow> cover,
                                                   std::int64_t perSide, double depth,
                                                   Budget& budget) const {
  const std::size_t rows = topsOfRows_.size();
  std::vector<Keyed> meeting;
  meeting.reserve(2 * cover.size());
  for (std::uint32_t i = 0; i < cover.size(); ++i) {
    const PlacedSpan& window = cover[i].window;
    for (std::size_t row = firstFrom(topsOfRows_, window.low.y);
         row < rows && layers_[firstLayers_[row]].lowest <= window.high().y; ++row)
      meeting.push_back({static_cast<std::uint32_t>(row), i});
  }
  sortByKey(meeting);
  budget.spend(1 + std::ssize(meeting) / 70);

  const std::size_t pieces =
      std::min({rows, kMostSeparationPieces, 1 + meeting.size() / 4000 + size() / 40'000});
  std::vector<std::vector<WeightedSpot>> ofPieces(pieces);
  budget.inParallel(pieces, [&](std::size_t piece, Budget& own) {
    RowSearch search(*this, perSide, depth);
    for (std::size_t row = piece * rows / pieces; row < (piece + 1) * rows / pieces; ++row) {
      const auto [first, end] =
          std::equal_range(meeting.begin(), meeting.end(), Keyed{static_cast<std::uint32_t>(row)},
                           [](Keyed a, Keyed b) { return a.key < b.key; });
      search.search(row, cover, std::span(first, end), ofPieces[piece]);
    }
    own.spend(search.meter.take());
  });
  std::vector<WeightedSpot> result;
  for (const auto& found : ofPieces) result.insert(result.end(), found.begin(), found.end());
  return result;
}

}  // namespace rectcover::bound
