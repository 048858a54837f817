#include "solver/exact/witness_pool.h"

#include <cstdlib>

namespace rectcover::exact {
namespace {

void put(WitnessSet& set, std::size_t id, bool member) {
  std::uint64_t& word = set[id / 64];
  word = (word & ~(std::uint64_t{1} << id % 64)) | static_cast<std::uint64_t>(member) << id % 64;
}

}  // namespace

WitnessId WitnessPool::add(GridPoint point) {
  if (vacant_.empty()) {
    vacant_.push_back(static_cast<WitnessId>(points_.size()));
    points_.emplace_back();
    relations_.resize(points_.size() * rowLength());
  }
  const WitnessId id = vacant_.back();
  vacant_.pop_back();
  points_[id] = point;
  put(all_, id, true);
  ++version_;

  WitnessSet* const own = &relations_[id * rowLength()];
  for (std::size_t other = 0; other < points_.size(); ++other) {
    WitnessSet* const theirs = &relations_[other * rowLength()];
    for (const Direction side : kSides) {
      const std::int64_t lead = extentOf(points_[other], side) - extentOf(point, side);
      put(own[side], other, lead >= 0);
      put(theirs[side], id, lead <= 0);
    }
    const Span apart{std::abs(points_[other].x - point.x), std::abs(points_[other].y - point.y)};
    for (std::size_t shape = 0; shape < shapes_.size(); ++shape) {
      const bool fits = shapes_[shape].span.holds(apart);
      put(own[kSides.size() + shape], other, fits);
      put(theirs[kSides.size() + shape], id, fits);
    }
  }
  return id;
}

void WitnessPool::remove(WitnessId id) {
  put(all_, id, false);
  vacant_.push_back(id);
  ++version_;
}

bool WitnessPool::holds(GridPoint point) const {
  for (std::size_t id = 0; id < points_.size(); ++id) {
    if (points_[id] == point && has(all_, id)) return true;
  }
  return false;
}

}  // namespace rectcover::exact
