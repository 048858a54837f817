#include "solver/methods/gamma/node_lp.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace rectcover::gamma {
namespace {

/// The LP is built afresh once it has this many rows more than twice those in use.
constexpr std::size_t kSpareRows = 60;

// Shares of the allowance. A row that falls short by less than the first holds. One is relaxed by
// the second before it is checked, which is less, so that a node either holds or can be refuted.
constexpr double kHoldingShare = 1.0 / 4;
constexpr double kRoundingShare = 1.0 / 8;

constexpr Prices kPricesToMoveLeast{1e-2, 1e3};
constexpr Prices kPricesToWiden{1e-5, 1e3};
/// Any price on moving would show in the dual solution, and spoil it as a proof.
constexpr Prices kPricesToRefute{0, 1};

}  // namespace

NodeLp::NodeLp(const Configuration& configuration, double margin, bool widens,
               const TreeScales& scales)
    : configuration_(configuration),
      start_{configuration.boxes(), margin, margin},
      widens_(widens),
      scales_(scales),
      unit_(std::min(1e9 * scales.allowance, scales.side)) {
  rebuild();
}

Rates NodeLp::rates(double margin) const {
  return {std::vector<Point>(configuration_.freeCount()), margin};
}

void NodeLp::rebuild() {
  lp_.emplace(start_, rates(widens_ ? 1 : 0), unit_, widens_ ? kPricesToWiden : kPricesToMoveLeast);
  for (NodeRow& row : rows_) row.place = lp_->rowOf(row.inequality);
}

void NodeLp::add(NodeRow row) {
  row.place = lp_->rowOf(row.inequality);
  rows_.push_back(row);
}

void NodeLp::choose(std::size_t pair, const Inequality& inequality) { add({inequality, pair}); }

void NodeLp::drop(std::size_t pair) {
  std::erase_if(rows_, [&](const NodeRow& row) { return row.pair == pair; });
}

std::optional<LpPoint> NodeLp::solve(double cap, Budget& budget) {
  if (lp_->rowCount() > 2 * rows_.size() + kSpareRows) rebuild();
  while (!budget.exhausted()) {
    std::optional<LpPoint> point = solveAndSetDuals(*lp_, rows_, cap, budget);
    if (!point) {
      rebuild();
      point = solveAndSetDuals(*lp_, rows_, cap, budget);
    }
    if (!point || lp_->shortfall() > kHoldingShare * scales_.allowance) break;
    if (!addBrokenRows(*point, budget)) return point;
  }
  return std::nullopt;
}

bool NodeLp::addBrokenRows(const LpPoint& point, Budget& budget) {
  const std::size_t before = rows_.size();
  for (std::size_t i = 0; i < configuration_.freeCount(); ++i) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const double from = start_.boxes[i].*kSides[axis];
      const double move = point.boxes[i].*kSides[axis] - from;
      if (std::abs(move) <= radius_ + scales_.allowance) continue;
      const double back = move > 0 ? -1 : 1;
      add({{{Inequality::Term{i, axis, back}}, radius_ - back * from}});
    }
  }
  if (rows_.size() > before) return true;
  for (const auto& [couple, inequality] :
       configuration_.brokenAt(point, scales_.allowance, budget)) {
    add({inequality, std::nullopt, couple});
  }
  return rows_.size() > before;
}

void NodeLp::setRadius(double radius) {
  radius_ = radius;
  std::erase_if(rows_, [](const NodeRow& row) { return !row.pair && !row.couple; });
}

bool NodeLp::isOutOfReach(const Inequality& inequality, double margin) const {
  if (std::isinf(radius_)) return false;
  const auto& [first, second] = inequality.terms;
  const double slack = inequality.slackAt(start_) - (inequality.ofPhi ? margin - start_.margin : 0);
  return slack + radius_ * (std::abs(first.weight) + std::abs(second.weight)) < -scales_.allowance;
}

