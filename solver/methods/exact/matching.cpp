#include "solver/methods/exact/matching.h"

#include <array>
#include <bit>

namespace rectcover::exact {
namespace {

/// The kinds with a rectangle that no group has.
KindSet spareKinds(std::span<const Group> groups, const Selection& selection) {
  std::array<std::uint8_t, kMaxKinds + 1> used{};
  for (const Group& group : groups) ++used[group.matched];
  KindSet spare = 0;
  for (std::size_t kind = 0; kind < selection.counts.size(); ++kind) {
    spare |= static_cast<KindSet>(used[kind] < selection.counts[kind]) << kind;
  }
  return spare;
}

/// Moves the group to a kind not yet `seen`, passing others on until one gets a spare rectangle.
bool augment(std::span<Group> groups, Group& group, KindSet spare, KindSet& seen) {
  const KindSet choices = group.kinds & ~seen;
  if ((choices & spare) != 0) {
    group.matched = static_cast<std::size_t>(std::countr_zero(choices & spare));
    return true;
  }
  seen |= choices;
  for (Group& holder : groups) {
    const std::size_t kind = holder.matched;
    if (kind != kNoKind && (choices & onlyKind(kind)) != 0 &&
        augment(groups, holder, spare, seen)) {
      group.matched = kind;
      return true;
    }
  }
  return false;
}

}  // namespace

bool matchKinds(std::span<Group> groups, const Selection& selection) {
  for (Group& group : groups) {
    if (!group.matchIsAllowed()) group.matched = kNoKind;
  }
  for (Group& group : groups) {
    KindSet seen = 0;
    if (group.matched == kNoKind && !augment(groups, group, spareKinds(groups, selection), seen)) {
      return false;
    }
  }
  return true;
}

GroupSet narrowKinds(std::span<Group> groups, const Selection& selection) {
  // A group can change to a kind if a chain of changes from that kind ends at a spare rectangle or
  // at the one that the group gives up.
  const std::size_t kinds = selection.counts.size();
  std::array<KindSet, kMaxKinds> leadsTo;
  for (std::size_t kind = 0; kind < kinds; ++kind) leadsTo[kind] = onlyKind(kind);
  for (const Group& group : groups) leadsTo[group.matched] |= group.kinds;
  for (std::size_t via = 0; via < kinds; ++via) {
    const KindSet onward = leadsTo[via];
    for (std::size_t kind = 0; kind < kinds; ++kind) {
      leadsTo[kind] |= -(leadsTo[kind] >> via & 1U) & onward;
    }
  }
  const KindSet spare = spareKinds(groups, selection);
  GroupSet narrowed = 0;
  for (std::size_t index = 0; index < groups.size(); ++index) {
    Group& group = groups[index];
    const KindSet ends = spare | onlyKind(group.matched);
    KindSet lost = 0;
    forEachBit(group.kinds, 0, [&](std::size_t kind) {
      lost |= static_cast<KindSet>((leadsTo[kind] & ends) == 0) << kind;
    });
    group.kinds &= ~lost;
    if (lost != 0) narrowed |= onlyGroup(index);
  }
  return narrowed;
}

}  // namespace rectcover::exact
