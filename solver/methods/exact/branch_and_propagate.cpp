#include "solver/methods/exact/branch_and_propagate.h"

#include <algorithm>
#include <bitset>
#include <cassert>
#include <utility>

#include "solver/methods/exact/weighing/fractional_split.h"

namespace rectcover::exact {
namespace {

constexpr std::int64_t kFirstRestart = 150;
constexpr std::int64_t kRestartGrowth = 2;
constexpr double kShareWorthKeeping = 0.15;
/// Each witness slows every step, so beyond this many the idle ones are dropped.
constexpr std::size_t kComfortableWitnesses = 512;

}  // namespace

BranchAndPropagate::BranchAndPropagate(std::vector<KindSpan> shapes, const Extents& bounds,
                                       bool keepSteps, std::optional<Weigher> weigher)
    : pool_(std::move(shapes)),
      log_(pool_, keepSteps),
      propagator_(pool_, bounds, activity_, log_, meter_),
      bounds_(bounds),
      weigher_(std::move(weigher)),
      path_(1) {}

void BranchAndPropagate::start(Selection selection) {
  selection_ = std::move(selection);
  // Fractions show good splits from the start.
  restartAt_ = weigher_ ? INT64_MAX : kFirstRestart;
  relaxations_.clear();
  restart();
}

void BranchAndPropagate::restart() {
  depth_ = 0;
  path_[0] = {};
  closedShare_ = 0;
  closedCases_ = 0;
  log_.clear();
}

bool BranchAndPropagate::addWitness(const Witness& witness) {
  if (pool_.find(witness)) return false;
  if (pool_.size() >= kComfortableWitnesses) dropIdleWitnesses();
  if (pool_.size() == kMaxWitnesses) return false;
  activity_.welcome(pool_.add(witness));
  meter_.add(3 * pool_.size() * (4 + pool_.shapes().size()));
  return true;
}

void BranchAndPropagate::dropIdleWitnesses() {
  std::bitset<kMaxWitnesses> needed;
  for (std::size_t level = 0; level <= depth_; ++level) {
    for (const Group& group : path_[level].grouping.groups) {
      for (const WitnessId id : group.outermost) needed.set(id);
    }
    if (level < depth_) needed.set(path_[level].split.witness);
  }
  for (const Exclusion& exclusion : path_[depth_].grouping.exclusions) {
    needed.set(exclusion.witness);
  }
  std::vector<WitnessId> idle;
  pool_.forEach(pool_.all(), [&](WitnessId id) {
    if (!needed[id]) idle.push_back(id);
  });
  std::stable_sort(idle.begin(), idle.end(),
                   [&](WitnessId a, WitnessId b) { return activity_[a] < activity_[b]; });
  idle.resize(idle.size() / 8);
  for (const WitnessId id : idle) {
    pool_.remove(id);
    log_.forget(id);
  }
}

BranchAndPropagate::TreeState BranchAndPropagate::advance(Budget& budget) {
  while (!budget.exhausted()) {
    Grouping& grouping = path_[depth_].grouping;
    const bool open = propagator_.run(grouping, selection_);
    budget.spend(meter_.take());
    if (!open) {
      if (!backtrack()) return TreeState::Refuted;
    } else if (pool_.isEmpty(grouping.bare)) {
      assert(std::ranges::all_of(grouping.groups, &Group::matchIsAllowed));
      return TreeState::Grouped;
    } else if (!weigher_) {
      descend(splitByLeeway());
    } else if (!weigh(*weigher_, budget)) {
      return TreeState::Refuted;
    }
  }
  return TreeState::Paused;
}

bool BranchAndPropagate::weigh(Weigher& weigher, Budget& budget) {
  relaxations_.resize(depth_ + 1);
  const Weigher::Outcome outcome = weigher.round(
      {path_[depth_].grouping, pool_, selection_, bounds_}, relaxations_.back(), budget);
  if (outcome.weighing) {
    log_.add(*outcome.weighing);
    return backtrack();
  }
  if (outcome.worthAnotherRound) return true;
  descend(splitByFractions(outcome.cover));
  relaxations_.back().roundsLeft = kRoundsPerCase;
  relaxations_.push_back(relaxations_.back());
  return true;
}

Split BranchAndPropagate::splitByLeeway() {
  meter_.add(200 + pool_.size());
  return chooseSplit(path_[depth_].grouping, pool_, activity_);
}

Split BranchAndPropagate::splitByFractions(std::span<const Fraction> cover) {
  const Grouping& grouping = path_[depth_].grouping;
  const std::vector<Spot>& spots = relaxations_.back().spots;
  meter_.add(cover.size() * spots.size());
  if (const auto split = splitFractions(cover, spots, grouping.groups.size())) {
    const auto isExcluded = [&](const Exclusion& exclusion) {
      return exclusion.group == split->group && pool_[exclusion.witness].point == split->point;
    };
    // The fractions are rough about exclusions, and no split may come twice.
    if (std::ranges::none_of(grouping.exclusions, isExcluded)) {
      addWitness({split->point});
      if (const auto id = pool_.find({split->point})) return {*id, split->group};
    }
  }
  return splitByLeeway();
}

void BranchAndPropagate::descend(Split split) {
  if (depth_ + 1 == path_.size()) path_.emplace_back();
  Case& parent = path_[depth_];
  Case& child = path_[++depth_];
  parent.split = split;
  parent.share /= 2;
  const auto [id, group] = parent.split;
  activity_.bump(id);
  log_.add(StepKind::Try, id, group);
  child = parent;
  child.grouping.groups[group].take(id, pool_[id]);
  child.grouping.changed = onlyGroup(group);
}

bool BranchAndPropagate::backtrack() {
  if (depth_ == 0) return false;
  closedShare_ += path_[depth_].share;
  Case& parent = path_[--depth_];
  parent.grouping.exclusions.push_back({parent.split.witness, parent.split.group});
  parent.grouping.changed = onlyGroup(parent.split.group);
  // The first splits were chosen while few witnesses were known, so it pays to start again, unless
  // a fair share of the tree is closed. The intervals grow, which keeps the search complete.
  if (++closedCases_ >= restartAt_ && closedShare_ < kShareWorthKeeping) {
    restartAt_ *= kRestartGrowth;
    restart();
  }
  return true;
}

}  // namespace rectcover::exact
