#pragma once

#include <memory>
#include <optional>

#include "solver/methods/setcover/part.h"
#include "solver/methods/setcover/shift_search.h"

namespace rectcover::setcover {

/// Lowers the price of a large cover by the shift search, in one window after another and away from
/// the windows of other threads. The more work has been done, the longer it stays in each.
class WindowDescent {
 public:
  /// The part must have a cover, and outlive this object.
  WindowDescent(Part& part, std::uint64_t seed) : part_(part), random_(seed) {}

  bool advance(Budget& budget);

 private:
  void open(Budget& budget);
  /// Moves the rectangles of a window from `cover` to freed_.
  void freeWindow(Placements& cover);
  void close();

  Part& part_;
  Random random_;
  Placements freed_;  ///< The window's rectangles, as the part has them.
  Box claim_;
  std::vector<Index> chosen_;  ///< The part's boxes that they must hold.
  std::optional<BoxIndex> boxes_;
  std::optional<ShiftSearch> search_;
  /// False once lowering the price has failed. It then seeks another cover at the old price.
  bool isLowering_ = false;
  std::int64_t patience_ = 0;
  std::int64_t workLeft_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace rectcover::setcover
