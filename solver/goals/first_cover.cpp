#include "solver/goals/first_cover.h"

#include <algorithm>

#include "rectcover/target.h"
#include "solver/base/tuning.h"
#include "solver/goals/islands.h"
#include "solver/goals/race.h"
#include "solver/goals/searches.h"
#include "solver/goals/validation.h"
#include "solver/search/plain_grid.h"
#include "solver/search/restart_search.h"
#include "solver/search/row_start.h"

namespace rectcover::goals {
namespace {

/// A rectangle meets at most this many cells of a grid of its own size.
constexpr double kCellsMet = 9;

class FirstCover {
 public:
  FirstCover(Scheduler& scheduler, const NormalisedProblem& normalised,
             const Subproblem& subproblem, RowEffort effort)
      : scheduler_(scheduler),
        normalised_(normalised),
        subproblem_(subproblem),
        effort_(effort),
        race_(scheduler) {}

  Decision decide(StartUse use) {
    if (isEmpty(subproblem_.residual.bounds())) return {.covered = true};
    refuteCheaply();
    if (withinReach()) {
      if (race_.open()) tryStartAndRows(use);
      if (race_.open()) searchAndProve();
      if (!race_.open() && !race_.hasCover() && normalised_.problem().wantPartial) {
        const Placements attempt = race_.best();
        scheduler_.perform({limited(restartSearch(attempt.empty() ? freeStart() : attempt),
                                    tuning::kMostAttemptWork)});
      }
    }
    decision_.covered = race_.hasCover();
    decision_.layout = race_.best();
    decision_.refutation = race_.refutation();
    return std::move(decision_);
  }

 private:
  [[nodiscard]] double freeArea() const {
    double area = areaOf(normalised_.target());
    for (const Placement& placement : subproblem_.locked) area -= areaOf(placement.box);
    return area;
  }

  /// False if the stock falls so far short that no search is worth starting. Refuses a problem
  /// that would take too many rectangles.
  bool withinReach() {
    if (subproblem_.stock.total() == 0) return false;
    const double most = std::min(kMaxRectangles / tuning::kLeastShareOfGrid,
                                 kCellsMet * static_cast<double>(subproblem_.rectangles()));
    const Point cell = subproblem_.stock.longest();
    const double margin =
        normalised_.window() == kPlane ? subproblem_.residual.region().margin() : 0;
    const double byArea =
        std::max(areaOf(normalised_.target()), 3 * margin * margin) / (cell.x * cell.y);
    const bool tooLarge = byArea > std::min<double>(most, kMaxRectangles);
    cells_ = tooLarge ? byArea
                      : search::plainGridCount(subproblem_.residual, cell.x, cell.y, most,
                                               scheduler_.essential());
    const bool reachable = !tooLarge && cells_ <= most;
    if (!reachable && cells_ > kMaxRectangles && race_.open())
      refuseAsTooMany(normalised_.problem(), cells_);
    return reachable;
  }

  /// A grid may cut each small island into four, so it can be far too many where this is not.
  [[nodiscard]] std::optional<Placements> rowsIslandByIsland() const {
    Budget budget = scheduler_.essential();
    Placements cover;
    for (const Island& island : splitIntoIslands(subproblem_, {})) {
      const Subproblem& part = island.subproblem;
      const auto rows =
          search::RowStart(part.residual, part.stock, 0, part.tidyRows, budget).best(0, budget);
      if (!rows || cover.size() + rows->size() > kMaxRectangles) return std::nullopt;
      cover.insert(cover.end(), rows->begin(), rows->end());
    }
    return subproblem_.stock.holds(cover) ? std::optional(std::move(cover)) : std::nullopt;
  }

  /// The start's unlocked rectangles, as far as the stock holds them.
  [[nodiscard]] Placements freeStart() const {
    const Stock& stock = subproblem_.stock;
    Placements start;
    for (const Placement& placement : normalised_.start()) {
      if (placement.locked) continue;
      const OrientedSize& shape = stock.shapeOf(placement);
      start.push_back(placed(shape, subproblem_.residual.boxAt(placement.box.x0, placement.box.y0,
                                                               shape.width, shape.height)));
    }
    return stock.trimmed(start);
  }

  void refuteCheaply() {
    if (subproblem_.stock.total() >= Stock::kPlenty / 2) return;
    for (const Instance& instance : subproblem_.necessary) {
      Budget budget = scheduler_.essential();
      if (auto refutation = refuteQuickly(instance, budget))
        return race_.refuted(std::move(*refutation));
    }
  }

  [[nodiscard]] std::int64_t rowWork() const {
    if (effort_ == RowEffort::Plain) return 0;
    // Rows take longer among lines and points than the plans foresee.
    const bool isThin = normalised_.target().polygons.empty();
    return std::min(tuning::kMostRowWork, scheduler_.allowance() / (isThin ? 12 : 4));
  }

