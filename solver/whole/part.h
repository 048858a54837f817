#pragma once

#include <functional>
#include <span>
#include <vector>

#include "solver/search/incumbent.h"
#include "solver/whole/branch_and_bound.h"
#include "solver/whole/holdings.h"

namespace rectcover::whole {

/// Boxes that share no rectangle with any others, and the best that is known of them.
struct Part {
  Part(std::vector<Box> members, const Stock& available, std::function<void()> onProgress)
      : boxes(std::move(members), available.longest().y),
        stock(available),
        cover({}, 0, std::move(onProgress)) {}

  [[nodiscard]] bool settled() const { return reaches(cover.bound(), cover.value()); }
  /// Keeps the rectangles if they are the best cover, or the best attempt at one.
  void offer(const Holdings& holdings);

  BoxIndex boxes;
  const Stock& stock;
  search::Incumbent cover;
  search::Incumbent attempt{{}, 0, [] {}};  ///< Its value is the number of bare boxes.
};

/// Groups of the boxes, by their indices, such that no rectangle of these sides holds boxes of two.
std::vector<std::vector<Index>> independentGroups(std::span<const Box> boxes, Point longest,
                                                  const Budget& budget);

/// Gives a part its first cover, from the start or from rows or columns, and its first bound.
void begin(Part& part, std::span<const Placement> start, std::uint64_t seed, Budget& budget);

}  // namespace rectcover::whole