/// Fails too if a row that was dropped, and so is only relaxed, has come to matter.
std::optional<LpPoint> NodeLp::solveAndSetDuals(Lp17& lp, std::vector<NodeRow>& rows, double cap,
                                                Budget& budget) {
  std::vector<std::size_t> places;
  places.reserve(rows.size());
  for (const NodeRow& row : rows) places.push_back(row.place);
  std::optional<LpPoint> point = lp.maximise(places, cap, budget);
  if (rows.empty()) return point;
  ++solved_;
  if (!point) return point;
  std::vector<bool> inUse(lp.rowCount());
  for (NodeRow& row : rows) {
    row.dual = inUse[row.place] ? 0 : lp.dual(row.place);
    row.binds = row.dual > 0 && lp.binds(row.place);
    inUse[row.place] = true;
  }
  for (std::size_t place = 0; place < inUse.size(); ++place) {
    if (!inUse[place] && lp.dual(place) > 0) return std::nullopt;
  }
  return point;
}

std::vector<std::size_t> NodeLp::tightPairs() const {
  std::vector<std::size_t> pairs;
  for (const NodeRow& row : rows_) {
    if (row.pair && row.dual > 0) pairs.push_back(*row.pair);
  }
  return pairs;
}

std::vector<WeightedRow> NodeLp::weighted(const std::vector<NodeRow>& rows, Budget& budget) {
  std::vector<WeightedRow> used;
  for (const NodeRow& row : rows) {
    if (row.dual > 0) used.push_back({row.inequality, row.dual});
  }
  budget.spend(5 * std::ssize(used));
  return used;
}

Conflict NodeLp::conflictOf(const std::vector<NodeRow>& rows) {
  Conflict conflict;
  for (const NodeRow& row : rows) {
    if (!(row.dual > 0)) continue;
    if (row.pair) {
      conflict.pairs.insert(*row.pair);
    } else if (row.couple) {
      conflict.relations.insert(*row.couple);
      conflict.rectangles.insert({row.couple->first, row.couple->second});
    } else {
      conflict.local = true;
    }
    for (const Inequality::Term& term : row.inequality.terms) {
      if (term.weight != 0) conflict.rectangles.insert(term.box);
    }
  }
  return conflict;
}

/// The node's own dual solution will do unless the failure is narrow. Then the price of moving
/// spoils it, and an LP without that is solved: on the rows that bind, and at last on all.
Conflict NodeLp::refuteMargin(double margin, Budget& budget) {
  const LpPoint start{start_.boxes, margin};
  std::vector<NodeRow> rows = rows_;
  std::erase_if(rows, [](const NodeRow& row) { return !row.binds; });
  for (int attempt = 0; attempt < 3; ++attempt) {
    if (attempt == 2) rows = rows_;
    if (attempt > 0 && !setRefutingDuals(rows, start, budget)) continue;
    // A wider margin puts the hull of what is demanded farther out.
    if (provesInfeasible(weighted(rows, budget), start, kRoundingShare * scales_.allowance,
                         scales_.reach + 2 * margin)) {
      return conflictOf(rows);
    }
  }
  for (NodeRow& row : rows) row.dual = 1;
  Conflict conflict = conflictOf(rows);
  conflict.checked = false;
  return conflict;
}

bool NodeLp::setRefutingDuals(std::vector<NodeRow>& rows, const LpPoint& start, Budget& budget) {
  if (rows.empty()) return false;
  Lp17 lp(start, rates(0), unit_, kPricesToRefute);
  for (NodeRow& row : rows) row.place = lp.rowOf(row.inequality);
  return solveAndSetDuals(lp, rows, 0, budget).has_value();
}

Conflict NodeLp::refuteMovement(double movement, Budget& budget) const {
  Conflict conflict = conflictOf(rows_);
  conflict.checked =
      provesMovement(weighted(rows_, budget), start_, kRoundingShare * scales_.allowance, movement);
  return conflict;
}

}  // namespace rectcover::gamma
