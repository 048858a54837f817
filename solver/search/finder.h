#pragma once

#include <functional>
#include <optional>

#include "solver/base/scheduler.h"
#include "solver/search/repair.h"

namespace rectcover::search {

/// Seeks a first cover with a limited stock: it lays one start after another and repairs each for
/// a while, because the time that a repair takes is heavy-tailed.
class Finder : public Task {
 public:
  /// Gets each layout worth keeping, and how many cells it leaves bare; nothing for a cover.
  using Report = std::function<void(const Layout&, std::optional<double> miss)>;

  /// The ground, stock and slider must outlive the task. `start`, if any, is tried first.
  Finder(double share, const Ground& ground, const Stock& stock, Slider& slider, Layout start,
         std::uint64_t seed, Report report);
  bool advance(Budget& budget) override;

 private:
  void restart(Budget& budget);

  const Ground& ground_;
  const Stock& stock_;
  Slider& slider_;
  Layout start_;
  Random random_;
  Report report_;
  std::optional<Repair> repair_;
  std::uint64_t attempts_ = 0;
  double reportedMiss_ = kInfinity;
};

}  // namespace rectcover::search
