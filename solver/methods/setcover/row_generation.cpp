#include "solver/methods/setcover/row_generation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "solver/methods/setcover/shift_search.h"

namespace rectcover::setcover {
namespace {

/// All boxes are rows at once, unless they are this many times the first choice.
constexpr std::size_t kWorthChoosingRows = 2;
constexpr double kCoveredShare = 0.9;
constexpr std::size_t kRowsForEachNewOne = 50;

}  // namespace

bool RowGeneration::advance(Budget& budget) {
  if (part_.settled()) return false;
  Budget round = budget.slice(mostWork_);
  const bool more = solveRound(round);
  budget.spend(round.spent());
  return more && !part_.settled();
}

bool RowGeneration::solveRound(Budget& budget) {
  if (isRow_.empty()) chooseFirstRows();
  auto positions = usefulPositions(BoxIndex(rows_, part_.stock.longest().y), part_.stock, budget);
  if (!positions) return false;
  const double ceiling = dearerThanAnyCover();
  const MatrixOutcome outcome = solveMatrix(
      std::move(positions->matrix), std::min(part_.cover.value(), ceiling), effort_, budget);
  part_.cover.raiseBound(outcome.bound);
  if (reaches(outcome.bound, ceiling)) part_.cover.raiseBound(kInfinity);
  if (part_.settled() || budget.stopped()) return false;

  std::size_t added = addUncovered(outcome.primals, positions->placements, budget);
  if (outcome.cover.price < part_.cover.value()) {
    std::vector<CoverMatrix::Column> primals;
    primals.reserve(outcome.cover.positions.size());
    for (const Index position : outcome.cover.positions) primals.push_back({position, 0, 1});
    added += addUncovered(primals, positions->placements, budget);
    mend(outcome.cover, positions->placements, budget);
    if (added > 0 && reaches(outcome.bound, outcome.cover.price)) return true;
  }
  if (added == 0 && effort_ == mostWork_) return false;
  // Branching is in vain while the rows still change much.
  if (added <= rows_.size() / kRowsForEachNewOne)
    effort_ = std::min(mostWork_, 1 + 3 * std::max(effort_, budget.spent() / 4));
  return true;
}

void RowGeneration::chooseFirstRows() {
  isRow_.resize(part_.boxes.size());
  std::vector<Index> all(part_.boxes.size());
  std::iota(all.begin(), all.end(), Index{0});
  addOutermost(all);
  if (kWorthChoosingRows * rows_.size() < all.size()) return;
  isRow_.assign(all.size(), 1);
  rows_ = part_.boxes.boxes();
}

std::size_t RowGeneration::addUncovered(std::span<const CoverMatrix::Column> primals,
                                        const Placements& placements, Budget& budget) {
  if (rows_.size() == part_.boxes.size()) return 0;
  std::vector<double> covered(part_.boxes.size());
  WorkMeter meter;
  for (const CoverMatrix::Column& column : primals) {
    meter.add(part_.boxes.forEachIn(placements[column.position].box,
                                    [&](Index box) { covered[box] += column.primal; }));
    budget.spend(meter.take());
    if (budget.stopped()) return 0;
  }
  double least = 1;
  for (Index box = 0; box < covered.size(); ++box) {
    if (!isRow_[box]) least = std::min(least, covered[box]);
  }
  const double enough = std::min(kCoveredShare, (least + 2) / 3);
  std::vector<Index> uncovered;
  for (Index box = 0; box < covered.size(); ++box) {
    if (!isRow_[box] && covered[box] < enough) uncovered.push_back(box);
  }
  budget.spend(1 + std::ssize(covered) / 100 + std::ssize(uncovered) / 10);
  return addOutermost(uncovered);
}

/// In each cell of a grid of the largest rectangle, the box that reaches furthest to each side.
std::size_t RowGeneration::addOutermost(std::span<const Index> boxes) {
  const BoxIndex& all = part_.boxes;
  const Point cell = part_.stock.longest();
  std::map<std::pair<double, double>, std::array<Index, 4>> cells;
  for (const Index index : boxes) {
    const Box& box = all[index];
    const std::pair key(std::floor(box.y0 / cell.y), std::floor(box.x0 / cell.x));
    auto& [left, bottom, right, top] =
        cells.try_emplace(key, std::array{index, index, index, index}).first->second;
    if (box.x0 < all[left].x0) left = index;
    if (box.y0 < all[bottom].y0) bottom = index;
    if (box.x1 > all[right].x1) right = index;
    if (box.y1 > all[top].y1) top = index;
  }
  const std::size_t before = rows_.size();
  for (const auto& [key, outermost] : cells) {
    for (const Index box : outermost) {
      if (!std::exchange(isRow_[box], 1)) rows_.push_back(all[box]);
    }
  }
  return rows_.size() - before;
}

/// A cover of the rows often needs only a few shifts to hold the other boxes too.
void RowGeneration::mend(const Choice& cover, const Placements& placements, Budget& budget) {
  Placements layout;
  layout.reserve(cover.positions.size());
  for (const Index position : cover.positions) layout.push_back(placements[position]);
  ShiftSearch search(part_.boxes, part_.stock, layout, ++seed_);
  Budget shifts = budget.slice(budget.spent() / 4);
  search.seek(search.counts().price(), shifts);
  Budget filling = budget.slice(Budget::kEndless);
  search.fill(filling);
  budget.spend(shifts.spent() + filling.spent());
  part_.offer(search.counts());
}

double RowGeneration::dearerThanAnyCover() const {
  // A cover without a rectangle to spare has no more of them than there are boxes.
  const Stock& stock = part_.stock;
  double total = 0;
  for (std::size_t row = 0; row < stock.rows(); ++row) {
    total += stock.price(row) *
             static_cast<double>(std::min<std::size_t>(stock.left(row), part_.boxes.size()));
  }
  return std::floor(total * (1 + 1e-9)) + 1;
}

}  // namespace rectcover::setcover
