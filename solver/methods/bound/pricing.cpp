#include "solver/methods/bound/pricing.h"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "solver/methods/bound/block_sweep.h"

namespace rectcover::bound {
namespace {

using FloatSweep = BlockSweep<float>;

auto weightsIn(std::span<const WeightedSpot> spots) {
  return [spots](std::uint32_t number) { return static_cast<float>(spots[number].weight); };
}

class HeavySweep {
 public:
  std::vector<WeightedWindow> run(double least, std::int64_t perSide) {
    std::vector<WeightedWindow> found;
    const Span cell{sweep.reach.x / perSide + 1, sweep.reach.y / perSide + 1};
    const std::int64_t floor = sweep.strip.middle - sweep.reach.y - 1;
    while (sweep.nextBlock()) {
      findHeaviestOfLanes();
      chosen_.assign(static_cast<std::size_t>(perSide * perSide), sweep.used);
      for (std::size_t lane = 0; lane < sweep.used; ++lane) {
        if (heaviest_[lane] <= least) continue;
        const auto x = static_cast<std::uint32_t>(sweep.strip.xs[anchors_[lane]] -
                                                  sweep.strip.xs[sweep.firstAnchor]);
        const auto y = static_cast<std::uint32_t>(sweep.bottoms[lane] - floor);
        std::size_t& choice = chosen_[y / static_cast<std::uint32_t>(cell.y) * perSide +
                                      x / static_cast<std::uint32_t>(cell.x)];
        if (choice == sweep.used || heaviest_[lane] > heaviest_[choice]) choice = lane;
      }
      for (const std::size_t lane : chosen_) {
        if (lane < sweep.used) found.push_back({centred(lane), heaviest_[lane]});
      }
    }
    return found;
  }

  FloatSweep sweep;

 private:
  /// Among the windows that hold the lane's own spot.
  void findHeaviestOfLanes() {
    const std::size_t lanes = sweep.lanes();
    heaviest_.assign(lanes, 0);
    anchors_.assign(lanes, 0);
    std::size_t before = 0;
    sweep.forEachAnchor([&](std::size_t anchor) {
      const auto first = static_cast<std::int32_t>(anchor);
      const auto last = static_cast<std::int32_t>(sweep.entered) - 1;
      // Unless a spot came in, this window holds part of the one before.
      if (std::exchange(before, sweep.entered) == sweep.entered) return;
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        const float any = sweep.loads[lane];
        const float load = FloatSweep::isBetween(sweep.lowest[lane], first, last) ? any : 0;
        const float old = heaviest_[lane];
        const std::int32_t oldAnchor = anchors_[lane];
        anchors_[lane] = oldAnchor + (first - oldAnchor) * static_cast<std::int32_t>(load > old);
        heaviest_[lane] = std::max(old, load);
      }
      sweep.nanoseconds += 8 + lanes / 2;
    });
  }

  PlacedSpan centred(std::size_t lane) {
    const Strip& strip = sweep.strip;
    const auto anchor = static_cast<std::size_t>(anchors_[lane]);
    const std::int32_t bottom = sweep.bottoms[lane];
    const auto ceiling = static_cast<std::int32_t>(bottom + sweep.reach.y);
    const auto isHeld = [&](std::size_t i) {
      return FloatSweep::isBetween(strip.ys[i], bottom, ceiling);
    };
    std::size_t first = anchor;
    std::size_t last = sweep.endOfReach(anchor, sweep.lowest[lane]) - 1;
    while (!isHeld(first)) ++first;
    while (!isHeld(last)) --last;
    std::int32_t top = bottom;
    for (std::size_t i = first; i <= last; ++i) top = std::max(top, isHeld(i) ? strip.ys[i] : 0);
    sweep.nanoseconds += 60 + last - first;
    return {{strip.xs[first] - (sweep.reach.x - (strip.xs[last] - strip.xs[first])) / 2,
             bottom - (sweep.reach.y - (top - bottom)) / 2},
            sweep.reach};
  }

  std::vector<float> heaviest_;
  std::vector<std::int32_t> anchors_;
  std::vector<std::size_t> chosen_;
};

class PeakSweep {
 public:
  /// An anchor is in the windows of those before it, and any later spot in those of the last few.
  void run(std::span<float> peaks) {
    while (sweep.nextBlock()) {
      if (sweep.used == 0) continue;
      heaviest_.assign(sweep.lanes(), 0);
      sweep.forEachAnchor([&](std::size_t anchor) {
        takeLoads();
        notePeak(anchor, peaks[anchor]);
      });
      heaviest_.assign(sweep.lanes(), 0);
      takeLoads();
      std::size_t anchor = sweep.endOfAnchors - 1;
      for (std::size_t spot = sweep.entered; spot-- > sweep.endOfAnchors;) {
        while (sweep.reaches(anchor - 1, spot)) {
          --anchor;
          sweep.add(anchor, sweep.weights[anchor]);
        }
        takeLoads();
        notePeak(spot, peaks[spot]);
        sweep.add(spot, -sweep.weights[spot]);
      }
    }
  }

  FloatSweep sweep;

 private:
  void takeLoads() {
    const std::size_t lanes = sweep.lanes();
    for (std::size_t lane = 0; lane < lanes; ++lane)
      heaviest_[lane] = std::max(heaviest_[lane], sweep.loads[lane]);
  }

  /// Positive floats compare as their bits do, and only whole numbers give vector code here.
  void notePeak(std::size_t spot, float& peak) {
    const std::int32_t y = sweep.strip.ys[spot];
    const auto least = static_cast<std::int32_t>(y - sweep.reach.y);
    const std::size_t lanes = sweep.lanes();
    auto most = std::bit_cast<std::int32_t>(peak);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const std::int32_t holds = FloatSweep::isBetween(sweep.bottoms[lane], least, y) ? -1 : 0;
      most = std::max(most, std::bit_cast<std::int32_t>(heaviest_[lane]) & holds);
    }
    peak = std::bit_cast<float>(most);
    sweep.nanoseconds += 10 + lanes / 2;
  }

  std::vector<float> heaviest_;
};

}  // namespace

std::vector<WeightedWindow> heavyWindows(const Strips& strips, std::span<const WeightedSpot> spots,
                                         Span reach, double least, std::int64_t perSide,
                                         Budget& budget) {
  std::vector<std::vector<WeightedWindow>> ofStrips(strips.size());
  strips.inParallel<HeavySweep>(budget, [&](std::size_t strip, HeavySweep& heavy) {
    heavy.sweep.begin(strips[strip], reach, weightsIn(spots));
    ofStrips[strip] = heavy.run(least, perSide);
    return heavy.sweep.nanoseconds;
  });
  std::vector<WeightedWindow> windows;
  for (const auto& found : ofStrips) windows.insert(windows.end(), found.begin(), found.end());
  return windows;
}

std::vector<float> peakLoads(const Strips& strips, std::span<const WeightedSpot> spots, Span reach,
                             Budget& budget) {
  const std::span numbers = strips.numbers();
  std::vector<float> inStrips(numbers.size());
  strips.inParallel<PeakSweep>(budget, [&](std::size_t strip, PeakSweep& peak) {
    peak.sweep.begin(strips[strip], reach, weightsIn(spots));
    peak.run(std::span(inStrips).subspan(strips[strip].first));
    return peak.sweep.nanoseconds;
  });
  std::vector<float> peaks(spots.size());
  for (std::size_t i = 0; i < numbers.size(); ++i)
    peaks[numbers[i]] = std::max(peaks[numbers[i]], inStrips[i]);
  return peaks;
}

}  // namespace rectcover::bound
