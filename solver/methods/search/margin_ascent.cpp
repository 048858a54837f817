#include "solver/methods/search/margin_ascent.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "solver/methods/search/clearance.h"
#include "solver/methods/search/last_pass.h"
#include "solver/methods/search/outer_parts.h"
#include "solver/methods/search/repair.h"

namespace rectcover::search {
namespace {

/// With more vertices than this, a few boxes stand in for the target.
std::size_t mostVerticesToWiden(std::size_t rectangles) { return 1000 + 100 * rectangles; }

class MarginAscent {
 public:
  MarginAscent(Residual residual, const Stock& stock, LpPolisher& polisher, Placements cover,
               double most, Random& random, const AscentParameters& parameters)
      : parameters_(parameters),
        residual_(std::move(residual)),
        stock_(stock),
        polisher_(polisher),
        cover_(std::move(cover)),
        most_(most),
        side_(std::min(stock.longest().x, stock.longest().y)),
        random_(random) {}

  Placements run(Budget& budget) {
    const auto count = static_cast<double>(cover_.size());
    double patience = parameters_.wideningPatience * count * count * count;
    for (int level = 0; level < parameters_.wideningLevels && !budget.exhausted(); ++level) {
      if (level > 0) {
        residual_ = withTightGapsExcused(residual_, boxesOf(cover_), parameters_.leastRaise * side_,
                                         most_, budget);
      }
      offer(cover_, budget);
      if (isWideEnough() || (level > 0 && margin() > parameters_.ampleMargin * side_)) break;
      Budget share = budget.slice(
          static_cast<std::int64_t>(parameters_.levelShare * static_cast<double>(budget.left())));
      slide(share);
      rearrange(patience, share);
      budget.spend(share.spent());
      even(budget);
      // While an exact fit pins the margin, the rest has not had its turn.
      if (margin() > parameters_.leastRaise * side_) patience *= parameters_.levelPatienceFall;
    }
    return std::move(cover_);
  }

 private:
  [[nodiscard]] double margin() const { return residual_.region().margin(); }
  [[nodiscard]] bool isWideEnough() const {
    return margin() + parameters_.leastRaise * side_ >= most_;
  }

  /// Takes a cover of the residual, and raises that to the margin which it keeps.
  void offer(const Placements& layout, Budget& budget) {
    const double reached = clearanceOf(residual_, boxesOf(layout), most_, budget);
    if (reached <= margin()) return;
    residual_ = residual_.withMargin(reached);
    cover_ = layout;
  }

  void slide(Budget& budget) {
    if (residual_.snap() || budget.exhausted()) return;
    Residual start = residual_;
    std::shared_ptr<LpPolisher> outer;
    if (polisher_.isTooDetailed(mostVerticesToWiden(cover_.size()))) {
      const double finest = parameters_.finestOuterPart * side_;
      outer = polisher_.forPart({.target = outerPartsOf(residual_, boxesOf(cover_), finest, budget),
                                 .sizes = {},
                                 .tolerance = 2 * residual_.slack()});
      // The boxes reach a little farther than the target does.
      start = residual_.withMargin(std::max(0.0, margin() - 2 * finest));
    }
    const SlideOptions options{
        .objective = Objective::WidestMargin,
        .patience = parameters_.wideningStalls,
        .leastGain = parameters_.leastWideningGain * (margin() + parameters_.leastRaise * side_)};
    const std::int64_t work =
        std::min(parameters_.slideWorkEach * std::ssize(cover_), budget.left());
    const auto slid =
        (outer ? *outer : polisher_).slide(start, cover_, options, work, random_, budget);
    if (slid) offer(slid->layout, budget);
  }

  /// Ends after `patience` work without a gain worth having.
  void rearrange(double patience, Budget& budget) {
    double raise = parameters_.mostRaise * side_;
    double mark = margin();
    std::int64_t markedAt = budget.spent();
    const std::int64_t leastWork = parameters_.leastRepairWorkEach * std::ssize(cover_);
    const auto goesOn = [&] {
      return !budget.exhausted() && !isWideEnough() &&
             static_cast<double>(budget.spent() - markedAt + leastWork) < patience;
    };
    for (std::uint64_t failures = 0; goesOn();) {
      Repair repair(residual_.withMargin(std::min(margin() + raise, most_)), stock_, polisher_,
                    cover_, random_.next(), budget);
      repair.allow(std::ssize(cover_) * parameters_.raisePatience * luby(failures + 1));
      budget.spend(20 + 10 * std::ssize(cover_));
      if (repair.advance(budget) == Repair::State::Covered) {
        offer(repair.search().layout(), budget);
        slide(budget);
        raise *= 2;
      } else {
        raise = side_ * std::exp(random_.between(std::log(parameters_.leastRaise),
                                                 std::log(parameters_.mostRaise)));
        ++failures;
      }
      if (margin() > mark * parameters_.worthwhileGain + parameters_.leastRaise * side_) {
        mark = margin();
        markedAt = budget.spent();
      }
    }
  }

  /// This also frees the gaps that are tight only because nothing asked for more.
  void even(Budget& budget) {
    // The deadline does not stop it, as a repair leaves rectangles flush with the margin.
    Budget share = budget.unstoppable(parameters_.eveningWorkEach * std::ssize(cover_));
    cover_ = evenOut(residual_, stock_, std::move(cover_), Freedom::Any, share);
    budget.spend(share.spent());
  }

  const AscentParameters& parameters_;
  Residual residual_;  ///< At the margin that the cover keeps, with the excused gaps fixed on it.
  const Stock& stock_;
  LpPolisher& polisher_;
  Placements cover_;
  double most_;
  double side_;
  Random& random_;
};

}  // namespace

Placements ascendMargin(const Residual& residual, const Stock& stock, LpPolisher& polisher,
                        Placements cover, double most, Random& random, Budget& budget) {
  const auto& parameters = budget.parameters<AscentParameters>();
  if (!parameters.enabled) return cover;
  return MarginAscent(residual, stock, polisher, std::move(cover), most, random, parameters)
      .run(budget);
}

}  // namespace rectcover::search
