// Large-neighbourhood search, which lowers the price of a cover: it destroys a part, by dropping
// the least useful rectangle, and repairs it. A large cover is worked on one window at a time, away
// from the other threads' windows. The more work has been done, the longer a repair may take. For
// the method see Hexaly's glossary, "Large Neighborhood Search (LNS)".
#pragma once

#include <optional>

#include "solver/methods/search/repair.h"
#include "solver/methods/search/shared_cover.h"

namespace rectcover::search {

/// Patience is in steps for each rectangle, and shares are of the largest window.
struct NeighbourhoodParameters {
  bool enabled = true;
  std::int64_t wholePatience = 1000;
  std::int64_t mixedPatience = 30;
  /// Many brief repairs drift further than a few long ones.
  std::int64_t windowPatience = 8;
  /// The patience is at least the steps so far, for each rectangle, divided by these.
  std::int64_t wholePatienceLag = 4;
  std::int64_t windowPatienceLag = 40;
  /// Up to this many rectangles, searching them all at once beats windows.
  std::size_t largestWindow = 400;
  /// The same for several sizes, where a trade between sizes pays off only nearby.
  std::size_t largestMixedWindow = 100;
  double leastWindowShare = 0.25;
  double mostWindowShare = 0.8;
  double windowShrink = 0.93;  ///< After each window that another thread holds.
  int windowTries = 12;
  int borderDraws = 50;
};

class LargeNeighbourhoodSearch {
 public:
  LargeNeighbourhoodSearch(const NeighbourhoodParameters& parameters, SharedCover& incumbent,
                           LpPolisher& polisher, std::uint64_t seed);
  bool advance(Budget& budget);

 private:
  void open(Budget& budget);
  /// Moves the rectangles of a window from `cover` to freed_.
  void freeWindow(Placements& cover, std::size_t largest);
  /// Mostly a rectangle on the target's border, since inside there is no waste to win back.
  Box drawOnBorder(const Placements& cover);
  void close();
  void lower();
  bool handIn();

  const NeighbourhoodParameters& parameters_;
  SharedCover& incumbent_;
  LpPolisher& polisher_;
  Random random_;
  std::optional<Repair> repair_;
  Placements freed_;          ///< The rectangles under repair, as the incumbent has them.
  std::optional<Box> claim_;  ///< None while the whole cover is under repair.
  /// False once lowering the price has failed. It then seeks another cover at the old price.
  bool lowering_ = false;
  std::int64_t patience_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace rectcover::search
