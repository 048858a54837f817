#include "solver/methods/exact/propagator.h"

#include <algorithm>
#include <cassert>

#include "solver/methods/exact/matching.h"

namespace rectcover::exact {
namespace {

/// The set must not be empty.
WitnessId mostActive(const WitnessSet& set, const WitnessPool& pool, const Activity& activity) {
  WitnessId best = 0;
  float highest = -1;
  pool.forEach(set, [&](WitnessId id) {
    if (activity[id] > highest) {
      highest = activity[id];
      best = id;
    }
  });
  return best;
}

/// For assertions: one witness in turn is bare just if it lies in no core, and each core is as wide
/// as its outermost witnesses.
[[maybe_unused]] bool isUpToDate(const Grouping& grouping, const WitnessPool& pool) {
  if (pool.size() == 0) return true;
  const std::size_t id = (grouping.exclusions.size() + pool.version()) % pool.size();
  bool isInCore = false;
  for (const Group& group : grouping.groups) {
    for (const Direction side : kSides) {
      if (group.extent[side] != extentOf(pool[group.outermost[side]], side)) return false;
    }
    isInCore |= std::ranges::none_of(
        kSides, [&](Direction side) { return group.isPassedBy(pool[id], side); });
  }
  return !has(pool.all(), id) || has(grouping.bare, id) != isInCore;
}

}  // namespace

bool Propagator::run(Grouping& grouping, const Selection& selection) {
  if (grouping.poolVersion != pool_.version()) {
    grouping.poolVersion = pool_.version();
    grouping.bare = pool_.all();
    grouping.changed = onlyGroup(grouping.groups.size()) - 1;
  }
  for (;;) {
    meter_.add(50 + 6 * grouping.exclusions.size() +
               grouping.groups.size() * (4 + 2 * pool_.words()));
    if (!raiseWalls(grouping) || !updateKinds(grouping, selection)) return false;
    forEachBit(grouping.changed, 0,
               [&](std::size_t index) { updateReach(grouping, grouping.groups[index]); });
    applyExclusions(grouping);
    grouping.changed = 0;

    const bool canOpen = grouping.groups.size() < std::min(selection.most, kMaxGroups);
    WitnessSet forced;
    if (!findForced(grouping, canOpen, forced)) return false;
    assert(isUpToDate(grouping, pool_));
    if (pool_.isEmpty(forced)) return true;
    if (canOpen) {
      openGroup(grouping, forced);
    } else {
      putForced(grouping, forced);
    }
  }
}

// A rectangle loses nothing by sliding into the bounds. An excluded witness that is level with the
// core then leaves it only so much room, which keeps large kinds out of small places.
bool Propagator::raiseWalls(Grouping& grouping) {
  for (const auto& [id, index] : grouping.exclusions) {
    if ((grouping.changed & onlyGroup(index)) == 0) continue;
    Group& group = grouping.groups[index];
    int passed = 0;
    Direction side = kLeft;
    for (const Direction each : kSides) {
      if (!group.isPassedBy(pool_[id], each)) continue;
      ++passed;
      side = each;
    }
    if (passed == 0) return close(id);
    if (passed > 1) continue;
    group.walls[side] = std::min(group.walls[side], extentOf(pool_[id], side));
    if (side < kBelow) {
      group.room.x = group.walls[kLeft] + group.walls[kRight];
    } else {
      group.room.y = group.walls[kBelow] + group.walls[kAbove];
    }
  }
  return true;
}

bool Propagator::updateKinds(Grouping& grouping, const Selection& selection) {
  const Group* narrowed = nullptr;
  forEachBit(grouping.changed, 0, [&](std::size_t index) {
    Group& group = grouping.groups[index];
    KindSet fitting = 0;
    for (const KindSpan& shape : pool_.shapes()) {
      fitting |= static_cast<KindSet>(group.suits(shape.span)) << shape.kind;
    }
    if ((group.kinds & ~fitting) != 0 || group.matched == kNoKind) narrowed = &group;
    group.kinds &= fitting;
  });
  if (narrowed == nullptr) return true;
  meter_.add(selection.counts.size() * (selection.counts.size() + 2 * grouping.groups.size()));
  if (!matchKinds(grouping.groups, selection)) {
    for (const WitnessId id : narrowed->outermost) activity_.bump(id);
    return close(narrowed->outermost[kLeft]);
  }
  grouping.changed |= narrowKinds(grouping.groups, selection);
  return true;
}

void Propagator::updateReach(Grouping& grouping, Group& group) {
  const std::size_t words = pool_.words();
  const auto [left, right, below, above] = group.outermost;
  for (std::size_t word = 0; word < words; ++word) {
    grouping.bare[word] &= ~(pool_.within(left, kLeft)[word] & pool_.within(right, kRight)[word] &
                             pool_.within(below, kBelow)[word] & pool_.within(above, kAbove)[word]);
  }
  meter_.add(30 + 6 * pool_.shapes().size() + 8 * words);
  group.reach = {};
  group.largest = {};
  for (std::size_t index = 0; index < pool_.shapes().size(); ++index) {
    const auto& [span, kind] = pool_.shapes()[index];
    // Shapes get narrower, so only a taller one reaches anything new.
    if ((group.kinds & onlyKind(kind)) == 0 || span.y <= group.largest.y || !group.suits(span)) {
      continue;
    }
    group.largest = {std::max(group.largest.x, span.x), span.y};
    const WitnessSet& nearLeft = pool_.near(left, index);
    const WitnessSet& nearRight = pool_.near(right, index);
    const WitnessSet& nearBelow = pool_.near(below, index);
    const WitnessSet& nearAbove = pool_.near(above, index);
    for (std::size_t word = 0; word < words; ++word) {
      group.reach[word] |= nearLeft[word] & nearRight[word] & nearBelow[word] & nearAbove[word];
    }
  }
}

void Propagator::applyExclusions(Grouping& grouping) const {
  const std::size_t words = pool_.words();
  for (const auto& [id, index] : grouping.exclusions) {
    if ((grouping.changed & onlyGroup(index)) == 0) continue;
    // The group cannot take what lies behind the excluded witness: a quadrant or a half-plane.
    Group& group = grouping.groups[index];
    std::array<const WitnessSet*, 4> behind{};
    for (const Direction side : kSides) {
      behind[side] = group.isPassedBy(pool_[id], side) ? &pool_.beyond(id, side) : &pool_.all();
    }
    for (std::size_t word = 0; word < words; ++word) {
      group.reach[word] &= ~((*behind[kLeft])[word] & (*behind[kRight])[word] &
                             (*behind[kBelow])[word] & (*behind[kAbove])[word]);
    }
  }
}

bool Propagator::findForced(Grouping& grouping, bool canOpen, WitnessSet& forced) {
  WitnessSet stranded;
  for (std::size_t word = 0; word < pool_.words(); ++word) {
    // Counts the ways of 64 witnesses at once. A new group is a way for each of them.
    std::uint64_t oneWay = canOpen ? ~std::uint64_t{0} : 0;
    std::uint64_t twoWays = 0;
    std::uint64_t threeWays = 0;
    for (const Group& group : grouping.groups) {
      threeWays |= twoWays & group.reach[word];
      twoWays |= oneWay & group.reach[word];
      oneWay |= group.reach[word];
    }
    stranded[word] = grouping.bare[word] & ~oneWay;
    forced[word] = grouping.bare[word] & ~twoWays;
    grouping.contested[word] = grouping.bare[word] & ~threeWays;
  }
  if (pool_.isEmpty(grouping.contested)) grouping.contested = grouping.bare;
  return pool_.isEmpty(stranded) || close(mostActive(stranded, pool_, activity_));
}

void Propagator::openGroup(Grouping& grouping, const WitnessSet& unreached) {
  const WitnessId id = mostActive(unreached, pool_, activity_);
  activity_.bump(id);
  log_.add(StepKind::Put, id, grouping.groups.size());
  grouping.changed = onlyGroup(grouping.groups.size());
  Group& group = grouping.groups.emplace_back();
  group.outermost.fill(id);
  for (const Direction side : kSides) group.extent[side] = extentOf(pool_[id], side);
  group.walls = bounds_;
  group.kinds = ~KindSet{0};
}

void Propagator::putForced(Grouping& grouping, const WitnessSet& forced) {
  const std::size_t words = pool_.words();
  for (std::size_t index = 0; index < grouping.groups.size(); ++index) {
    Group& group = grouping.groups[index];
    WitnessSet own;
    for (std::size_t word = 0; word < words; ++word) own[word] = forced[word] & group.reach[word];
    if (pool_.isEmpty(own)) continue;
    const std::array<WitnessId, 4> before = group.outermost;
    pool_.forEach(own, [&](WitnessId id) { group.take(id, pool_[id]); });
    grouping.changed |= onlyGroup(index);
    // Only the outermost newcomers shape the core, so the proof needs no others.
    const auto first = group.outermost.begin();
    for (const Direction side : kSides) {
      const WitnessId id = group.outermost[side];
      if (id == before[side] || std::find(first, first + side, id) != first + side) continue;
      activity_.bump(id);
      log_.add(StepKind::Put, id, index);
    }
  }
}

bool Propagator::close(WitnessId culprit) {
  activity_.bump(culprit);
  activity_.fade();
  log_.add(StepKind::End, culprit);
  return false;
}

}  // namespace rectcover::exact
