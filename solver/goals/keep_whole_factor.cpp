#include "solver/goals/keep_whole_factor.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "rectcover/target.h"
#include "solver/base/tuning.h"
#include "solver/goals/reasons.h"
#include "solver/search/incumbent.h"
#include "solver/verify/cover/final_check.h"
#include "solver/whole/centring.h"

namespace rectcover::goals {
namespace {

/// Closes in on the smallest factor at which the stock holds some boxes.
class FactorBisection {
 public:
  FactorBisection(const WholeFrame& frame, const std::vector<Box>& boxes)
      : frame_(frame),
        boxes_(boxes),
        stock_(frame.problem.sizes, frame.prices.ofRow, frame.problem.quarterTurns) {
    for (const OrientedSize& shape : stock_.shapes()) {
      if (stock_.left(shape.row) > 0) shortest_ = std::min({shortest_, shape.width, shape.height});
    }
    // At a lower factor, the overlap would leave nothing of some size.
    lowest_ = (frame.problem.overlap + 32 * frame.tolerance) / shortest_ * (1 + 1e-9);
    Box all = kNoBox;
    double largest = 0;
    for (const Box& box : boxes) {
      all = hull(all, box);
      if (!frame.scheduler.cancelled()) largest = std::max(largest, holderOf(box).value);
    }
    bound_ = std::max(0.0, largest - frame.tolerance / shortest_);
    lowest_ = std::max({lowest_, largest, std::numeric_limits<double>::min() / shortest_});
    best_ = holderOf(all);
    best_.value = std::max(best_.value, lowest_);
  }

  [[nodiscard]] const search::Arrangement& best() const { return best_; }
  [[nodiscard]] double bound() const { return bound_; }
  /// Factors that differ by no more than this count as one.
  [[nodiscard]] double resolution() const {
    return std::max(1e-7 * best_.value, 4 * frame_.tolerance / shortest_);
  }
  void startFrom(const search::Arrangement& cover) { best_ = cover; }

  /// Ends when the gap is closed, the limits are reached or so many trials were left undecided.
  void narrow(int patience, bool announces) {
    double low = std::max(lowest_, bound_);
    for (int step = 0; patience > 0 && best_.value - std::max(lowest_, bound_) > resolution() &&
                       frame_.scheduler.beginStage(tuning::kFactorTrialShare);
         ++step) {
      if (best_.value - low <= resolution()) low = std::max(lowest_, bound_);
      // The answer is often the best factor so far.
      const bool isClose = step % 2 == 1 && best_.value < tuning::kCloseFactors * low;
      const double factor =
          isClose ? best_.value - 0.9 * resolution()
                  : std::sqrt(std::max(low, best_.value / 16)) * std::sqrt(best_.value);
      if (tryFactor(factor)) {
        if (announces) frame_.announce(best_.layout.size(), best_.value, 0);
      } else {
        low = factor;
        if (bound_ < factor) --patience;
      }
    }
  }

  /// The largest factor at which some shape stays within a strict extent.
  [[nodiscard]] double roomInExtent() const {
    double room = 0;
    for (const OrientedSize& shape : stock_.shapes()) {
      if (stock_.left(shape.row) == 0) continue;
      room = std::max(room, std::min(frame_.extent.width() / shape.width,
                                     frame_.extent.height() / shape.height));
    }
    return room;
  }

 private:
  /// The rectangle that holds the box at the smallest factor.
  [[nodiscard]] search::Arrangement holderOf(const Box& box) const {
    search::Arrangement holder;
    for (const OrientedSize& shape : stock_.shapes()) {
      const double factor = std::max(box.width() / shape.width, box.height() / shape.height);
      if (stock_.left(shape.row) > 0 && factor < holder.value)
        holder = {{placed(shape, box)}, factor};
    }
    return holder;
  }

  bool tryFactor(double factor) {
    whole::SetCoverProblem setCover = frame_.setCoverOf(boxes_, factor);
    if (setCover.start.size() < best_.layout.size()) setCover.start = best_.layout;
    setCover.anyWillDo = true;
    whole::SetCoverResult found = whole::solveSetCover(frame_.scheduler, setCover);
    if (found.bound == kInfinity) bound_ = std::max(bound_, factor);
    if (found.price == kInfinity) return false;
    // Each rectangle shrinks onto its boxes, and the one that shrinks least sets the factor.
    const std::vector<Box> duties =
        whole::centre(found.layout, boxes_, frame_.scheduler.essential());
    double needed = lowest_;
    for (std::size_t index = 0; index < duties.size(); ++index) {
      const Point sides = frame_.sidesOf(found.layout[index]);
      needed =
          std::max({needed, duties[index].width() / sides.x, duties[index].height() / sides.y});
      found.layout[index].box = duties[index];
    }
    if (needed < best_.value) best_ = {std::move(found.layout), needed};
    return true;
  }

  const WholeFrame& frame_;
  const std::vector<Box>& boxes_;
  Stock stock_;
  double shortest_ = kInfinity;
  double lowest_ = 0;  ///< No trial goes below it.
  double bound_ = 0;
  search::Arrangement best_;  ///< Its boxes only bound what each rectangle must hold.
};

}  // namespace

Result smallestWholeFactor(const WholeFrame& frame) {
  constexpr int kEndlessPatience = std::numeric_limits<int>::max();
  const WholeDemands demands = frame.demands();
  frame.scheduler.reserve(
      tuning::secondsToKeepWhole(static_cast<double>(demands.necessary.size()),
                                 static_cast<double>(vertexCount(frame.problem.target))));
  const bool isExact = demands.necessary == demands.sufficient;
  FactorBisection sufficient(frame, demands.sufficient);
  sufficient.narrow(isExact ? kEndlessPatience : tuning::kUndecidedFactorTrials, true);
  double bound = sufficient.bound();
  if (!isExact) {
    FactorBisection necessary(frame, demands.necessary);
    necessary.startFrom(sufficient.best());
    necessary.narrow(kEndlessPatience, false);
    bound = necessary.bound();
  }

  Result result;
  result.angle = frame.problem.angle;
  result.factor = sufficient.best().value;
  Placements layout = frame.restored(sufficient.best().layout, demands.sufficient, result.factor);
  const auto leavesExtent = [&](const Placement& placement) {
    return !contains(grown(frame.extent, frame.tolerance), placement.box);
  };
  if (acceptCover(frame.problem, layout, result, frame.scheduler.essential())) {
    frame.describe(result, bound, 1.5 * sufficient.resolution());
    return result;
  }
  if (bound > sufficient.roomInExtent() + sufficient.resolution()) {
    result.status = Status::Impossible;
    result.reason =
        "Rectangles that are large enough to keep each feature whole do not fit in the extent. Add "
        "rectangles, or enlarge the extent.";
  } else if (std::ranges::any_of(layout, leavesExtent)) {
    result.reason =
        "The smallest rectangles that were found to keep each feature whole do not fit in the "
        "extent. Add rectangles, or enlarge the extent.";
  } else {
    result.reason = kFailedCheckReason;
  }
  result.partial = std::move(layout);
  return result;
}

}  // namespace rectcover::goals
