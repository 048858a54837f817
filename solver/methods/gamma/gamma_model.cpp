#include "solver/methods/gamma/gamma_model.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "rectcover/gamma.h"
#include "solver/base/scheduler.h"
#include "solver/geometry/convex_parts.h"
#include "solver/geometry/empty_boxes.h"
#include "solver/methods/gamma/branching_tree.h"

namespace rectcover {
namespace gamma {
namespace {

// Shares of the tolerance, for the rounding of the LP's solution and for sizes that only just fit.
// Together they stay below the half that a search may use.
constexpr double kAllowedShare = 0.125;
constexpr double kShortfallShare = 0.36;

constexpr double kLeastFactor = 1e-6;
constexpr double kFirstStep = 0.02;
constexpr double kLeastGain = 1e-9;
constexpr int kMostImprovements = 100;

/// Γ, equation (16), over the boxes of the complement within a window.
double gammaWithin(const Parts& parts, std::span<const Box> boxes, const Box& window,
                   Budget& budget) {
  double least = kInfinity;
  for (const Box& bare : maximalEmptyBoxes(boxes, window, budget)) {
    if (budget.stopped()) return -kInfinity;
    least = parts.leastPhi(bare, least, budget).phi;
  }
  return least;
}

/// One call of GammaModel::slide.
class SlideSearch {
 public:
  SlideSearch(const Parts& parts, double tolerance, std::span<const Box> start,
              const SlideOptions& options, Random& random, Budget& budget)
      : parts_(parts), tolerance_(tolerance), options_(options), random_(random), budget_(budget) {
    result_.boxes.assign(start.begin(), start.end());
    // A little wider, for a point that lies on the window's very edge.
    rules_.window = grown(options.window, tolerance / 32);
    const auto isLocked = [&](std::size_t i) {
      return i < options.locked.size() && options.locked[i];
    };
    for (std::size_t i = 0; i < start.size(); ++i) {
      if (isLocked(i)) continue;
      free_.push_back(i);
      start_.boxes.push_back(start[i]);
      side_ += (start[i].width() + start[i].height()) / 2;
    }
    for (std::size_t i = 0; i < start.size(); ++i) {
      // An earlier slide may have left it short by as much.
      const Box box = grown(start[i], kShortfallShare * tolerance);
      if (isLocked(i) && meets(box, rules_.window)) start_.boxes.push_back(box);
    }
    budget.spend(static_cast<std::int64_t>(1 + start.size() / 200));
    start_.margin = options.margin;
    side_ = free_.empty() ? 1e9 * tolerance : side_ / static_cast<double>(free_.size());
    rules_.allowance = kAllowedShare * tolerance;
    rules_.freeCount = free_.size();
    if (options.keepConfiguration) rules_.keptConfiguration = &start_;
  }

  Slide run() {
    result_.chi = -side_;
    if (!parts_.complete()) return std::move(result_);
    if (options_.objective == Objective::SmallestFactor) {
      shrink();
    } else {
      cover();
      if (result_.covered && options_.objective == Objective::WidestMargin) widen();
    }
    return std::move(result_);
  }

 private:
  /// Here χ moves every side inwards, so the LP always has a solution and says what is missing.
  void cover() {
    Lp17 lp = programFor(start_, {std::vector(free_.size(), Point{1, 1}), 0});
    BranchingTree tree = treeOver(lp);
    auto found = tree.search(start_, {-kShortfallShare * tolerance_, 0, options_.patience});
    if (!found) {
      result_.chi = tree.bestFailure().value_or(result_.chi);
      result_.treeExhausted = tree.exhausted();
      return;
    }
    for (std::size_t i = 0; i < free_.size(); ++i) {
      found->boxes[i] = grown(found->boxes[i], found->chi);  // Back to its true size.
    }
    found->chi = 0;
    accept(*found);
    start_ = std::move(*found);
  }

  void widen() {
    const double widest = options_.margin + side_ * static_cast<double>(1 + free_.size());
    std::vector<Box> generous = start_.boxes;
    for (Box& box : generous) box = grown(box, rules_.allowance);
    const double reached =
        gammaWithin(parts_, generous, rules_.window, budget_) - 2 * rules_.allowance;
    start_.margin = std::clamp(reached, options_.margin, widest);
    rules_.closingBonus = 1000 * tolerance_;
    accept(improve(start_, {std::vector<Point>(free_.size()), 1}, widest - start_.margin));
  }

