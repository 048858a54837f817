#include "solver/methods/search/local_search.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <tuple>

#include "solver/methods/search/plain_grid.h"

namespace rectcover::search {
namespace {

constexpr std::int64_t kTabuTenure = 1;  ///< A moved rectangle may not move straight back.

/// Cells follow the rectangles that cover most of the region, and never grow too many.
CoverageTracker trackerFor(const Residual& residual, const Stock& stock,
                           std::span<const Placement> start, const Budget& budget) {
  const auto& parameters = budget.parameters<LocalSearchParameters>();
  Point cell;
  double total = 0;
  const auto weigh = [&](double width, double height) {
    cell = {cell.x + width * width * height, cell.y + height * width * height};
    total += width * height * parameters.cellsPerSide;
  };
  for (const Placement& placement : start) weigh(placement.box.width(), placement.box.height());
  if (start.empty()) {
    for (const OrientedSize& shape : stock.shapes()) weigh(shape.width, shape.height);
  }
  cell = {cell.x / total, cell.y / total};
  const Box bounds = intersection(residual.region().bounds(), residual.window());
  const double most = std::min(parameters.mostCells, parameters.mostCellsPerRectangle *
                                                         static_cast<double>(start.size() + 1000));
  while ((bounds.width() / cell.x + 1) * (bounds.height() / cell.y + 1) > most &&
         plainGridCount(residual, cell.x, cell.y, most, budget) > most) {
    cell = {2 * cell.x, 2 * cell.y};
  }
  return {residual, cell.x, cell.y, budget};
}

}  // namespace

LocalSearch::LocalSearch(const Residual& residual, const Stock& stock,
                         std::span<const Placement> start, std::uint64_t seed, const Budget& budget)
    : state_{budget.parameters<LocalSearchParameters>(), stock,
             trackerFor(residual, stock, start, budget),
             Placer(residual.slack(), budget.parameters<LaneParameters>()), Random(seed)},
      longest_(stock.longest()) {
  restartFrom(start);
}

void LocalSearch::restartFrom(std::span<const Placement> start) {
  for (const Placement& placement : layout()) state_.stock.putBack(placement.size);
  for (const Placement& placement : start) state_.stock.take(placement.size);
  Placements inside(start.begin(), start.end());
  if (const auto& fence = coverage().residual().fence()) {
    for (Placement& placement : inside) placement.box = fence->movedIn(placement.box);
  }
  state_.coverage.assign(inside);
  state_.price = state_.stock.priceOf(start);
  state_.tabuUntil.assign(start.size(), 0);
}

void LocalSearch::capPrice(double cap) {
  state_.priceCap = cap;
  dropDownToCap();
}

void LocalSearch::dropDownToCap() {
  const auto usefulness = [&](Id id) {
    const double price = state_.stock.price(layout()[id].size);
    // What was just traded for must not go straight back.
    return std::tuple(price <= 0, state_.trades && state_.isTabu(id),
                      price > 0 ? state_.coverage.lossOf(id) / price : 0);
  };
  while (state_.price > state_.priceCap && state_.count() > 0) {
    Id least = 0;
    for (Id id = 1; id < state_.count(); ++id) {
      if (usefulness(id) < usefulness(least)) least = id;
    }
    drop(least);
  }
}

void LocalSearch::dropRedundant() {
  for (Id id = state_.count(); id-- > 0;) {
    if (state_.coverage.lossOf(id) == 0) drop(id);
  }
}

void LocalSearch::dropAny() {
  if (state_.count() > 0) drop(static_cast<Id>(state_.random.below(state_.count())));
}

void LocalSearch::step(Budget& budget) {
  const LocalSearchParameters& parameters = state_.parameters;
  CoverageTracker& coverage = state_.coverage;
  ++state_.steps;
  state_.budget = &budget;
  state_.spot = coverage.bareSpot(state_.random.below(coverage.bareCount()));
  state_.best = {};
  state_.findIdlest();
  const char* winner = nullptr;
  const auto tryEach = [&](std::span<const Move> moves) {
    for (const Move& move : moves) {
      if (!(parameters.*move.enabled)) continue;
      const float before = state_.best.gain;
      move.propose(state_);
      if (state_.best.gain > before) winner = move.name;
      budget.tally(move.name, {.runs = 1});
    }
  };
  const Box around = grown(state_.spot, longest_.x, longest_.y);
  for (Id id = 0; id < state_.count() && !budget.stopped(); ++id) {
    const Box& box = layout()[id].box;
    const Box reach = grown(box, box.width() * parameters.reach, box.height() * parameters.reach);
    if (!meets(reach, state_.spot) || state_.isTabu(id)) continue;
    state_.subject = id;
    state_.held = state_.gatherNeeds(id, around, state_.needs);
    tryEach(kNearMoves);
  }
  state_.needs.clear();
  coverage.appendBare(around, std::nullopt, state_.needs);
  tryEach(kFarMoves);

  // A swap takes from the stock what it puts back only later.
  const std::array changes{state_.best.first, state_.best.second};
  for (const auto& change : changes) {
    if (change) apply(*change);
  }
  for (const auto& change : changes) {
    if (change) state_.stock.take(change->to.size);
  }
  if (state_.trades) dropDownToCap();
  if (winner != nullptr) budget.tally(winner, {.successes = 1});
  coverage.raiseBareWeights();
  const std::size_t scanned =
      state_.count() + 4 * (state_.stock.shapes().size() + coverage.bareCount());
  budget.spend(2 + static_cast<std::int64_t>(scanned / 100) + coverage.takeWork() +
               state_.placer.takeWork());
  // One cell in each step keeps this cheap.
  assert(coverage.isUpToDate(
      static_cast<Id>(static_cast<std::size_t>(state_.steps) % coverage.cellCount())));
  assert(state_.tabuUntil.size() == layout().size());
  assert(std::abs(state_.price - state_.stock.priceOf(layout())) <= 1e-6 * (1 + state_.price));
}

void LocalSearch::apply(const Reassignment& change) {
  state_.price += state_.stock.price(change.to.size);
  if (change.id == state_.count()) {
    state_.coverage.add(change.to);
    state_.tabuUntil.push_back(0);
  } else {
    putBack(change.id);
    state_.coverage.replace(change.id, change.to);
  }
  state_.tabuUntil[change.id] = state_.steps + 1 + kTabuTenure;
}

void LocalSearch::drop(Id id) {
  putBack(id);
  state_.coverage.remove(id);
  state_.tabuUntil[id] = state_.tabuUntil.back();
  state_.tabuUntil.pop_back();
}

void LocalSearch::putBack(Id id) {
  state_.stock.putBack(layout()[id].size);
  state_.price -= state_.stock.price(layout()[id].size);
}

}  // namespace rectcover::search
