// Large-neighbourhood search, which lowers the price of a cover: it destroys a part, by dropping
// the least useful rectangle, and repairs it. A large cover is worked on one window at a time, away
// from the other threads' windows. The more work has been done, the longer a repair may take. For
// the method see Hexaly's glossary, "Large Neighborhood Search (LNS)".
#pragma once

#include <optional>

#include "solver/search/repair.h"
#include "solver/search/shared_cover.h"

namespace rectcover::search {

class LargeNeighbourhoodSearch {
 public:
  LargeNeighbourhoodSearch(SharedCover& incumbent, LpPolisher& polisher, std::uint64_t seed);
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
