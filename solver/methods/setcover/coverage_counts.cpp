#include "solver/methods/setcover/coverage_counts.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace rectcover::setcover {

CoverageCounts::CoverageCounts(const BoxIndex& boxes, Stock stock, std::span<const Index> weights)
    : boxes_(boxes), stock_(std::move(stock)), states_(boxes.size()), bare_(boxes.size()) {
  for (Index box = 0; box < boxes.size(); ++box) bare_[box] = states_[box].placeInBare = box;
  for (Index box = 0; box < weights.size(); ++box) states_[box].weight = weights[box];
}

void CoverageCounts::put(Index slot) {
  stock_.take(layout_[slot].size);
  price_ += stock_.price(layout_[slot].size);
  losses_[slot] = 0;
  meter.add(boxes_.forEachIn(layout_[slot].box, [&](Index box) {
    State& state = states_[box];
    if (state.holders == 0) {
      states_[bare_.back()].placeInBare = state.placeInBare;
      bare_[state.placeInBare] = bare_.back();
      bare_.pop_back();
      losses_[slot] += state.weight;
    } else if (state.holders == 1) {
      losses_[state.slots] -= state.weight;
    }
    ++state.holders;
    state.slots ^= slot;
  }));
}

void CoverageCounts::lift(Index slot) {
  stock_.putBack(layout_[slot].size);
  price_ -= stock_.price(layout_[slot].size);
  meter.add(boxes_.forEachIn(layout_[slot].box, [&](Index box) {
    State& state = states_[box];
    --state.holders;
    state.slots ^= slot;
    if (state.holders == 0) {
      state.placeInBare = static_cast<Index>(bare_.size());
      bare_.push_back(box);
    } else if (state.holders == 1) {
      losses_[state.slots] += state.weight;
    }
  }));
}

void CoverageCounts::add(const Placement& placement) {
  layout_.push_back(placement);
  losses_.push_back(0);
  put(static_cast<Index>(layout_.size() - 1));
}

void CoverageCounts::replace(Index slot, const Placement& placement) {
  lift(slot);
  layout_[slot] = placement;
  put(slot);
}

void CoverageCounts::remove(Index slot) {
  const Placement last = layout_.back();
  lift(static_cast<Index>(layout_.size() - 1));
  layout_.pop_back();
  losses_.pop_back();
  if (slot < layout_.size()) replace(slot, last);
}

bool CoverageCounts::isCountUpToDate(Index box) const {
  const State& state = states_[box];
  const auto holds = [&](const Placement& placement) {
    return contains(placement.box, boxes_[box]);
  };
  return state.holders == std::ranges::count_if(layout_, holds) &&
         (state.holders != 0 || bare_.at(state.placeInBare) == box) &&
         (state.holders != 1 || holds(layout_.at(state.slots)));
}

bool CoverageCounts::isLossUpToDate(Index slot) const {
  std::int64_t loss = 0;
  boxes_.forEachIn(layout_[slot].box,
                   [&](Index box) { loss += holders(box) == 1 ? weight(box) : 0; });
  return loss == losses_[slot];
}

void CoverageCounts::raiseBareWeights() {
  for (const Index box : bare_) {
    if (states_[box].weight < std::numeric_limits<Index>::max()) ++states_[box].weight;
  }
  meter.add(2 * bare_.size());
}

}  // namespace rectcover::setcover
