#pragma once

#include <optional>

#include "solver/base/scheduler.h"
#include "solver/search/incumbent.h"
#include "solver/search/repair.h"

namespace rectcover::search {

/// Lowers the price of a cover: it drops the least useful rectangle and repairs, again and again.
/// A large cover is worked on one window at a time, away from the other threads' windows.
/// The more work has been done, the longer a repair may take.
class Improver : public Task {
 public:
  Improver(double share, Incumbent& incumbent, Slider& slider, std::uint64_t seed);
  bool advance(Budget& budget) override;

 private:
  void open(Budget& budget);
  /// Moves the rectangles of a window from `cover` to freed_.
  void freeWindow(Layout& cover);
  /// Mostly a rectangle on the target's border, since inside there is no waste to win back.
  Box drawOnBorder(const Layout& cover);
  void close();
  void lower();
  bool handIn();

  Incumbent& incumbent_;
  Slider& slider_;
  Random random_;
  std::optional<Repair> repair_;
  Layout freed_;              ///< The rectangles under repair, as the incumbent has them.
  std::optional<Box> claim_;  ///< None while the whole cover is under repair.
  bool lowering_ = false;     ///< Else that failed, and it seeks another cover at the old price.
  std::int64_t patience_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace rectcover::search