  void tryStartAndRows(StartUse use) {
    std::optional<search::RowStart> rows;
    if (cells_ <= kMaxRectangles) {
      rows.emplace(subproblem_.residual, subproblem_.stock, freeArea(), subproblem_.tidyRows,
                   scheduler_.essential());
      if (subproblem_.locked.empty()) decision_.grid = rows->plainGrid();
    }
    std::optional<Placements> cover = mendedStart();
    decision_.fromStart = cover.has_value();
    if (!cover || use == StartUse::KeepIfCheapest) {
      const auto laid = rows ? rows->best(rowWork(), scheduler_) : rowsIslandByIsland();
      if (laid &&
          (!cover || subproblem_.stock.priceOf(*laid) < subproblem_.stock.priceOf(*cover))) {
        cover = laid;
        decision_.fromStart = false;
        decision_.inRows = true;
      }
    }
    if (cover) return race_.covered(*cover);
    if (!rows && !scheduler_.cancelled()) refuseAsTooMany(normalised_.problem(), cells_);
  }

  /// The user's start, mended by moves alone if they will do, and else with more rectangles.
  std::optional<Placements> mendedStart() {
    const Placements start = freeStart();
    if (start.empty()) return std::nullopt;
    search::Repair repair(subproblem_.residual, subproblem_.stock, *subproblem_.polisher, start,
                          scheduler_.newSeed(), scheduler_.essential());
    Budget budget = scheduler_.optional();
    for (const double cap : {subproblem_.stock.priceOf(start), kInfinity}) {
      repair.search().restartFrom(start);
      repair.search().capPrice(cap);
      const auto bareCells = static_cast<std::int64_t>(repair.search().coverage().bareCount());
      repair.allow(tuning::kMendingSteps + (cap < kInfinity ? 0 : bareCells));
      if (repair.advance(budget) == search::Repair::State::Covered) return repair.search().layout();
    }
    return std::nullopt;
  }

  Task restartSearch(Placements start) {
    return taskOf<search::RestartSearch>(
        "restart search", 1, subproblem_.residual, subproblem_.stock, *subproblem_.polisher,
        std::move(start), scheduler_.newSeed(),
        [this](const Placements& layout, std::optional<double> miss) {
          miss ? race_.missed(layout, *miss, subproblem_.residual) : race_.covered(layout);
        });
  }

  /// With many equal rectangles, it is best to lay more than the stock has in rows, and drop some.
  void startFromSurplus() {
    const Stock& stock = subproblem_.stock;
    const auto all =
        std::ranges::find(stock.shapes(), stock.total(),
                          [&](const OrientedSize& shape) { return stock.left(shape.row); });
    if (all == stock.shapes().end() || stock.total() <= tuning::kFewRectangles) return;
    Stock plenty = stock;
    plenty.makeUnlimited(all->row);
    auto rows = search::RowStart(subproblem_.residual, plenty, 0, false, scheduler_.essential())
                    .best(rowWork(), scheduler_);
    if (!rows) return;
    if (stock.holds(*rows)) race_.covered(*rows);
    surplus_.emplace(subproblem_.residual, plenty, std::move(*rows), [this] {
      if (const Placements cover = surplus_->best().layout; subproblem_.stock.holds(cover))
        race_.covered(cover);
    });
  }

  void searchAndProve() {
    Tasks tasks;
    if (!subproblem_.tidyRows) {
      const Placements start = freeStart();
      if (start.empty()) startFromSurplus();
      if (!race_.open()) return;
      if (surplus_) addPriceSearches(scheduler_, subproblem_, *surplus_, 1, tasks);
      for (unsigned i = 0; i < scheduler_.threads() && !surplus_; ++i)
        tasks.push_back(restartSearch(start));
    }
    race_.addProvers(subproblem_, normalised_.problem().wantProof, tasks);
    scheduler_.perform(std::move(tasks));
    if (surplus_ && !race_.hasCover()) keepMostUseful(surplus_->best().layout);
  }

  /// The best attempt is the cover without the rectangles that hold the least of the target.
  void keepMostUseful(const Placements& cover) {
    std::vector<std::pair<double, std::size_t>> held;
    for (std::size_t i = 0; i < cover.size(); ++i) {
      const Box bounds = subproblem_.residual.region().boundsWithin(cover[i].box);
      held.emplace_back(isEmpty(bounds) ? 0 : areaOf(bounds), i);
    }
    std::ranges::sort(held, std::greater());
    held.resize(std::min(held.size(), subproblem_.stock.total()));
    Placements attempt;
    attempt.reserve(held.size());
    for (const auto& [area, i] : held) attempt.push_back(cover[i]);
    race_.missed(attempt, static_cast<double>(cover.size()), subproblem_.residual);
  }

  Scheduler& scheduler_;
  const NormalisedProblem& normalised_;
  const Subproblem& subproblem_;
  RowEffort effort_;
  Decision decision_;
  Race race_;
  double cells_ = 0;  ///< Of a plain grid of the largest sides.
  std::optional<search::SharedCover> surplus_;
};

}  // namespace

Decision findFirstCover(Scheduler& scheduler, const NormalisedProblem& normalised,
                        const Subproblem& subproblem, StartUse use, RowEffort effort) {
  return FirstCover(scheduler, normalised, subproblem, effort).decide(use);
}

}  // namespace rectcover::goals
