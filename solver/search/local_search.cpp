#include "solver/search/local_search.h"

#include <algorithm>
#include <cmath>

#include "solver/base/tuning.h"
#include "solver/search/plain_grid.h"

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
  const double most = std::min(tuning::kMostCells, tuning::kMostCellsPerRectangle *
                                                       static_cast<double>(start.size() + 1000));
  while ((bounds.width() / cell.x + 1) * (bounds.height() / cell.y + 1) > most &&
         plainGridCount(ground, cell.x, cell.y, most) > most) {
    cell = {2 * cell.x, 2 * cell.y};
  }
  return {ground, cell.x, cell.y};
}

float worthOf(std::span<const Need> needs) {
  float worth = 0;
  for (const Need& need : needs) worth += need.whole + need.part;
  return worth;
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
  restsUntil_.assign(layout.size(), 0);
}

void LocalSearch::capPrice(double cap) {
  cap_ = cap;
  const auto usefulness = [&](Id id) {
    const double price = stock_.price(layout()[id].size);
    return price > 0 ? canvas_.lossOf(id) / price : kInfinity;
  };
  while (price_ > cap_ && count() > 0) {
    Id least = 0;
    for (Id id = 1; id < count(); ++id) {
      if (usefulness(id) < usefulness(least)) least = id;
    }
    drop(least);
  }
}

void LocalSearch::dropRedundant() {
  for (Id id = count(); id-- > 0;) {
    if (canvas_.lossOf(id) == 0) drop(id);
  }
}

void LocalSearch::dropAny() {
  if (count() > 0) drop(static_cast<Id>(random_.below(count())));
}

void LocalSearch::step(Budget& budget) {
  ++steps_;
  const Box spot = canvas_.bareSpot(random_.below(canvas_.bareCount()));
  Move best;
  for (Id id = 0; id < count(); ++id) {
    const Box& box = layout()[id].box;
    const Box reach = grown(box, box.width() * tuning::kReach, box.height() * tuning::kReach);
    if (meets(reach, spot) && !resting(id)) tryNeighbour(id, spot, best);
  }
  tryNewcomers(spot, best);
  if (best.first) apply(*best.first);
  if (best.second) apply(*best.second);
  canvas_.raiseBareWeights();
  const std::size_t scanned = count() + 4 * (stock_.shapes().size() + canvas_.bareCount());
  budget.spend(2 + static_cast<std::int64_t>(scanned / 100) + canvas_.takeWork() +
               placer_.takeWork());
}

void LocalSearch::tryNeighbour(Id id, const Box& spot, Move& best) {
  const std::size_t row = layout()[id].size;
  const float heldNow = gatherNeeds(id, grown(spot, longest_.x, longest_.y), needs_);
  for (const Shape& shape : stock_.shapesOf(row)) tryShape(id, shape, heldNow, spot, best);
  if (stock_.rows() == 1) return;
  drawSpares(cap_ - price_ + stock_.price(row));
  for (const Shape* shape : spares_) {
    if (shape->row != row) tryShape(id, *shape, heldNow, spot, best);
  }
  trySwap(id, heldNow, spot, best);
}

void LocalSearch::trySwap(Id id, float heldNow, const Box& spot, Move& best) {
  const Placement& own = layout()[id];
  const Id other = drawPartner(own);
  const Placement& partner = layout()[other];
  if (partner.size == own.size || resting(other)) return;
  const auto here = place(needs_, stock_.shapeOf(partner), spot);
  const Box reach = grown(partner.box, own.box.width() / 2, own.box.height() / 2);
  const float gainSoFar = here.second - heldNow - gatherNeeds(other, reach, partnerNeeds_);
  // Two near rectangles must not both earn for the same bare ground.
  std::erase_if(partnerNeeds_,
                [&](const Need& need) { return contains(here.first.box, centreOf(need.box)); });
  if (gainSoFar + worthOf(partnerNeeds_) <= best.gain) return;
  const auto [there, gain] =
      place(partnerNeeds_, stock_.shapeOf(own), boxOf(centreOf(partner.box)));
  if (gainSoFar + gain > best.gain)
    best = {gainSoFar + gain, Change{id, here.first}, Change{other, there}};
}

