#pragma once

#include <optional>

#include "solver/core/run.h"
#include "solver/search/incumbent.h"
#include "solver/search/repair.h"

namespace rectcover::search {

/// Lowers the price of a cover window by window: it frees the rectangles near a random spot, drops
/// the least useful and repairs. Windows and patience grow as the run goes on.
class Improver : public Task {
 public:
  Improver(double share, Incumbent& incumbent, Slider& slider, std::uint64_t seed);
  bool advance(Budget& budget) override;

 private:
  void openWindow(Budget& budget);
  void lower();
  void handIn();

  Incumbent& incumbent_;
  Slider& slider_;
  Random random_;
  std::optional<Repair> repair_;
  Layout freed_;           ///< The window's rectangles as the incumbent has them.
  bool whole_ = false;     ///< The window holds the whole cover.
  bool lowering_ = false;  ///< Else it failed, and seeks another cover at the old price.
  std::int64_t patience_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace rectcover::search
