#include "solver/exact/case_tree.h"

#include <algorithm>
#include <bitset>
#include <utility>

namespace rectcover::exact {
namespace {

// The first splits are chosen while few witnesses are known, so it pays to start again, unless a
// fair share of the tree is closed. The intervals grow, which keeps the search complete.
constexpr std::int64_t kFirstRestart = 150;
constexpr std::int64_t kRestartGrowth = 2;
constexpr double kShareWorthKeeping = 0.15;
/// Each witness slows every step, so beyond this many the idle ones are dropped.
constexpr std::size_t kComfortableWitnesses = 512;

}  // namespace

CaseTree::CaseTree(std::vector<Shape> shapes, const Extents& bounds, bool keepSteps)
    : pool_(std::move(shapes)),
      log_(pool_, keepSteps),
      propagator_(pool_, bounds, activity_, log_),
      path_(1) {}

void CaseTree::start(Stock stock) {
  stock_ = std::move(stock);
  restartAt_ = kFirstRestart;
  restart();
}

void CaseTree::restart() {
  depth_ = 0;
  path_[0] = {};
  closedShare_ = 0;
  closedCases_ = 0;
  log_.clear();
}

bool CaseTree::addWitness(GridPoint point) {
  if (pool_.holds(point)) return false;
  if (pool_.size() >= kComfortableWitnesses) dropIdleWitnesses();
  if (pool_.size() == kMaxWitnesses) return false;
  activity_.welcome(pool_.add(point));
  unbookedNanoseconds_ += static_cast<std::int64_t>(3 * pool_.size() * (4 + shapes().size()));
  return true;
}

void CaseTree::dropIdleWitnesses() {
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

CaseTree::Outcome CaseTree::advance(Budget& budget) {
  while (!budget.exhausted()) {
    Grouping& grouping = path_[depth_].grouping;
    const bool open = propagator_.run(grouping, stock_);
    book(budget);
    if (!open) {
      if (!backtrack()) return Outcome::Refuted;
    } else if (pool_.isEmpty(grouping.bare)) {
      return Outcome::Grouped;
    } else {
      descend();
    }
  }
  return Outcome::Paused;
}

void CaseTree::descend() {
  if (depth_ + 1 == path_.size()) path_.emplace_back();
  Case& parent = path_[depth_];
  Case& child = path_[++depth_];
  parent.split = chooseSplit(parent.grouping, pool_, activity_);
  unbookedNanoseconds_ += static_cast<std::int64_t>(200 + pool_.size());
  parent.share /= 2;
  const auto [id, group] = parent.split;
  activity_.bump(id);
  log_.add(Move::Try, id, group);
  child = parent;
  child.grouping.groups[group].take(id, pool_[id]);
  child.grouping.changed = onlyGroup(group);
}

bool CaseTree::backtrack() {
  if (depth_ == 0) return false;
  closedShare_ += path_[depth_].share;
  Case& parent = path_[--depth_];
  parent.grouping.exclusions.push_back({parent.split.witness, parent.split.group});
  parent.grouping.changed = onlyGroup(parent.split.group);
  if (++closedCases_ >= restartAt_ && closedShare_ < kShareWorthKeeping) {
    restartAt_ *= kRestartGrowth;
    restart();
  }
  return true;
}

void CaseTree::book(Budget& budget) {
  unbookedNanoseconds_ += propagator_.takeNanoseconds();
  budget.spend(unbookedNanoseconds_ / 1000);
  unbookedNanoseconds_ %= 1000;
}

}  // namespace rectcover::exact
