#pragma once

#include "solver/base/budget.h"
#include "solver/methods/exact/activity.h"
#include "solver/methods/exact/grouping.h"
#include "solver/methods/exact/step_log.h"

namespace rectcover::exact {

/// Draws the conclusions that need no case split: a witness with one group to go to goes there.
/// All of it is in whole numbers, and each conclusion is logged as a step of the proof.
class Propagator {
 public:
  Propagator(const WitnessPool& pool, const Extents& bounds, Activity& activity, StepLog& log,
             WorkMeter& meter)
      : pool_(pool), bounds_(bounds), activity_(activity), log_(log), meter_(meter) {}

  /// False when the case holds no cover. Otherwise each bare witness has two ways or more.
  bool run(Grouping& grouping, const Selection& selection);

 private:
  bool raiseWalls(Grouping& grouping);
  bool updateKinds(Grouping& grouping, const Selection& selection);
  void updateReach(Grouping& grouping, Group& group);
  void applyExclusions(Grouping& grouping) const;
  bool findForced(Grouping& grouping, bool canOpen, WitnessSet& forced);
  void openGroup(Grouping& grouping, const WitnessSet& unreached);
  void putForced(Grouping& grouping, const WitnessSet& forced);
  /// Logs the end of the case, and returns false.
  bool close(WitnessId culprit);

  const WitnessPool& pool_;
  Extents bounds_;
  Activity& activity_;
  StepLog& log_;
  WorkMeter& meter_;
};

}  // namespace rectcover::exact
