#include "solver/methods/search/annealed_search.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/methods/raster/cell_size.h"

namespace rectcover::search {
namespace {

constexpr double kCellsForOneShape = 24;
constexpr double kFewestCellsAnnealed = 120'000;
constexpr double kAnnealingSteps = 900;
constexpr double kFewestAnnealingSteps = 400;
constexpr double kEffortGrowth = 1.4;

struct AnnealingPlan {
  double cellsPerSide = 0;
  double steps = 0;
};

/// Where the allowance is short, steps are cut first and cells next. Empty if too few are left.
std::optional<AnnealingPlan> planFor(double rectangles, std::size_t shapes, double effort,
                                     AnnealedSearch::Allowance allowance) {
  const double usual = shapes == 1 ? kCellsForOneShape : raster::kCellsForMixedShapes;
  const double root = std::sqrt(effort);
  double cells =
      std::min(allowance.cells, root * std::max(rectangles * usual * usual, kFewestCellsAnnealed));
  const double cellSteps = allowance.work / raster::stepWorkPerCell(shapes);
  const double steps = std::clamp(cellSteps / cells, kFewestAnnealingSteps, root * kAnnealingSteps);
  cells = std::min(cells, cellSteps / steps);
  const double perSide = std::sqrt(cells / rectangles);
  return perSide < usual / 2 ? std::nullopt : std::optional(AnnealingPlan{perSide, steps});
}

Point meanSides(const Placements& cover, bool turned) {
  Point sum;
  for (const Placement& placement : cover)
    sum = {sum.x + placement.box.width(), sum.y + placement.box.height()};
  if (turned) sum.x = sum.y = std::sqrt(sum.x * sum.y);
  const auto count = static_cast<double>(cover.size());
  return {sum.x / count, sum.y / count};
}

}  // namespace

AnnealedSearch::AnnealedSearch(SharedCover& incumbent, LpPolisher& polisher, Attempts attempts,
                               Allowance allowance, std::uint64_t seed)
    : incumbent_(incumbent),
      polisher_(polisher),
      attempts_(attempts),
      allowance_(allowance),
      random_(seed) {}

bool AnnealedSearch::advance(Budget& budget) {
  while (next_ != nullptr && !incumbent_.settled() && !budget.exhausted()) (this->*next_)(budget);
  return next_ != nullptr && !incumbent_.settled();
}

void AnnealedSearch::begin(Budget& budget) {
  next_ = nullptr;
  const Stock& stock = incumbent_.stock();
  const Placements cover = incumbent_.best().layout;
  // The relaxation does not count the stock.
  const auto runsOut = [&](const OrientedSize& shape) {
    return stock.left(shape.row) > 0 && stock.left(shape.row) < cover.size();
  };
  if (cover.empty() || std::ranges::any_of(stock.shapes(), runsOut)) return;
  const auto plan =
      planFor(static_cast<double>(cover.size()), stock.shapes().size(), effort_, allowance_);
  // An attempt that is cut short is worth making once, but not again and again.
  if (!plan || (attempts_ == Attempts::EverLonger && effort_ == 1 && plan->steps < kAnnealingSteps))
    return;
  frame_.emplace(incumbent_.residual(), stock,
                 meanSides(cover, stock.shapes().size() > stock.rows()), plan->cellsPerSide,
                 random_);
  raster::Raster cells = frame_->cellsMet(budget);
  if (cells.cells() == 0) return;
  annealing_.emplace(std::move(cells), frame_->windows(), static_cast<int>(plan->steps), budget);
  next_ = &AnnealedSearch::anneal;
}

void AnnealedSearch::anneal(Budget& budget) {
  const auto& parameters = budget.parameters<AnnealedParameters>();
  if (!annealing_->advance(budget)) return;
  const Stock& stock = incumbent_.stock();
  Placements start;
  for (const auto& [shape, cell] : annealing_->best())
    start.push_back(frame_->placementAt(shape, cell));
  start = stock.trimmed(start);
  annealing_.reset();
  if (start.empty()) return endAttempt();
  cap_ = stock.priceOf(start);
  repair_.emplace(incumbent_.residual(), incumbent_.stock(), polisher_, start, random_.next(),
                  budget);
  repair_->search().allowTrades();
  repair_->search().capPrice(cap_);
  repair_->allow(std::ssize(start) * parameters.mendingPatience);
  next_ = &AnnealedSearch::mend;
}

void AnnealedSearch::mend(Budget& budget) {
  const auto& parameters = budget.parameters<AnnealedParameters>();
  const Repair::State state = repair_->advance(budget);
  LocalSearch& search = repair_->search();
  if (state == Repair::State::GaveUp) {
    const std::int64_t count = std::max<std::int64_t>(1, std::ssize(search.layout()));
    cap_ *= 1 + std::max(parameters.leastMendingRise, 1 / static_cast<double>(count));
    search.capPrice(cap_);
    repair_->allow(std::min(count, parameters.mostToMendSlowly) * parameters.mendingPatience);
    if (cap_ > parameters.hopelessPrice * incumbent_.value()) endAttempt();
  } else if (state == Repair::State::Covered) {
    search.dropRedundant();
    own_.emplace(incumbent_.residual(), incumbent_.stock(), search.layout(), [] {});
    repair_.reset();
    search_.emplace(budget.parameters<NeighbourhoodParameters>(), *own_, polisher_, random_.next());
    const double size = std::sqrt(effort_ * static_cast<double>(own_->count()));
    workLeft_ =
        static_cast<std::int64_t>(std::min(allowance_.work, size * parameters.improvingWork));
    next_ = &AnnealedSearch::improve;
  }
}

void AnnealedSearch::improve(Budget& budget) {
  Budget slice = budget.slice(std::min(workLeft_, budget.left()));
  const bool open = search_->advance(slice);
  budget.spend(slice.spent());
  workLeft_ -= slice.spent();
  if (open && workLeft_ > 0 && own_->value() >= incumbent_.value()) return;
  incumbent_.offer(own_->best().layout);
  endAttempt();
}

void AnnealedSearch::endAttempt() {
  repair_.reset();
  search_.reset();
  own_.reset();
  effort_ *= kEffortGrowth;
  next_ = attempts_ == Attempts::One ? nullptr : &AnnealedSearch::begin;
}

}  // namespace rectcover::search
