#include "solver/methods/partial/share_bound.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/methods/bound/knapsack.h"
#include "solver/methods/partial/heaviest_window.h"
#include "solver/methods/raster/levelling.h"

namespace rectcover::partial {
namespace {

constexpr double kMostCoarseCells = 1e6;
constexpr double kMostFineCells = 4e6;
constexpr double kCoarsestCells = 3;  ///< Along a side, as is the next.
constexpr double kFinestCells = 200;
constexpr double kHighestRatio = 6;
constexpr int kCertificatesPerStage = 2;
constexpr int kMostSteps = 8000;
/// The cells' values are floats.
constexpr double kFloatError = 2e-7;

}  // namespace

double boundFrom(double rest, std::span<const double> loads, const Stock& stock,
                 const search::Aim& aim) {
  std::vector<bound::Offer> offers;
  for (std::size_t row = 0; row < stock.rows(); ++row) {
    const std::size_t left = stock.left(row);
    if (left == 0 || loads[row] <= 0) continue;
    offers.push_back({loads[row], stock.price(row),
                      left < Stock::kPlenty / 2 ? static_cast<double>(left) : kInfinity});
  }
  if (!aim.budget) {
    const double price = bound::leastCostToHold(aim.quota - rest, std::move(offers));
    return aim.priceStep > 0 ? aim.priceStep * std::ceil(price / aim.priceStep - 1e-9) : price;
  }
  std::ranges::stable_sort(offers, std::greater(), [](const bound::Offer& offer) {
    return offer.holds / std::max(offer.cost, 1e-100);
  });
  double left = *aim.budget;
  for (const auto& [holds, cost, count] : offers) {
    if (cost > *aim.budget) continue;
    const double taken =
        cost > 0 ? std::min({count, left / cost, std::floor(*aim.budget / cost)}) : count;
    rest += taken * holds;
    if (cost > 0) left = std::max(0.0, left - taken * cost);
  }
  return std::min(rest, 1.0);
}

bool ShareBound::advance(Budget& budget) {
  while (!budget.exhausted() && !best_.settled()) {
    if (steps_ < stepsOfStage_) {
      step(budget);
      hasBeenTried_ = hasBeenTried_ || steps_ == stepsOfStage_;
    } else if (!beginStage(budget)) {
      return false;
    }
  }
  return !best_.settled();
}

bool ShareBound::beginStage(Budget& budget) {
  const auto& parameters = budget.parameters<ShareBoundParameters>();
  if (!problem_.suitsRaster()) return false;
  double perSide =
      perSide_ > 0 ? std::min(2 * perSide_, kFinestCells) : parameters.firstCellsPerSide;
  while (problem_.cellsAt(perSide) > kMostCoarseCells && perSide >= kCoarsestCells) perSide *= 0.9;
  if (perSide < kCoarsestCells) return false;
  if (perSide < 1.3 * perSide_) {
    if (3 * stepsOfStage_ > kMostSteps) return false;
    steps_ = 0;
    stepsOfStage_ *= 3;
    return true;
  }

  const Lattice lattice = problem_.latticeAt(perSide);
  ratio_ = static_cast<std::int64_t>(
      std::min(kHighestRatio, std::ceil(parameters.checkedPerSide / perSide)));
  while (ratio_ > 1 && problem_.cellsAt(perSide * static_cast<double>(ratio_)) > kMostFineCells)
    --ratio_;
  const auto ratio = static_cast<double>(ratio_);
  WorthRaster coarse = problem_.rasterOn(lattice, budget);
  WorthRaster fine =
      problem_.rasterOn({lattice.origin, lattice.stepX / ratio, lattice.stepY / ratio}, budget);
  if (budget.stopped() || coarse.values.empty()) return false;
  fine_ = std::move(fine);
  // Among lines and points, a window holds much of one more row and column.
  relaxation_.emplace(problem_, std::move(coarse), problem_.worth.patches.empty() ? 1 : 0,
                      parameters.dynamics, relaxation_ ? relaxation_->scale() : 0, budget);
  perSide_ = perSide;
  steps_ = 0;
  stepsOfStage_ = parameters.steps;
  return true;
}

void ShareBound::step(Budget& budget) {
  const auto& parameters = budget.parameters<ShareBoundParameters>();
  const float progress = static_cast<float>(steps_++) / static_cast<float>(stepsOfStage_);
  if (steps_ % 2 == 0) {
    relaxation_->lp.averageNextStep(
        std::min(1.0F, parameters.averagingLag / static_cast<float>(steps_)));
  }
  relaxation_->step(best_.aim(), std::lerp(parameters.firstPace, parameters.lastPace, progress), 0,
                    budget);
  if (steps_ % (stepsOfStage_ / kCertificatesPerStage) == 0) certify(budget);
}

void ShareBound::certify(Budget& budget) {
  const std::vector<float> weights = raster::levelledWeights(relaxation_->lp, budget);
  const double scale = relaxation_->scale();
  const WorthRaster& coarse = relaxation_->worth;
  std::vector<float> fine(fine_.values.size());
  double total = 0;
  for (std::int32_t row = 0; row < fine_.cells.rows(); ++row) {
    const auto runs = coarse.cells.runsOf(static_cast<std::int32_t>(row / ratio_));
    auto above = runs.begin();
    for (const raster::CellRun run : fine_.cells.runsOf(row)) {
      for (std::size_t i = 0; i < run.length(); ++i) {
        const auto column =
            static_cast<std::int32_t>((run.first + static_cast<std::int64_t>(i)) / ratio_);
        while (above != runs.end() && above->end <= column) ++above;
        if (above == runs.end() || column < above->first) continue;
        const std::size_t place = above->place + static_cast<std::size_t>(column - above->first);
        const double part = std::min(1.0, weights[place] / (scale * coarse.values[place]));
        total += fine[run.place + i] = static_cast<float>(part) * fine_.values[run.place + i];
      }
    }
  }
  budget.spend(std::ssize(fine) / 150);
  std::vector<double> loads(problem_.stock.rows());
  for (const OrientedSize& shape : problem_.shapes)
    loads[shape.row] =
        std::max(loads[shape.row], heaviestWindow(fine_, fine, shape, budget) * (1 + kFloatError));
  const double bound = boundFrom(1 - total + kFloatError, loads, problem_.stock, best_.aim());
  if (!budget.stopped()) best_.tighten(bound);
}

}  // namespace rectcover::partial
