#include "solver/verify/proof/cases.h"

#include <algorithm>
#include <utility>

namespace rectcover::proof_check {

GridBox GridBox::with(const GridBox& other) const {
  return {std::min(x0, other.x0), std::min(y0, other.y0), std::max(x1, other.x1),
          std::max(y1, other.y1)};
}

Cases::Cases(const Facts& facts, const GridBox& bounds)
    : quarterTurns_(facts.quarterTurns),
      bounds_(bounds),
      stock_(holdersOf(facts)),
      holders_(stock_),
      largest_(largestOf(holders_, quarterTurns_)) {}

std::optional<std::size_t> Cases::taker(const GridBox& witness, std::optional<std::size_t> other) {
  for (std::size_t group = 0; group <= groups() && !absurd_; ++group) {
    const GridBox core = group < groups() ? groups_[group].core.with(witness) : witness;
    if (core.x1 - core.x0 > largest_.width || core.y1 - core.y0 > largest_.height) continue;
    if (group != other && findRow(group, needOf(group, core))) return group;
  }
  return std::nullopt;
}

void Cases::put(const GridBox& witness, std::size_t group) {
  if (group == groups()) groups_.push_back({witness, {0, 0}, kNone, {}});
  remember(group);
  groups_[group].core = groups_[group].core.with(witness);
  rematch(group);
}

void Cases::split(const GridBox& witness, std::size_t group) {
  splits_.push_back({trail_.size(), groups(), group, witness, absurd_});
  put(witness, group);
}

bool Cases::nextCase() {
  if (splits_.empty()) return false;
  const OpenSplit split = splits_.back();
  splits_.pop_back();
  // Earlier needs are looser, so the matching needs no undoing.
  for (; trail_.size() > split.trailSize; trail_.pop_back()) {
    const Undo& undo = trail_.back();
    groups_[undo.group].core = undo.core;
    groups_[undo.group].need = undo.need;
    groups_[undo.group].excluded.resize(undo.excluded);
  }
  for (; groups() > split.groups; groups_.pop_back()) move(groups() - 1, kNone);
  absurd_ = split.absurd;
  remember(split.group);
  groups_[split.group].excluded.push_back(split.witness);
  rematch(split.group);
  return true;
}

bool Cases::hasSpare() const {
  return std::any_of(holders_.begin(), holders_.end(),
                     [](const Holder& holder) { return holder.count > 0; });
}

bool Cases::canHave(std::size_t group, std::int64_t width, std::int64_t height) {
  return !absurd_ && groups_[group].need.has(width, height) &&
         findRow(group, {width, height, width, height});
}

Cases::SizeRange Cases::needOf(std::size_t group, const GridBox& core) const {
  SizeRange need{core.x1 - core.x0, core.y1 - core.y0};
  if (group == groups()) return need;
  // An excluded witness level with the core is a wall, and so then are the bounds on that axis.
  // One inside the core leaves no size at all.
  GridBox walls = bounds_;
  for (const GridBox& point : groups_[group].excluded) {
    if (core.y0 <= point.y0 && point.y0 <= core.y1) {
      if (point.x0 < core.x0) {
        walls.x0 = std::max(walls.x0, point.x0 + 1);
      } else {
        walls.x1 = std::min(walls.x1, point.x0 - 1);
      }
      need.mostWidth = walls.x1 < core.x1 ? -1 : walls.x1 - walls.x0;
    } else if (core.x0 <= point.x0 && point.x0 <= core.x1) {
      if (point.y0 < core.y0) {
        walls.y0 = std::max(walls.y0, point.y0 + 1);
      } else {
        walls.y1 = std::min(walls.y1, point.y0 - 1);
      }
      need.mostHeight = walls.y1 - walls.y0;
    }
  }
  return need;
}

bool Cases::meets(const SizeRange& need, const Holder& holder) const {
  return need.has(holder.width, holder.height) ||
         (quarterTurns_ && need.has(holder.height, holder.width));
}

std::optional<std::size_t> Cases::findRow(std::size_t group, const SizeRange& need) {
  const std::size_t ownRow = group < groups() ? groups_[group].row : kNone;
  wantedBy_.assign(holders_.size(), kNone);
  queue_.assign(1, group);
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const std::size_t mover = queue_[next];
    for (std::size_t row = 0; row < holders_.size(); ++row) {
      if (wantedBy_[row] != kNone) continue;
      if (!meets(mover == group ? need : groups_[mover].need, holders_[row])) continue;
      wantedBy_[row] = mover;
      if (holders_[row].count > 0 || row == ownRow) return row;
      for (std::size_t other = 0; other < groups(); ++other) {
        if (groups_[other].row == row) queue_.push_back(other);
      }
    }
  }
  return std::nullopt;
}

void Cases::remember(std::size_t group) {
  trail_.push_back(
      {group, groups_[group].core, groups_[group].need, groups_[group].excluded.size()});
}

void Cases::rematch(std::size_t group) {
  if (absurd_) return;
  groups_[group].need = needOf(group, groups_[group].core);
  const std::optional<std::size_t> freeRow = findRow(group, groups_[group].need);
  absurd_ = !freeRow;
  if (!freeRow) return;
  for (std::size_t row = *freeRow, mover = kNone; mover != group;) {
    mover = wantedBy_[row];
    row = move(mover, row);
  }
}

std::size_t Cases::move(std::size_t group, std::size_t row) {
  const std::size_t old = std::exchange(groups_[group].row, row);
  if (old != kNone) ++holders_[old].count;
  if (row != kNone) --holders_[row].count;
  return old;
}

}  // namespace rectcover::proof_check
