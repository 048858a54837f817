#include "solver/methods/search/widening.h"

#include <algorithm>
#include <utility>

#include "solver/methods/search/clearance.h"
#include "solver/methods/search/large_neighbourhood_search.h"
#include "solver/methods/search/margin_ascent.h"

namespace rectcover::search {
namespace {

constexpr double kMostWidening = 0.5;

/// The stock, cut down to the rectangles of the layout.
Stock stockUsedBy(Stock used, std::span<const Placement> layout) {
  used.takeAll();
  for (const Placement& placement : layout) used.putBack(placement.size);
  return used;
}

class Widening {
 public:
  Widening(Residual residual, const Stock& stock, LpPolisher& polisher, Placements cover,
           Random& random, Budget& budget)
      : residual_(std::move(residual)),
        stock_(stockUsedBy(stock, cover)),
        polisher_(polisher),
        cover_(std::move(cover)),
        side_(std::min(stock_.longest().x, stock_.longest().y)),
        most_(residual_.region().margin() + kMostWidening * side_),
        random_(random),
        budget_(budget) {}

  [[nodiscard]] const Placements& cover() const { return cover_; }

  /// The margin that the cover keeps. What was gained must count after the deadline too.
  [[nodiscard]] double clearance() const {
    Budget unstopped;
    return clearanceOf(residual_, boxesOf(cover_), most_, unstopped);
  }

  void ratchet(Freedom freedom, int levels, std::int64_t work) {
    const auto& ascent = budget_.parameters<AscentParameters>();
    const auto& widening = budget_.parameters<WideningParameters>();
    const std::int64_t end = budget_.spent() + work;
    Residual demand = residual_;
    double first = margin();
    for (int turn = 0; turn < widening.mostRatchetTurns && budget_.spent() < end; ++turn) {
      const double before = demand.region().margin();
      Budget share = budget_.slice((end - budget_.spent()) / 8);
      Placements evened = evenOut(demand, stock_, cover_, freedom, share);
      budget_.spend(share.spent());
      if (budget_.stopped()) return;  // Half a sweep spaces a grid unevenly.
      cover_ = std::move(evened);
      const double kept = std::max(before, clearanceOf(demand, boxesOf(cover_), most_, budget_));
      demand = demand.withMargin(kept);
      if (kept - before > widening.leastRatchetGain * (kept - first)) continue;
      if (--levels == 0 || kept > ascent.ampleMargin * side_) return;
      demand =
          withTightGapsExcused(demand, boxesOf(cover_), ascent.leastRaise * side_, most_, budget_);
      first = kept;
    }
  }

  void ascend() {
    const auto& widening = budget_.parameters<WideningParameters>();
    const auto& neighbourhood = budget_.parameters<NeighbourhoodParameters>();
    residual_ = residual_.withMargin(
        std::max(margin(), clearanceOf(residual_, boxesOf(cover_), most_, budget_)));
    if (cover_.size() <= neighbourhood.largestWindow) {
      cover_ = ascendMargin(residual_, stock_, polisher_, cover_, most_, random_, budget_);
      return;
    }
    // Windows leave their rims as they are, so each sweep cuts elsewhere.
    for (int sweeps = widening.wideningSweeps; sweeps > 0 && !budget_.exhausted(); --sweeps) {
      ascendIn(0, cover_.size(), budget_.left() / sweeps);
      std::erase_if(cover_, [](const Placement& placement) { return isEmpty(placement.box); });
    }
  }

 private:
  [[nodiscard]] double margin() const { return residual_.region().margin(); }

  /// Halves this range of the cover across its longer side, until it is small enough for a window.
  void ascendIn(std::size_t first, std::size_t count, std::int64_t work) {
    const auto& parameters = budget_.parameters<WideningParameters>();
    if (budget_.exhausted()) return;
    const auto range = std::span(cover_).subspan(first, count);
    if (count <= parameters.wideningWindow) return ascendWindow(range, work);
    const Box bounds = boundsOf(range);
    const double share = random_.between(0.3, 0.7);
    const auto half = static_cast<std::size_t>(share * static_cast<double>(count));
    std::ranges::nth_element(range, range.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [&](const Placement& placement) {
                               const Box& box = placement.box;
                               return bounds.width() > bounds.height() ? box.x0 : box.y0;
                             });
    const std::int64_t end = budget_.spent() + work;
    ascendIn(first, half, static_cast<std::int64_t>(share * static_cast<double>(work)));
    ascendIn(first + half, count - half, end - budget_.spent());
  }

  /// A rectangle that is no longer needed gets an empty box.
  void ascendWindow(std::span<Placement> freed, std::int64_t work) {
    const auto& parameters = budget_.parameters<WideningParameters>();
    const double reach = parameters.windowReach * side_;
    const Box window = grown(boundsOf(freed), reach);
    if (work <= 0 || residual_.region().fills(window)) return;
    std::vector<Box> others;
    for (const Placement& placement : cover_) {
      const bool isFree = &placement >= freed.data() && &placement < freed.data() + freed.size();
      if (!isFree && meets(placement.box, grown(window, reach))) others.push_back(placement.box);
    }
    const Residual part = residual_.within(window, others);
    // The margin beside the rectangles that cannot move is only kept.
    std::vector<Box> excused;
    for (const Box& gap : gapsOf(part.withMargin(margin() + reach), boxesOf(freed), budget_)) {
      for (const Box& other : others) {
        if (meets(gap, grown(other, residual_.slack() * 2)))
          excused.push_back(intersection(gap, grown(other, reach)));
      }
    }
    Budget share = budget_.slice(work);
    const Placements widened =
        ascendMargin(part.within(kPlane, excused), stockUsedBy(stock_, freed), polisher_,
                     {freed.begin(), freed.end()}, margin() + reach, random_, share);
    budget_.spend(share.spent() + std::ssize(cover_) / 100);
    std::fill(std::ranges::copy(widened, freed.begin()).out, freed.end(), Placement{.box = kNoBox});
  }

  Residual residual_;
  Stock stock_;
  LpPolisher& polisher_;
  Placements cover_;
  double side_;
  double most_;
  Random& random_;
  Budget& budget_;
};

}  // namespace

Placements widen(const Residual& residual, const Stock& stock, LpPolisher& polisher,
                 Placements cover, Freedom freedom, bool mustStayStraight, Random& random,
                 Budget& budget) {
  const auto& parameters = budget.parameters<WideningParameters>();
  const auto& ascent = budget.parameters<AscentParameters>();
  const auto& neighbourhood = budget.parameters<NeighbourhoodParameters>();
  if (cover.empty()) return cover;
  Widening widening(residual, stock, polisher, std::move(cover), random, budget);
  if (freedom == Freedom::Any) {
    // Windows cannot shift a chain of rectangles that runs through several of them.
    if (widening.cover().size() > neighbourhood.largestWindow)
      widening.ratchet(freedom, 1, budget.left() / 2);
    widening.ascend();
    return widening.cover();
  }
  const bool isRigid = freedom == Freedom::KeepGrid || mustStayStraight;
  widening.ratchet(freedom, ascent.wideningLevels, isRigid ? budget.left() : budget.left() / 2);
  if (isRigid || budget.exhausted()) return widening.cover();
  const Placements straight = widening.cover();
  const double straightMargin = widening.clearance();
  widening.ascend();
  return widening.clearance() > parameters.worthLeavingRows * straightMargin + 4 * residual.slack()
             ? widening.cover()
             : straight;
}

}  // namespace rectcover::search
