#include "solver/search/local_search.h"

#include <algorithm>
#include <cmath>

#include "solver/search/plain_grid.h"
#include "solver/search/tuning.h"

namespace rectcover::search {
namespace {

/// Cells follow the rectangles that cover most of the ground, and never grow too many.
Canvas canvasFor(const Ground& ground, const Stock& stock, std::span<const Placement> start) {
  Point cell;
  double total = 0;
  const auto weigh = [&](double width, double height) {
    cell = {cell.x + width * width * height, cell.y + height * width * height};
    total += width * height * tuning::kCellsPerSide;
  };
  for (const Placement& placement : start) weigh(placement.box.width(), placement.box.height());
  if (start.empty()) {
    for (const Shape& shape : stock.shapes()) weigh(shape.width, shape.height);
  }
  cell = {cell.x / total, cell.y / total};
  const Box bounds = intersection(ground.region().bounds(), ground.window());
  const double most = tuning::kMostCellsPerRectangle * static_cast<double>(start.size() + 1000);
  while ((bounds.width() / cell.x + 1) * (bounds.height() / cell.y + 1) > most &&
         plainGridCount(ground, cell.x, cell.y, most) > most) {
    cell = {2 * cell.x, 2 * cell.y};
  }
  return {ground, cell.x, cell.y};
}

}  // namespace

LocalSearch::LocalSearch(const Ground& ground, Stock stock, std::span<const Placement> start,
                         std::uint64_t seed)
    : stock_(std::move(stock)),
      canvas_(canvasFor(ground, stock_, start)),
      placer_(ground.slack()),
      random_(seed),
      longest_(stock_.longest()) {
  restartFrom(start);
}

void LocalSearch::restartFrom(std::span<const Placement> layout) {
  for (const Placement& placement : canvas_.layout()) stock_.putBack(placement.size);
  for (const Placement& placement : layout) stock_.take(placement.size);
  canvas_.assign(layout);
  price_ = stock_.priceOf(layout);
  movedAt_.assign(layout.size(), -100);
}

void LocalSearch::capPrice(double cap) {
  cap_ = cap;
  while (price_ > cap_ && !layout().empty()) {
    Id least = 0;
    double leastLoss = kInfinity;
    for (Id id = 0; id < layout().size(); ++id) {
      const double price = stock_.price(layout()[id].size);
      const double loss = price > 0 ? canvas_.lossOf(id) / price : kInfinity;
      if (loss < leastLoss) {
        leastLoss = loss;
        least = id;
      }
    }
    drop(least);
  }
}

void LocalSearch::dropRedundant() {
  for (auto id = static_cast<Id>(layout().size()); id-- > 0;) {
    if (canvas_.lossOf(id) == 0) drop(id);
  }
}

void LocalSearch::dropAny() {
  if (!layout().empty()) drop(static_cast<Id>(random_.below(layout().size())));
}

void LocalSearch::drop(Id id) {
  stock_.putBack(layout()[id].size);
  price_ -= stock_.price(layout()[id].size);
  canvas_.remove(id);
  movedAt_[id] = movedAt_.back();
  movedAt_.pop_back();
}

bool LocalSearch::resting(Id id) const { return steps_ - movedAt_[id] <= tuning::kTabu; }

void LocalSearch::step(Budget& budget) {
  ++steps_;
  std::size_t index = random_.below(canvas_.bareCount());
  for (int i = 1; i < tuning::kPick; ++i) {
    const std::size_t other = random_.below(canvas_.bareCount());
    if (canvas_.bareWeight(other) > canvas_.bareWeight(index)) index = other;
  }
  const Box spot = canvas_.bareSpot(index);
  Move best;
  for (Id id = 0; id < layout().size(); ++id) {
    const Box& box = layout()[id].box;
    if (meets(grown(box, box.width() * tuning::kReach, box.height() * tuning::kReach), spot) &&
        !resting(id)) {
      tryShifts(id, spot, best);
    }
  }
  tryNewcomers(spot, best);
  if (tuning::kAlways || best.gain > 0) {
    if (best.first) apply(*best.first);
    if (best.second) apply(*best.second);
  }
  if (tuning::kAlways == 1 || best.gain <= 0) canvas_.raiseBareWeights();
  if (steps_ % tuning::kFadeEvery == 0) canvas_.fadeWeights(tuning::kFade);
  budget.spend(1 + canvas_.takeWork() + placer_.takeWork());
}

float LocalSearch::gatherNeeds(Id id, const Box& reach, std::vector<Need>& needs) {
  needs.clear();
  canvas_.appendNeeds(id, needs);
  const float heldNow = placer_.gainAt(needs, layout()[id].box);
  canvas_.appendBare(reach, id, needs);
  return heldNow;
}

std::pair<Placement, float> LocalSearch::place(std::span<const Need> needs, const Shape& shape,
                                               const Box& spot) {
  const Placer::Choice choice = placer_.best(needs, shape.width, shape.height, spot, random_);
  return {placed(shape, canvas_.ground().boxAt(choice.x, choice.y, shape.width, shape.height)),
          choice.gain};
}

void LocalSearch::sampleSpares(double priceRoom, std::size_t most) {
  spares_.clear();
  std::size_t seen = 0;
  for (const Shape& shape : stock_.shapes()) {
    if (stock_.left(shape.row) == 0 || stock_.price(shape.row) > priceRoom) continue;
    if (++seen <= most) {
      spares_.push_back(&shape);
    } else if (const std::size_t at = random_.below(seen); at < most) {
      spares_[at] = &shape;
    }
  }
}

void LocalSearch::tryShifts(Id id, const Box& spot, Move& best) {
  const std::size_t row = layout()[id].size;
  const float heldNow = gatherNeeds(id, grown(spot, longest_.x, longest_.y), needs_);
  const auto offer = [&](const Shape& shape) {
    const auto [to, gain] = place(needs_, shape, spot);
    if (gain - heldNow > best.gain) best = {gain - heldNow, Change{id, to}};
  };
  for (const Shape& shape : stock_.shapesOf(row)) offer(shape);
  if (stock_.rows() == 1) return;
  sampleSpares(cap_ - price_ + stock_.price(row), 2);
  for (const Shape* shape : spares_) {
    if (shape->row != row) offer(*shape);
  }
  trySwaps(id, heldNow, spot, best);
}

void LocalSearch::trySwaps(Id id, float heldNow, const Box& spot, Move& best) {
  const Placement& own = layout()[id];
  for (int i = 0; i < tuning::kSwaps; ++i) {
    Id other = random_.below(layout().size());
    const auto unlike = [&](Id o) {
      return o == id ? kInfinity
                     : std::abs(layout()[o].box.width() - own.box.width()) +
                           std::abs(layout()[o].box.height() - own.box.height());
    };
    for (int t = 0; t < tuning::kA; ++t) {
      Id o = random_.below(layout().size());
      if (unlike(o) < unlike(other)) other = o;
    }
    const Placement& partner = layout()[other];
    if (partner.size == own.size || resting(other)) continue;
    const auto [here, gainHere] = place(needs_, stock_.shapeOf(partner), spot);
    const float partnerHeld = gatherNeeds(
        other, grown(partner.box, own.box.width() / 2, own.box.height() / 2), partnerNeeds_);
    // Near rectangles must not both earn for the same bare ground.
    std::erase_if(partnerNeeds_,
                  [&](const Need& need) { return contains(here.box, centreOf(need.box)); });
    float most = 0;
    for (const Need& need : partnerNeeds_) most += need.whole + need.part;
    if (gainHere + most - heldNow - partnerHeld <= best.gain) continue;
    const auto [there, gainThere] =
        place(partnerNeeds_, stock_.shapeOf(own), boxOf(centreOf(partner.box)));
    const float gain = gainHere + gainThere - heldNow - partnerHeld;
    if (gain > best.gain) best = {gain, Change{id, here}, Change{other, there}};
  }
}

void LocalSearch::tryNewcomers(const Box& spot, Move& best) {
  needs_.clear();
  canvas_.appendBare(grown(spot, longest_.x, longest_.y), std::nullopt, needs_);
  sampleSpares(cap_ - price_, 3);
  for (const Shape* shape : spares_) {
    const auto [to, gain] = place(needs_, *shape, spot);
    if (gain > best.gain) best = {gain, Change{static_cast<Id>(layout().size()), to}};
  }
  if (steps_ % tuning::kJump != 0) return;
  std::optional<Id> idlest;
  for (Id id = 0; id < layout().size(); ++id) {
    if (!resting(id) && (!idlest || canvas_.lossOf(id) < canvas_.lossOf(*idlest))) idlest = id;
  }
  if (!idlest) return;
  float most = 0;
  for (const Need& need : needs_) most += need.whole + need.part;
  if (most - canvas_.lossOf(*idlest) <= best.gain) return;
  const auto [to, gain] = place(needs_, stock_.shapeOf(layout()[*idlest]), spot);
  if (gain - canvas_.lossOf(*idlest) > best.gain)
    best = {gain - canvas_.lossOf(*idlest), Change{*idlest, to}};
}

void LocalSearch::apply(const Change& change) {
  stock_.take(change.to.size);
  price_ += stock_.price(change.to.size);
  if (change.id == layout().size()) {
    canvas_.add(change.to);
    movedAt_.push_back(steps_);
    return;
  }
  const std::size_t row = layout()[change.id].size;
  stock_.putBack(row);
  price_ -= stock_.price(row);
  canvas_.replace(change.id, change.to);
  movedAt_[change.id] = steps_;
}

}  // namespace rectcover::search
