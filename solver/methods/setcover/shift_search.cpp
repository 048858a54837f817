#include "solver/methods/setcover/shift_search.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <tuple>
#include <utility>

namespace rectcover::setcover {
namespace {

constexpr std::size_t kShapesDrawn = 3;
constexpr std::size_t kMostNeighbours = 32;
constexpr std::size_t kVictimsDrawn = 40;
constexpr std::size_t kShiftTenure = 2;

/// The window moved as little as it takes to hold the box, which must fit.
Box shiftedOnto(Box window, const Box& box) {
  const auto shift = [&](double Box::*low, double Box::*high) {
    const double by =
        std::min(0.0, box.*low - window.*low) + std::max(0.0, box.*high - window.*high);
    window.*low = std::min(window.*low + by, box.*low);
    window.*high = std::max(window.*high + by, box.*high);
  };
  shift(&Box::x0, &Box::x1);
  shift(&Box::y0, &Box::y1);
  return window;
}

Box centredOn(const Box& box, const OrientedSize& shape) {
  return hull(box, boxAround(centreOf(box), shape.width, shape.height));
}

}  // namespace

ShiftSearch::ShiftSearch(const BoxIndex& boxes, const Stock& stock,
                         std::span<const Placement> start, std::uint64_t seed,
                         std::span<const Index> weights)
    : boxes_(boxes), longest_(stock.longest()), counts_(boxes, stock, weights), random_(seed) {
  for (const Placement& placement : start) {
    if (counts_.stock().left(placement.size) > 0) apply({.placement = placement});
  }
}

void ShiftSearch::fill(Budget& budget) {
  const Stock& stock = counts_.stock();
  for (Index box = 0; box < boxes_.size() && budget.spend(counts_.meter.take()); ++box) {
    if (counts_.holders(box) > 0) continue;
    drawShapesFor(boxes_[box]);
    std::erase_if(shapes_, [&](const OrientedSize& shape) { return stock.left(shape.row) == 0; });
    if (shapes_.empty()) continue;
    survey(boxes_[box], false);
    Shift best;
    for (const OrientedSize& shape : shapes_) {
      const Box window = gathered(boxes_[box], shape, 0);
      const double value = -stock.price(shape.row) / weightIn(window, bareNear_);
      if (value > best.value) best = {.placement = placed(shape, window), .value = value};
    }
    if (best.value > -kInfinity) apply(best);
  }
  for (auto slot = static_cast<Index>(counts_.layout().size()); slot-- > 0;) {
    if (counts_.loss(slot) == 0) drop(slot);
  }
  budget.spend(counts_.meter.take());
}

bool ShiftSearch::seek(double cap, Budget& budget) {
  dropDownTo(cap);
  while (!counts_.bare().empty() && budget.spend(counts_.meter.take())) step(cap);
  return counts_.bare().empty();
}

void ShiftSearch::step(double cap) {
  const Stock& stock = counts_.stock();
  const Placements& layout = counts_.layout();
  const Box& box = boxes_[counts_.bare()[random_.below(counts_.bare().size())]];
  survey(box, true);
  drawShapesFor(box);
  // What a unit of price is worth in weight, going by the rectangle that would have to pay for it.
  const Index payer = weakest({});
  const double payerPrice = payer == kNoSlot ? 1 : stock.price(layout[payer].size);
  const double rate =
      payer == kNoSlot ? 1e18 : static_cast<double>(counts_.loss(payer)) / payerPrice;

  Shift best;
  const auto consider = [&](Index slot, const Placement& placement, std::span<const Index> own) {
    Shift shift{slot, placement, kNoSlot, weightIn(placement.box, bareNear_)};
    double price = counts_.price() + stock.price(placement.size);
    const auto giveUp = [&](Index lost) {
      shift.value -= static_cast<double>(counts_.loss(lost));
      price -= stock.price(layout[lost].size);
    };
    if (slot != kNoSlot) giveUp(slot);
    if (stock.left(placement.size) == 0 &&
        (slot == kNoSlot || layout[slot].size != placement.size)) {
      shift.victim = weakest(placement.size);
      if (shift.victim == kNoSlot) return;
      giveUp(shift.victim);
    }
    shift.value += weightIn(placement.box, own) + random_.between(0, 0.5);
    if (price > cap) shift.value -= rate * std::max(price - cap, payerPrice);
    if (shift.value > best.value) best = shift;
  };
  for (const auto& [slot, own] : std::span(neighbours_).first(neighbourCount_)) {
    if (isTabu(slot)) continue;
    const OrientedSize& now = stock.shapeOf(layout[slot]);
    if (fitsIn(box, now.width, now.height))
      consider(slot, placed(now, shiftedOnto(layout[slot].box, box)), own);
    for (const OrientedSize& shape : shapes_) {
      if (shape.row == now.row && shape.turned == now.turned) continue;
      Box kept = kNoBox;
      for (const Index other : own) kept = hull(kept, boxes_[other]);
      const Box window = boxAround(centreOf(kept), shape.width, shape.height);
      consider(slot, placed(shape, shiftedOnto(window, box)), own);
    }
  }
  for (const OrientedSize& shape : shapes_)
    consider(kNoSlot, placed(shape, gathered(box, shape, random_.next())), {});

  ++steps_;
  if (best.value > -kInfinity) apply(best);
  dropDownTo(cap);
  counts_.raiseBareWeights();
  counts_.meter.add(300);
  // One box and one rectangle in each step keep this cheap.
  assert(counts_.isCountUpToDate(static_cast<Index>(steps_ % boxes_.size())));
  assert(layout.empty() || counts_.isLossUpToDate(static_cast<Index>(steps_ % std::ssize(layout))));
  assert(freeFrom_.size() == layout.size());
  assert(std::abs(counts_.price() - stock.priceOf(layout)) <= 1e-6 * (1 + counts_.price()));
}

void ShiftSearch::survey(const Box& box, bool withNeighbours) {
  bareNear_.clear();
  neighbourCount_ = 0;
  const Box reach = hull(box, reachOf(box, longest_.x, longest_.y));
  counts_.meter.add(2 * boxes_.forEachIn(reach, [&](Index other) {
    if (counts_.holders(other) == 0) bareNear_.push_back(other);
    if (counts_.holders(other) != 1 || !withNeighbours) return;
    std::size_t at = 0;
    while (at < neighbourCount_ && neighbours_[at].slot != counts_.owner(other)) ++at;
    if (at == neighbourCount_) {
      if (at == kMostNeighbours) return;
      if (neighbourCount_++ == neighbours_.size()) neighbours_.emplace_back();
      neighbours_[at].slot = counts_.owner(other);
      neighbours_[at].own.clear();
    }
    neighbours_[at].own.push_back(other);
  }));
}

/// Of many shapes, the first that are in stock and hold the box, and a few drawn at random.
void ShiftSearch::drawShapesFor(const Box& box) {
  const Stock& stock = counts_.stock();
  const std::vector<OrientedSize>& all = stock.shapes();
  const bool areFew = all.size() <= 2 * kShapesDrawn;
  const auto holds = [&](const OrientedSize& shape) {
    return fitsIn(box, shape.width, shape.height);
  };
  shapes_.clear();
  for (const OrientedSize& shape : all) {
    if (holds(shape) && (areFew || stock.left(shape.row) > 0)) shapes_.push_back(shape);
    counts_.meter.add(3);
    if (!areFew && shapes_.size() == kShapesDrawn) break;
  }
  for (std::size_t draw = 0; draw < kShapesDrawn && !areFew; ++draw) {
    const OrientedSize& shape = all[random_.below(all.size())];
    if (holds(shape)) shapes_.push_back(shape);
  }
}

/// A window round the box and as many bare boxes as fit, taken in turn from a place in their list.
Box ShiftSearch::gathered(const Box& box, const OrientedSize& shape, std::size_t from) {
  Box all = box;
  const auto take = [&](Index other) {
    const Box more = hull(all, boxes_[other]);
    if (fitsIn(more, shape.width, shape.height)) all = more;
  };
  from %= bareNear_.size();
  std::ranges::for_each(std::span(bareNear_).subspan(from), take);
  std::ranges::for_each(std::span(bareNear_).first(from), take);
  counts_.meter.add(5 * bareNear_.size());
  return centredOn(all, shape);
}

double ShiftSearch::weightIn(const Box& window, std::span<const Index> boxes) {
  std::int64_t weight = 0;
  for (const Index box : boxes) weight += contains(window, boxes_[box]) ? counts_.weight(box) : 0;
  counts_.meter.add(25 + 4 * boxes.size());
  return static_cast<double>(weight);
}

Index ShiftSearch::weakest(std::optional<std::size_t> row) {
  const Placements& layout = counts_.layout();
  Index best = kNoSlot;
  std::pair<bool, double> least;
  std::size_t slot = layout.empty() ? 0 : random_.below(layout.size());
  std::size_t seen = 0;
  for (; seen < layout.size() && (best == kNoSlot || seen < kVictimsDrawn); ++seen) {
    const auto at = static_cast<Index>(slot);
    slot = slot + 1 == layout.size() ? 0 : slot + 1;
    const double price = row ? 1 : counts_.stock().price(layout[at].size);
    if (price == 0 || (row && layout[at].size != *row)) continue;
    const std::pair key(isTabu(at), static_cast<double>(counts_.loss(at)) / price);
    if (best == kNoSlot || key < least) std::tie(best, least) = std::pair(at, key);
  }
  counts_.meter.add(5 * seen);
  return best;
}

void ShiftSearch::apply(const Shift& shift) {
  Index slot = shift.slot;
  if (shift.victim != kNoSlot) {
    drop(shift.victim);
    if (slot == counts_.layout().size()) slot = shift.victim;
  }
  if (slot == kNoSlot) {
    slot = static_cast<Index>(freeFrom_.size());
    counts_.add(shift.placement);
    freeFrom_.push_back(0);
  } else {
    counts_.replace(slot, shift.placement);
  }
  if (steps_ > 0)
    freeFrom_[slot] = steps_ + 1 + static_cast<std::int64_t>(random_.below(kShiftTenure));
}

void ShiftSearch::drop(Index slot) {
  counts_.remove(slot);
  freeFrom_[slot] = freeFrom_.back();
  freeFrom_.pop_back();
}

void ShiftSearch::dropDownTo(double cap) {
  while (counts_.price() > cap) {
    const Index slot = weakest({});
    if (slot == kNoSlot) return;
    drop(slot);
  }
}

}  // namespace rectcover::setcover
