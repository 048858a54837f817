// A cover sorts the witnesses into groups, one for each rectangle. A group is not tied to a
// rectangle: it is enough that some matching gives each group one that holds it. So the search
// never tries the same layout with the rectangles in another order, whether or not they are equal.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "solver/methods/exact/selection.h"
#include "solver/methods/exact/witness_pool.h"

namespace rectcover::exact {

/// A set of groups, one bit each.
using GroupSet = std::uint64_t;
inline GroupSet onlyGroup(std::size_t group) { return GroupSet{1} << group; }
inline constexpr std::int64_t kNoLimit = INT64_MAX;
inline constexpr std::size_t kNoKind = kMaxKinds;

/// Witnesses that lie in one rectangle. Their bounding box is the group's core.
struct Group {
  std::array<WitnessId, 4> outermost{};  ///< By side.
  Extents extent{};                      ///< Of the core.
  Extents walls{};                       ///< Its rectangle reaches no further.
  Span room{kNoLimit, kNoLimit};         ///< Its rectangle is no larger.
  KindSet kinds = 0;                     ///< Those that it can have in some matching.
  std::size_t matched = kNoKind;         ///< Its kind in one matching.
  Span largest;                          ///< The widest and the tallest of its kinds.
  WitnessSet reach{};                    ///< The witnesses that it can still take.

  [[nodiscard]] Span core() const {
    return {extent[kLeft] + extent[kRight], extent[kBelow] + extent[kAbove]};
  }
  [[nodiscard]] bool matchIsAllowed() const {
    return matched != kNoKind && (kinds & onlyKind(matched)) != 0;
  }
  [[nodiscard]] bool suits(Span span) const { return span.holds(core()) && room.holds(span); }
  [[nodiscard]] bool isPassedBy(const Witness& witness, Direction side) const {
    return extentOf(witness, side) > extent[side];
  }
  void take(WitnessId id, const Witness& witness) {
    for (const Direction side : kSides) {
      if (isPassedBy(witness, side)) {
        extent[side] = extentOf(witness, side);
        outermost[side] = id;
      }
    }
  }
};

/// The witness does not lie within the group's rectangle.
struct Exclusion {
  WitnessId witness = 0;
  std::size_t group = 0;
};

/// What is known in one case of the search.
struct Grouping {
  std::vector<Group> groups;
  std::vector<Exclusion> exclusions;
  GroupSet changed = 0;           ///< The groups that propagation has yet to look at.
  std::uint64_t poolVersion = 0;  ///< Of the pool that the witness sets refer to.
  WitnessSet bare{};              ///< The witnesses in no core.
  WitnessSet contested{};         ///< The bare witnesses with the fewest groups to go to.
};

}  // namespace rectcover::exact