  /// The factor is 1 - χ / side.
  void shrink() {
    Rates rates;
    double leastFactor = kLeastFactor;
    const double inset = options_.inset;
    for (std::size_t i = 0; i < free_.size(); ++i) {
      const Box& box = start_.boxes[i];
      rates.inwards.push_back(
          {(box.width() + inset) / 2 / side_, (box.height() + inset) / 2 / side_});
      leastFactor = std::max(leastFactor,
                             kLeastFactor + inset / (std::min(box.width(), box.height()) + inset));
    }
    Lp17 lp = programFor(start_, rates);
    const auto first = treeOver(lp).search(start_, {-kInfinity, 0, 0});
    if (!first) return;
    const LpPoint best = improve(*first, rates, (1 - leastFactor) * side_);
    accept(best);
    result_.factor = 1 - best.chi / side_;
  }

  /// Raises χ in steps, because far from a cover the violated pairs say little. Pairs from earlier
  /// steps save work but go stale as the rectangles move, so only a fresh tree may branch or give
  /// up.
  LpPoint improve(LpPoint best, const Rates& rates, double ceiling) {
    const double leastGain = std::max({kLeastGain * side_, tolerance_, options_.leastGain});
    double step = 0;
    int stepsLeft = kMostImprovements;
    const auto stepUp = [&](BranchingTree& tree, std::size_t patience) {
      if (--stepsLeft < 0 || best.chi + leastGain >= ceiling) return false;
      const double cap = std::min(best.chi + step, ceiling);
      auto better = tree.search(best, {best.chi + leastGain, cap, patience});
      if (!better) return false;
      if (better->chi >= cap - leastGain) step = std::min(2 * step, side_);
      best = std::move(*better);
      return true;
    };
    for (;;) {
      step = kFirstStep * side_;
      Lp17 lp = programFor(best, rates);
      BranchingTree tree = treeOver(lp);
      if (!stepUp(tree, options_.patience)) return best;
      while (stepUp(tree, 0)) continue;
    }
  }

  [[nodiscard]] Lp17 programFor(const LpPoint& start, Rates rates) const {
    // The tolerance follows the target's size, which can be far below a rectangle's.
    return {start, std::move(rates), std::clamp(1e9 * tolerance_, 1e-3 * side_, side_)};
  }

  BranchingTree treeOver(Lp17& lp) { return {parts_, lp, rules_, random_, budget_}; }

  void accept(const LpPoint& layout) {
    for (std::size_t i = 0; i < free_.size(); ++i) result_.boxes[free_[i]] = layout.boxes[i];
    result_.covered = true;
    result_.chi = layout.margin;
  }

  const Parts& parts_;
  double tolerance_;
  const SlideOptions& options_;
  Random& random_;
  Budget& budget_;
  std::vector<std::size_t> free_;  ///< The free boxes' places in the caller's list.
  double side_ = 0;                ///< Their mean side.
  LpPoint start_;
  SlideRules rules_;
  Slide result_;
};

}  // namespace
}  // namespace gamma

GammaModel::GammaModel(const Instance& instance, Budget& budget)
    : parts_(instance.target, budget), tolerance_(instance.tolerance) {}

Slide GammaModel::slide(std::span<const Box> start, const SlideOptions& options, Random& random,
                        Budget& budget) const {
  return gamma::SlideSearch(parts_, tolerance_, start, options, random, budget).run();
}

double gammaOf(const Target& target, std::span<const Box> boxes, Budget& budget) {
  return gamma::gammaWithin(gamma::Parts(target, budget), boxes, kPlane, budget);
}

std::vector<Ring> convexParts(std::span<const Polygon> polygons, Observer& observer) {
  std::vector<Ring> parts;
  const bool finished = runUntilCancelled(observer, [&](Budget& budget) {
    for (const Polygon& polygon : polygons) {
      for (Ring& ring : convexParts(polygon, budget)) parts.push_back(std::move(ring));
    }
  });
  return finished ? parts : std::vector<Ring>();
}

std::optional<double> gammaOf(const Target& target, std::span<const Box> boxes,
                              Observer& observer) {
  double value = 0;
  const bool finished =
      runUntilCancelled(observer, [&](Budget& budget) { value = gammaOf(target, boxes, budget); });
  return finished ? std::optional(value) : std::nullopt;
}

}  // namespace rectcover
