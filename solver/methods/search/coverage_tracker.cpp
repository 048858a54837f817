#include "solver/methods/search/coverage_tracker.h"

#include <algorithm>
#include <cassert>
#include <utility>

namespace rectcover::search {
namespace {

/// What closing a cell's last gap earns, against 1 for a whole cell's area. Without it, slivers
/// would cost next to nothing and never go away.
constexpr float kWholeReward = 0.5F;
constexpr float kWeightStep = 0.05F;

}  // namespace

CoverageTracker::CoverageTracker(Residual residual, double cellWidth, double cellHeight,
                                 const Budget& budget)
    : residual_(std::move(residual)),
      budget_(budget),
      cellWidth_(cellWidth),
      cellHeight_(cellHeight),
      thickness_(std::min(cellWidth, cellHeight) / 64) {
  const Box bounds = intersection(residual_.region().bounds(), residual_.window());
  if (isEmpty(bounds)) return;
  origin_ = {bounds.x0, bounds.y0};
  std::vector<std::pair<Key, Cell>> found;
  cut({0, 0}, keyOf(bounds.x1, bounds.y1), residual_.fixed(), false, found);
  if (interrupted_) return;
  std::ranges::sort(found, {}, &std::pair<Key, Cell>::first);
  keys_.reserve(found.size());
  cells_.reserve(found.size());
  for (auto& [key, cell] : found) {
    cell.bareIndex = static_cast<Id>(cells_.size());
    bareCells_.push_back(cell.bareIndex);
    keys_.push_back(key);
    cells_.push_back(std::move(cell));
  }
}

void CoverageTracker::cut(Key first, Key last, std::span<const Box> fixed, bool filled,
                          std::vector<std::pair<Key, Cell>>& found) {
  const auto x = [&](std::int64_t i) { return origin_.x + static_cast<double>(i) * cellWidth_; };
  const auto y = [&](std::int64_t i) { return origin_.y + static_cast<double>(i) * cellHeight_; };
  const Box block = intersection(
      {x(first.column), y(first.row), x(last.column + 1), y(last.row + 1)}, residual_.window());
  if (isEmpty(block) || checkStop()) return;
  meter_.add(filled ? 150 : 600);
  std::vector<Box> near;
  for (const Box& box : fixed) {
    const Box cover = grown(box, residual_.slack());
    if (contains(cover, block)) return;
    if (meets(cover, block)) near.push_back(box);
  }
  filled = filled || residual_.region().fills(block);
  if (first == last) {
    const Residual::Bare bare = residual_.bare(block, near, filled, thickness_);
    if (isEmpty(bare.bounds)) return;
    found.emplace_back(first,
                       Cell{.content = intersection(hull(bare.bounds, bare.unsnapped), block),
                            .bare = {bare.bounds, shareOf(bare)},
                            .fixed = std::move(near),
                            .fullness = shareOf(bare),
                            .filled = filled});
  } else if (filled || !isEmpty(residual_.region().boundsWithin(block))) {
    Key endOfFirstHalf = last;
    Key startOfSecondHalf = first;
    const auto axis = last.row - first.row > last.column - first.column ? &Key::row : &Key::column;
    endOfFirstHalf.*axis = (first.*axis + last.*axis) / 2;
    startOfSecondHalf.*axis = endOfFirstHalf.*axis + 1;
    cut(first, endOfFirstHalf, near, filled, found);
    cut(startOfSecondHalf, last, near, filled, found);
  }
}

CoverageTracker::Key CoverageTracker::keyOf(double x, double y) const {
  const auto index = [](double steps) {
    return static_cast<std::int64_t>(std::clamp(steps, 0.0, 1e18));
  };
  return {index((y - origin_.y) / cellHeight_), index((x - origin_.x) / cellWidth_)};
}

void CoverageTracker::findCells(const Box& box, std::vector<Id>& found) const {
  found.clear();
  if (isEmpty(box)) return;
  const Box cover = grown(box, residual_.slack());
  const Key first = keyOf(cover.x0 - thickness_, cover.y0 - thickness_);
  const Key last = keyOf(cover.x1 + thickness_, cover.y1 + thickness_);
  auto at = std::ranges::lower_bound(keys_, first);
  while (at != keys_.end() && at->row <= last.row) {
    if (at->column < first.column) {
      at = std::lower_bound(at, keys_.end(), Key{at->row, first.column});
    } else if (at->column > last.column) {
      at = std::lower_bound(at, keys_.end(), Key{at->row + 1, first.column});
    } else {
      const auto cellId = static_cast<Id>(at++ - keys_.begin());
      if (meets(cover, cells_[cellId].content)) found.push_back(cellId);
    }
  }
}

void CoverageTracker::add(const Placement& placement) {
  layout_.push_back(placement);
  footprints_.emplace_back();
  repaint(static_cast<Id>(layout_.size() - 1), kNoBox, placement.box);
}

void CoverageTracker::remove(Id id) {
  assert(id < layout_.size() && footprints_.size() == layout_.size());
  repaint(id, layout_[id].box, kNoBox);
  const auto last = static_cast<Id>(layout_.size() - 1);
  if (id != last) {
    for (const Id cellId : footprints_[last].cells) {
      std::ranges::find(cells_[cellId].visits, last, &Visit::rectangle)->rectangle = id;
    }
    layout_[id] = layout_[last];
    footprints_[id] = std::move(footprints_[last]);
  }
  layout_.pop_back();
  footprints_.pop_back();
}

void CoverageTracker::replace(Id id, const Placement& placement) {
  const Box from = std::exchange(layout_[id], placement).box;
  if (from != placement.box) repaint(id, from, placement.box);
}

void CoverageTracker::assign(std::span<const Placement> layout) {
  while (layout_.size() > layout.size()) remove(static_cast<Id>(layout_.size() - 1));
  for (Id id = 0; id < layout.size() && !checkStop(); ++id) {
    id < layout_.size() ? replace(id, layout[id]) : add(layout[id]);
  }
}

void CoverageTracker::repaint(Id id, const Box& from, const Box& to) {
  findCells(to, touched_);
  std::vector<Id>& before = footprints_[id].cells;
  meter_.add(15 * before.size() + 15 * touched_.size());
  const Box oldCover = grown(from, residual_.slack());
  const Box newCover = grown(to, residual_.slack());
  for (const Id cellId : before) {
    Cell& cell = cells_[cellId];
    if (!meets(newCover, cell.content)) {
      cell.visits.erase(std::ranges::find(cell.visits, id, &Visit::rectangle));
      refresh(cellId, id);
    }
  }
  for (const Id cellId : touched_) {
    Cell& cell = cells_[cellId];
    if (!meets(oldCover, cell.content)) cell.visits.push_back({id});
    if (intersection(oldCover, cell.content) != intersection(newCover, cell.content)) {
      refresh(cellId, id);
    }
  }
  before.swap(touched_);
  footprints_[id].loss = -1;
}

void CoverageTracker::refresh(Id cellId, Id mover) {
  Cell& cell = cells_[cellId];
  for (Visit& visit : cell.visits) {
    if (visit.rectangle == mover) continue;
    visit.stale = true;
    footprints_[visit.rectangle].loss = -1;
  }
  const bool wasBare = !isEmpty(cell.bare.bounds);
  cell.bare = leftBare(cell, std::nullopt);
  if (wasBare == !isEmpty(cell.bare.bounds)) return;
  if (wasBare) {
    assert(bareCells_[cell.bareIndex] == cellId);
    cells_[bareCells_.back()].bareIndex = cell.bareIndex;
    bareCells_[cell.bareIndex] = bareCells_.back();
    bareCells_.pop_back();
  } else {
    cell.bareIndex = static_cast<Id>(bareCells_.size());
    bareCells_.push_back(cellId);
  }
}

CoverageTracker::Patch CoverageTracker::leftBare(Cell& cell, std::optional<Id> without) {
  meter_.add(30);
  covers_.clear();
  for (const Visit& visit : cell.visits) {
    if (visit.rectangle == without) continue;
    const Box& box = layout_[visit.rectangle].box;
    if (contains(box, cell.content)) return {};
    covers_.push_back(box);
  }
  if (covers_.empty()) return {residual_.snappedOut(cell.content), cell.fullness};
  meter_.add(cell.filled ? 60 : 300);
  if (!cell.filled && !cell.nearby) {
    meter_.add(400);
    cell.nearby = static_cast<Id>(nearbys_.size());
    nearbys_.push_back(residual_.region().nearby(cell.content));
  }
  covers_.insert(covers_.end(), cell.fixed.begin(), cell.fixed.end());
  const Residual::Bare bare = residual_.bare(cell.content, covers_, cell.filled, thickness_,
                                             cell.nearby ? &nearbys_[*cell.nearby] : nullptr);
  return {bare.bounds, std::min(cell.fullness, shareOf(bare))};
}

float CoverageTracker::shareOf(const Residual::Bare& bare) const {
  return static_cast<float>(bare.measure /
                            Residual::measureOf({0, 0, cellWidth_, cellHeight_}, thickness_));
}

const CoverageTracker::Patch& CoverageTracker::needIn(Cell& cell, Id id) {
  Visit& visit = *std::ranges::find(cell.visits, id, &Visit::rectangle);
  if (visit.stale) {
    visit.need = leftBare(cell, id);
    visit.stale = false;
  }
  return visit.need;
}

Need CoverageTracker::needOf(const Cell& cell, const Patch& patch) {
  return {patch.bounds, cell.weight * kWholeReward, cell.weight * patch.share};
}

void CoverageTracker::appendNeeds(Id id, std::vector<Need>& needs) {
  meter_.add(8 * footprints_[id].cells.size());
  for (const Id cellId : footprints_[id].cells) {
    Cell& cell = cells_[cellId];
    const Patch& need = needIn(cell, id);
    if (!isEmpty(need.bounds)) needs.push_back(needOf(cell, need));
  }
}

void CoverageTracker::appendBare(const Box& reach, std::optional<Id> except,
                                 std::vector<Need>& needs) const {
  const Box skipped = except ? grown(layout_[*except].box, residual_.slack()) : kNoBox;
  for (const Id cellId : bareCells_) {
    const Cell& cell = cells_[cellId];
    if (meets(reach, cell.bare.bounds) && !meets(skipped, cell.content)) {
      needs.push_back(needOf(cell, cell.bare));
    }
  }
}

float CoverageTracker::findLoss(Id id) {
  Footprint& footprint = footprints_[id];
  meter_.add(8 * footprint.cells.size());
  footprint.loss = 0;
  for (const Id cellId : footprint.cells) {
    Cell& cell = cells_[cellId];
    const Patch& need = needIn(cell, id);
    if (isEmpty(need.bounds)) continue;
    const float whole = isEmpty(cell.bare.bounds) ? kWholeReward : 0;
    footprint.loss += cell.weight * (whole + std::max(0.0F, need.share - cell.bare.share));
  }
  return footprint.loss;
}

double CoverageTracker::bareShare() const {
  double share = 0;
  for (const Id cellId : bareCells_) share += cells_[cellId].bare.share;
  return share;
}

bool CoverageTracker::isUpToDate(Id cellId) const {
  const Cell& cell = cells_[cellId];
  std::vector<Box> covers;
  for (const Visit& visit : cell.visits) covers.push_back(layout_[visit.rectangle].box);
  const auto touches = [&](const Box& box) {
    return meets(grown(box, residual_.slack()), cell.content);
  };
  const bool listed = cell.bareIndex < bareCells_.size() && bareCells_[cell.bareIndex] == cellId;
  if (!std::ranges::all_of(covers, touches) || listed == isEmpty(cell.bare.bounds)) return false;
  if (covers.empty()) return listed;
  covers.insert(covers.end(), cell.fixed.begin(), cell.fixed.end());
  // Twice the slack, since the order of the rectangles may decide a gap of exactly the slack.
  for (Box& box : covers) box = grown(box, residual_.slack());
  return listed || isEmpty(residual_.bare(cell.content, covers, cell.filled).bounds);
}

void CoverageTracker::raiseBareWeights() {
  for (const Id cellId : bareCells_) cells_[cellId].weight += kWeightStep;
}

}  // namespace rectcover::search