void LocalSearch::tryNewcomers(const Box& spot, Move& best) {
  needs_.clear();
  canvas_.appendBare(grown(spot, longest_.x, longest_.y), std::nullopt, needs_);
  drawSpares(cap_ - price_);
  for (const Shape* shape : spares_) tryShape(count(), *shape, 0, spot, best);

  // This jump lets a missing rectangle wander until it finds the place that can spare one.
  Id idlest = 0;
  float loss = std::numeric_limits<float>::infinity();
  for (Id id = 0; id < count(); ++id) {
    if (const float own = resting(id) ? loss : canvas_.lossOf(id); own < loss) {
      idlest = id;
      loss = own;
    }
  }
  if (worthOf(needs_) - loss <= best.gain) return;
  for (const Shape& shape : stock_.shapesOf(layout()[idlest].size))
    tryShape(idlest, shape, loss, spot, best);
}

void LocalSearch::tryShape(Id id, const Shape& shape, float loss, const Box& spot, Move& best) {
  const auto [to, gain] = place(needs_, shape, spot);
  if (gain - loss > best.gain) best = {gain - loss, Change{id, to}};
}

std::pair<Placement, float> LocalSearch::place(std::span<const Need> needs, const Shape& shape,
                                               const Box& spot) {
  const Placer::Choice choice = placer_.best(needs, shape.width, shape.height, spot, random_);
  return {placed(shape, canvas_.ground().boxAt(choice.x, choice.y, shape.width, shape.height)),
          choice.gain};
}

float LocalSearch::gatherNeeds(Id id, const Box& reach, std::vector<Need>& needs) {
  needs.clear();
  canvas_.appendNeeds(id, needs);
  const float heldNow = placer_.gainAt(needs, layout()[id].box);
  canvas_.appendBare(reach, id, needs);
  return heldNow;
}

LocalSearch::Id LocalSearch::drawPartner(const Placement& own) {
  const auto difference = [&](Id id) {
    const Placement& other = layout()[id];
    if (other.size == own.size) return kInfinity;
    return std::abs(other.box.width() - own.box.width()) +
           std::abs(other.box.height() - own.box.height());
  };
  auto partner = static_cast<Id>(random_.below(count()));
  for (int draw = 1; draw < tuning::kPartnerDraws; ++draw) {
    const auto other = static_cast<Id>(random_.below(count()));
    if (difference(other) < difference(partner)) partner = other;
  }
  return partner;
}

void LocalSearch::drawSpares(double priceRoom) {
  spares_.clear();
  std::size_t seen = 0;
  for (const Shape& shape : stock_.shapes()) {
    if (stock_.left(shape.row) == 0 || stock_.price(shape.row) > priceRoom) continue;
    if (++seen <= tuning::kSparesTried) {
      spares_.push_back(&shape);
    } else if (const std::size_t at = random_.below(seen); at < spares_.size()) {
      spares_[at] = &shape;
    }
  }
}

void LocalSearch::apply(const Change& change) {
  stock_.take(change.to.size);
  price_ += stock_.price(change.to.size);
  if (change.id == count()) {
    canvas_.add(change.to);
    restsUntil_.push_back(0);
  } else {
    stock_.putBack(layout()[change.id].size);
    price_ -= stock_.price(layout()[change.id].size);
    canvas_.replace(change.id, change.to);
  }
  restsUntil_[change.id] = steps_ + 1 + tuning::kRestSteps;
}

void LocalSearch::drop(Id id) {
  stock_.putBack(layout()[id].size);
  price_ -= stock_.price(layout()[id].size);
  canvas_.remove(id);
  restsUntil_[id] = restsUntil_.back();
  restsUntil_.pop_back();
}

}  // namespace rectcover::search
