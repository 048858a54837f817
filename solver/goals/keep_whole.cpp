#include "solver/goals/keep_whole.h"

#include <algorithm>
#include <string>
#include <utility>

#include "rectcover/target.h"
#include "solver/base/tuning.h"
#include "solver/goals/keep_whole_factor.h"
#include "solver/goals/keep_whole_rest.h"
#include "solver/goals/reasons.h"
#include "solver/goals/validation.h"
#include "solver/verify/cover/final_check.h"

namespace rectcover::goals {
namespace {

void refuseWhatCannotKeepWhole(const Problem& problem) {
  const auto refuse = [](const std::string& option, const std::string& cure) {
    throw InvalidProblem("Keeping every feature whole does not work together with " + option +
                         ". " + cure + ", or let features be cut.");
  };
  if (problem.goal == Goal::WidestMargin)
    refuse("the widest margin as the goal", "Give a margin and choose another goal");
  if (problem.searchAngle) refuse("the search for the best angle", "Give an angle");
  if (problem.tidyRows) refuse("tidy rows", "Allow free placement");
}

/// Any cover, the fewest rectangles or the lowest cost. Prices leave out the locked rectangles.
class CheapestWholeCover {
 public:
  explicit CheapestWholeCover(const WholeFrame& frame)
      : frame_(frame),
        scheduler_(frame.scheduler),
        anyWillDo_(frame.problem.goal == Goal::AnyCover),
        lockedPrice_(frame.priceOf(frame.locked)),
        demands_(frame.demands()) {
    result_.angle = frame.problem.angle;
    result_.tooLarge = std::move(demands_.tooLarge);
  }

  Result solve() {
    if (!frame_.start.empty()) offer(frame_.start);
    if (!isDone()) search();
    if (result_.status == Status::Covered) {
      result_.partial.clear();
      result_.witnesses.clear();
      const double unit = frame_.prices.unit;
      frame_.describe(result_, (bound_ + lockedPrice_) * unit,
                      1e-9 * (price_ + lockedPrice_) * unit);
    } else if (bound_ == kInfinity) {
      result_.status = Status::Impossible;
      if (result_.reason.empty()) {
        result_.reason =
            "These rectangles cannot cover the target with each feature whole in one of them. Add "
            "rectangles, or give larger ones.";
      }
    } else {
      result_.reason = failedCheck_ ? kFailedCheckReason : undecidedReason(scheduler_);
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool isDone() const {
    return scheduler_.cancelled() || bound_ >= price_ || (anyWillDo_ && price_ < kInfinity);
  }

  /// Takes a cheaper layout if it passes the final check. So a start that nothing beats stays.
  bool offer(Placements layout) {
    const double price = frame_.priceOf(layout) - lockedPrice_;
    if (price >= price_ * (1 - 1e-12)) return true;
    if (layout.size() > kMaxRectangles)
      refuseAsTooMany(frame_.problem, static_cast<double>(layout.size()));
    if (!acceptCover(frame_.problem, std::move(layout), result_, scheduler_.essential()))
      return false;
    price_ = std::max(0.0, price);
    return true;
  }

  void search() {
    Placements restCover;
    bool suffices = true;
    const bool hasRest = vertexCount(demands_.rest) > 0;
    if (hasRest) {
      Result rest = coverRest(frame_, demands_);
      if (rest.status == Status::Impossible) {
        bound_ = kInfinity;
        result_.reason =
            "Even by themselves, the features that cannot be kept whole cannot be "
            "covered. " +
            rest.reason;
      } else if (rest.lowerBound) {
        bound_ = std::max(0.0, *rest.lowerBound / frame_.prices.unit - lockedPrice_);
      }
      suffices = rest.status == Status::Covered;
      result_.partial = std::move(rest.partial);
      result_.witnesses = std::move(rest.witnesses);
      restCover = std::move(rest.rectangles);
      std::erase_if(restCover, [](const Placement& placement) { return placement.locked; });
    }
    const bool isExact = !hasRest && demands_.necessary == demands_.sufficient;
    if (suffices) coverSufficient(restCover, isExact);
    if (!isExact && !isDone()) boundByNecessary();
  }

  /// Leaves time to centre and check a cover of these boxes.
  bool beginStage(double share, std::size_t boxes) {
    scheduler_.reserve(tuning::secondsToKeepWhole(
        static_cast<double>(boxes), static_cast<double>(vertexCount(frame_.problem.target))));
    return scheduler_.beginStage(share);
  }

  void coverSufficient(const Placements& restCover, bool isExact) {
    const std::vector<Box>& boxes = demands_.sufficient;
    whole::SetCoverProblem setCover = frame_.setCoverOf(boxes, 1);
    if (!restCover.empty()) setCover.start = restCover;
    setCover.anyWillDo = anyWillDo_;
    setCover.enoughBound = price_;
    setCover.onProgress = [&](std::size_t count, double price, double bound) {
      const double unit = frame_.prices.unit;
      frame_.announce(count + frame_.locked.size(), (price + lockedPrice_) * unit,
                      ((isExact ? bound : bound_) + lockedPrice_) * unit);
    };
    beginStage(isExact ? 1 : tuning::kSufficientShare, boxes.size());
    const whole::SetCoverResult found = whole::solveSetCover(scheduler_, setCover);
    if (isExact) bound_ = found.bound;
    Placements layout = frame_.restored(found.layout, boxes, 1);
    if (found.price < kInfinity && offer(layout)) return;
    failedCheck_ = found.price < kInfinity;
    result_.partial = std::move(layout);
    result_.witnesses = frame_.witnessesOf(found.layout, boxes);
  }

  /// The cover of the necessary boxes may happen to solve the problem, too.
  void boundByNecessary() {
    const std::vector<Box>& boxes = demands_.necessary;
    if (!beginStage(1, boxes.size())) return;
    whole::SetCoverProblem setCover = frame_.setCoverOf(boxes, 1);
    setCover.anyWillDo = anyWillDo_;
    setCover.enoughBound = price_;
    const whole::SetCoverResult found = whole::solveSetCover(scheduler_, setCover);
    bound_ = std::max(bound_, found.bound);
    if (found.price < price_) offer(frame_.restored(found.layout, boxes, 1));
  }

  const WholeFrame& frame_;
  Scheduler& scheduler_;
  bool anyWillDo_;
  double lockedPrice_;
  WholeDemands demands_;
  Result result_;
  double price_ = kInfinity;
  double bound_ = 0;
  bool failedCheck_ = false;
};

}  // namespace

Result solveKeepingWhole(Scheduler& scheduler, const Problem& problem) {
  refuseWhatCannotKeepWhole(problem);
  const WholeFrame frame(problem, scheduler);
  return frame.goal.resizes ? smallestWholeFactor(frame) : CheapestWholeCover(frame).solve();
}

}  // namespace rectcover::goals
