#include "solver/methods/exact/witness_pool.h"

#include <algorithm>
#include <cassert>

namespace rectcover::exact {
namespace {

void put(WitnessSet& set, std::size_t id, bool member) { putBit(set[id / 64], id % 64, member); }

}  // namespace

WitnessId WitnessPool::add(const Witness& witness) {
  assert(size() < kMaxWitnesses);
  if (vacant_.empty()) {
    vacant_.push_back(static_cast<WitnessId>(witnesses_.size()));
    witnesses_.emplace_back();
    relations_.resize(witnesses_.size() * rowLength());
  }
  const WitnessId id = vacant_.back();
  vacant_.pop_back();
  witnesses_[id] = witness;
  put(all_, id, true);
  ++version_;

  WitnessSet* const own = &relations_[id * rowLength()];
  for (std::size_t other = 0; other < witnesses_.size(); ++other) {
    WitnessSet* const theirs = &relations_[other * rowLength()];
    Extents both{};
    for (const Direction side : kSides) {
      const std::int64_t ours = extentOf(witness, side);
      const std::int64_t lead = extentOf(witnesses_[other], side) - ours;
      put(own[side], other, lead >= 0);
      put(theirs[side], id, lead <= 0);
      put(own[kSides.size() + side], other, lead <= 0);
      put(theirs[kSides.size() + side], id, lead >= 0);
      both[side] = ours + std::max<std::int64_t>(lead, 0);
    }
    const Span apart{both[kLeft] + both[kRight], both[kBelow] + both[kAbove]};
    for (std::size_t shape = 0; shape < shapes_.size(); ++shape) {
      const bool fits = shapes_[shape].span.holds(apart);
      put(own[2 * kSides.size() + shape], other, fits);
      put(theirs[2 * kSides.size() + shape], id, fits);
    }
  }
  return id;
}

void WitnessPool::remove(WitnessId id) {
  assert(has(all_, id));
  put(all_, id, false);
  vacant_.push_back(id);
  ++version_;
}

std::optional<WitnessId> WitnessPool::find(const Witness& witness) const {
  for (std::size_t id = 0; id < witnesses_.size(); ++id) {
    if (witnesses_[id] == witness && has(all_, id)) return static_cast<WitnessId>(id);
  }
  return std::nullopt;
}

}  // namespace rectcover::exact
