#pragma once

#include <atomic>
#include <functional>
#include <span>
#include <vector>

#include "solver/methods/search/incumbent.h"
#include "solver/methods/setcover/branch_and_bound.h"
#include "solver/methods/setcover/coverage_counts.h"
#include "solver/methods/setcover/part_cover.h"

namespace rectcover::setcover {

/// Boxes that share no rectangle with any others, and the best that is known of them.
struct Part {
  Part(std::vector<Box> members, const Stock& available, std::function<void()> onProgress)
      : boxes(std::move(members), available.longest().y),
        stock(available),
        cover(boxes, stock, std::move(onProgress)),
        gainedWeights(boxes.size()) {}

  [[nodiscard]] bool settled() const { return reaches(cover.bound(), cover.value()); }
  /// Keeps the rectangles if they are the best cover, or the best attempt at one.
  void offer(const CoverageCounts& counts);

  BoxIndex boxes;
  const Stock& stock;
  PartCover cover;
  search::Incumbent attempt{{}, 0, [] {}};  ///< Its value is the number of bare boxes.
  /// What each box has gained in the windows of the shift search.
  std::vector<std::atomic<Index>> gainedWeights;
};

/// Gives a part its first cover, from the start, greedily or in rows or columns, and its first
/// bound.
void begin(Part& part, std::span<const Placement> start, std::uint64_t seed, Budget& budget);

}  // namespace rectcover::setcover
