// A configuration, section 3: the relative positions that the rectangles keep. docs/adjusting.md
// defines it for users, and `impossible` must be true of exactly that definition.
#pragma once

#include <cstddef>
#include <set>
#include <utility>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/gamma/lp_point.h"

namespace rectcover::gamma {

/// Two rectangles, the lower number first.
using Couple = std::pair<std::size_t, std::size_t>;

class Configuration {
 public:
  /// The free boxes come first. Two sides are level if they lie within `levelShare` of the longer
  /// side of the smaller rectangle, or within `noise`.
  Configuration(std::vector<Box> boxes, std::size_t freeCount, double levelShare, double noise);

  [[nodiscard]] const std::vector<Box>& boxes() const { return boxes_; }
  [[nodiscard]] std::size_t freeCount() const { return freeCount_; }

  struct Relation {
    Couple couple;
    Inequality inequality;
  };
  /// The inequalities that the moved boxes miss by more than `allowance`.
  [[nodiscard]] std::vector<Relation> brokenAt(const LpPoint& point, double allowance,
                                               Budget& budget) const;
  /// Whether this side of `outer` always lies at least as far out as the same side of `inner`.
  [[nodiscard]] bool staysAhead(std::size_t outer, std::size_t inner, std::size_t side) const;
  /// Whether the gap between the two must stay open.
  [[nodiscard]] bool keepsApart(Couple couple) const;

  /// Section 5, step 4: the next configuration lets these two lie anyhow. False if they may
  /// already.
  bool release(Couple couple) { return released_.insert(couple).second; }
  void releaseAll() { releasedAll_ = true; }
  /// Each free rectangle must hold its box, in every configuration. The couple of that relation is
  /// the rectangle twice.
  void hold(std::vector<Box> held) { held_ = std::move(held); }

 private:
  /// One rectangle's side lies at least `gap` above, or to the right of, another's.
  struct SideOrder {
    std::size_t low = 0;
    std::size_t lowSide = 0;
    std::size_t high = 0;
    std::size_t highSide = 0;
    double gap = 0;
  };

  template <typename Visit>
  void forEachOrder(Couple couple, Visit visit) const;
  [[nodiscard]] double levelWithin(double length) const;
  [[nodiscard]] Inequality inequalityOf(const SideOrder& order) const;

  std::vector<Box> boxes_;
  std::vector<Box> held_;
  std::size_t freeCount_;
  double levelShare_;
  double noise_;
  std::set<Couple> released_;
  bool releasedAll_ = false;
};

}  // namespace rectcover::gamma
