#pragma once

#include <mutex>
#include <optional>
#include <vector>

#include "solver/base/scheduler.h"
#include "solver/exact/refutation.h"
#include "solver/goals/setting.h"

namespace rectcover::goals {

/// Up to here the exact search is as likely to decide as the local one.
inline constexpr std::size_t kFewRectangles = 12;

struct Decision {
  Status status = Status::Undecided;
  Layout layout = {};      ///< The cover, or else the best attempt.
  bool fromStart = false;  ///< The cover is the start layout, mended where it had to be.
  Refutation refutation = {};
  std::optional<std::size_t> gridCount = {};
};

/// Where the tasks that seek a cover meet those that seek a proof. Either ends the phase.
class DecisionTable {
 public:
  DecisionTable(Scheduler& scheduler, Decision& decision)
      : scheduler_(scheduler), decision_(decision) {}

  void covered(const Layout& cover);
  void refuted(Refutation refutation);
  /// Keeps the attempt if it leaves less bare than any before, and notes where.
  void missed(const Layout& attempt, double miss, const search::Ground& ground);
  /// The bare points noted after the first `known`.
  std::vector<Point> barePointsAfter(std::size_t known);

 private:
  Scheduler& scheduler_;
  Decision& decision_;
  std::mutex mutex_;
  double miss_ = kInfinity;
  std::vector<Point> barePoints_;
};

}  // namespace rectcover::goals
