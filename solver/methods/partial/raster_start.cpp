#include "solver/methods/partial/raster_start.h"

#include <algorithm>
#include <utility>

#include "solver/methods/raster/annealing.h"

namespace rectcover::partial {
namespace {

constexpr double kMostAnnealedCells = 1e6;
constexpr double kCoarsestAnnealed = 6;  ///< Cells along a side.
constexpr int kMostAnnealingSteps = 20'000;
constexpr int kRoundings = 6;  ///< They come in the last third of the steps.

}  // namespace

/// For a quota, one attempt in three finds its own price, and the others try to beat the best.
search::Aim RasterStart::aim() const {
  search::Aim aim = best_.aim();
  if (attempts_ % 3 != 1 && best_.hasAnswer()) aim.budget = best_.priceCap();
  return aim;
}

bool RasterStart::begin(Budget& budget) {
  const auto& parameters = budget.parameters<RasterStartParameters>();
  if (!problem_.suitsRaster()) return false;
  double perSide = parameters.cellsPerSide * (problem_.shapes.size() > 1 ? 1.5 : 1);
  while (problem_.cellsAt(perSide) > kMostAnnealedCells && perSide >= kCoarsestAnnealed)
    perSide *= 0.9;
  if (perSide < kCoarsestAnnealed) return false;
  Lattice lattice = problem_.latticeAt(perSide);
  lattice.origin.x -= random_.between(0, lattice.stepX);
  lattice.origin.y -= random_.between(0, lattice.stepY);
  WorthRaster cells = problem_.rasterOn(lattice, budget);
  if (budget.stopped() || cells.values.empty()) return false;
  relaxation_.emplace(problem_, std::move(cells), 0, parameters.dynamics,
                      relaxation_ ? relaxation_->scale() : 0, budget);
  steps_ = std::clamp(steps_ + steps_ / 2, parameters.firstSteps, kMostAnnealingSteps);
  done_ = 0;
  ++attempts_;
  score_ = -kInfinity;
  return true;
}

void RasterStart::round(Budget& budget) {
  PieceLayout layout = search_.emptyLayout();
  const PieceRules& rules = layout.rules();
  for (const auto& [index, cell] : raster::roundedShares(relaxation_->lp, budget).first) {
    const OrientedSize& size = problem_.shapes[index];
    if (layout.left().left(size.row) == 0) continue;
    const Span window = relaxation_->lp.windows()[index].shape.cells;
    const Box box = hull(relaxation_->worth.boxOf(cell),
                         relaxation_->worth.boxOf({cell.x - window.x + 1, cell.y - window.y + 1}));
    layout.add(rules.pieceAround(rules.shapeOf(placed(size, box)), centreOf(box)));
  }
  const std::optional<double> price = aim().budget;
  layout.dropDownTo(price.value_or(kInfinity));
  if (price) layout.fill(*price, 1, random_, budget);
  const double score =
      layout.worth(PieceLayout::Care::Rough) - (price ? 0 : layout.price() * relaxation_->rate());
  budget.spend(layout.meter.take());
  if (score <= score_) return;
  score_ = score;
  rounded_ = std::move(layout);
}

bool RasterStart::advance(Budget& budget) {
  const auto& parameters = budget.parameters<RasterStartParameters>();
  while (!budget.exhausted() && !best_.settled()) {
    if (done_ == steps_ && !begin(budget)) return false;
    const float progress = static_cast<float>(++done_) / static_cast<float>(steps_);
    relaxation_->step(aim(), parameters.pace,
                      parameters.lastDiscount * progress * progress * progress, budget);
    if (3 * done_ > 2 * steps_ && (steps_ - done_) % (steps_ / (3 * kRoundings)) == 0) {
      Budget whole = budget.slice(Budget::kEndless);
      round(whole);
      budget.spend(whole.spent());
    }
    if (done_ == steps_ && rounded_)
      search_.propose(*std::exchange(rounded_, std::nullopt), random_, budget);
  }
  return !best_.settled();
}

}  // namespace rectcover::partial
