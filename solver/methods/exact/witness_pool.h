#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "solver/methods/exact/proof_grid.h"
#include "solver/methods/exact/selection.h"

namespace rectcover::exact {

using WitnessId = std::uint16_t;
inline constexpr std::size_t kMaxWitnesses = 1024;
/// A set of witnesses, one bit each. Only the first WitnessPool::words() words mean anything.
using WitnessSet = std::array<std::uint64_t, kMaxWitnesses / 64>;

enum Direction : std::size_t { kLeft, kRight, kBelow, kAbove };
inline constexpr std::array<Direction, 4> kSides{kLeft, kRight, kBelow, kAbove};

/// Something that one rectangle must hold: a point of the target or, where an overlap is demanded
/// beside a margin, the square round it.
struct Witness {
  GridPoint point;
  std::int64_t radius = 0;
  bool operator==(const Witness&) const = default;
};

/// How far out it reaches towards a side.
inline std::int64_t extentOf(const Witness& witness, Direction side) {
  const std::int64_t along = side < kBelow ? witness.point.x : witness.point.y;
  return (side == kLeft || side == kBelow ? -along : along) + witness.radius;
}

/// A box, as how far out it reaches towards each side.
using Extents = std::array<std::int64_t, 4>;

inline bool has(const WitnessSet& set, std::size_t id) {
  return (set[id / 64] >> id % 64 & 1U) != 0;
}

inline void putBit(std::uint64_t& word, std::size_t bit, bool set) {
  word = (word & ~(std::uint64_t{1} << bit)) | static_cast<std::uint64_t>(set) << bit;
}

/// Calls `visit` with the index of each set bit, plus `offset`.
template <typename Visit>
void forEachBit(std::uint64_t bits, std::size_t offset, Visit visit) {
  for (; bits != 0; bits &= bits - 1)
    visit(offset + static_cast<std::size_t>(std::countr_zero(bits)));
}

/// The witnesses that a search knows, with their pairwise relations as bit sets.
class WitnessPool {
 public:
  explicit WitnessPool(std::vector<KindSpan> shapes) : shapes_(std::move(shapes)) {}

  /// There must be room for it.
  WitnessId add(const Witness& witness);
  void remove(WitnessId id);
  [[nodiscard]] std::optional<WitnessId> find(const Witness& witness) const;

  [[nodiscard]] const std::vector<KindSpan>& shapes() const { return shapes_; }
  [[nodiscard]] std::size_t size() const { return witnesses_.size() - vacant_.size(); }
  [[nodiscard]] std::size_t words() const { return (witnesses_.size() + 63) / 64; }
  /// Changes whenever the witnesses do.
  [[nodiscard]] std::uint64_t version() const { return version_; }
  [[nodiscard]] const WitnessSet& all() const { return all_; }
  [[nodiscard]] const Witness& operator[](std::size_t id) const { return witnesses_[id]; }

  [[nodiscard]] bool isEmpty(const WitnessSet& set) const {
    std::uint64_t any = 0;
    for (std::size_t word = 0; word < words(); ++word) any |= set[word];
    return any == 0;
  }
  template <typename Visit>
  void forEach(const WitnessSet& set, Visit visit) const {
    for (std::size_t word = 0; word < words(); ++word) {
      forEachBit(set[word], word * 64, [&](std::size_t id) { visit(static_cast<WitnessId>(id)); });
    }
  }

  /// The witnesses that reach at least as far towards the side as this one.
  [[nodiscard]] const WitnessSet& beyond(std::size_t id, Direction side) const {
    return relations_[id * rowLength() + side];
  }
  /// The witnesses that reach no further towards the side than this one.
  [[nodiscard]] const WitnessSet& within(std::size_t id, Direction side) const {
    return relations_[id * rowLength() + kSides.size() + side];
  }
  /// The witnesses that can share a rectangle of the shape with this one.
  [[nodiscard]] const WitnessSet& near(std::size_t id, std::size_t shape) const {
    return relations_[id * rowLength() + 2 * kSides.size() + shape];
  }

 private:
  [[nodiscard]] std::size_t rowLength() const { return 2 * kSides.size() + shapes_.size(); }

  std::vector<KindSpan> shapes_;
  std::vector<Witness> witnesses_;
  std::vector<WitnessId> vacant_;
  std::vector<WitnessSet> relations_;
  WitnessSet all_{};
  std::uint64_t version_ = 0;
};

}  // namespace rectcover::exact
