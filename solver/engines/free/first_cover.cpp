#include "solver/engines/free/first_cover.h"

#include <algorithm>
#include <atomic>

#include "rectcover/target.h"
#include "solver/base/format.h"
#include "solver/engines/free/islands.h"
#include "solver/engines/free/race.h"
#include "solver/engines/free/searches.h"
#include "solver/methods/search/plain_grid.h"
#include "solver/methods/search/restart_search.h"
#include "solver/methods/search/row_start.h"
#include "solver/model/validation.h"

namespace rectcover::engines {
namespace {

/// A rectangle meets at most this many cells of a grid of its own size.
constexpr double kCellsMet = 9;

class FirstCover {
 public:
  FirstCover(const Workspace& space, RowEffort effort)
      : scheduler_(space.scheduler),
        parameters_(scheduler_.parameters<FirstCoverParameters>()),
        problem_(space.problem),
        inner_(space.inner),
        subproblem_(space.subproblem),
        effort_(effort),
        rowWork_(effort == RowEffort::Plain ? 0 : rowWorkIn(space)),
        race_(space.scheduler) {}

  Decision decide(StartUse use) {
    if (isEmpty(subproblem_.residual.bounds())) return {.covered = true};
    refuteCheaply();
    if (withinReach()) {
      if (race_.open()) tryStartAndRows(use);
      if (race_.open()) searchAndProve();
      if (!race_.open() && !race_.hasCover() && problem_.wantPartial) {
        const Placements attempt = race_.best();
        scheduler_.perform({limited(restartSearch(attempt.empty() ? freeStart() : attempt),
                                    parameters_.mostAttemptWork)});
      }
    } else if (problem_.wantPartial) {
      race_.missed(allInRows(), 0, subproblem_.residual);
    }
    decision_.covered = race_.hasCover();
    decision_.layout = race_.best();
    decision_.refutation = race_.refutation();
    return std::move(decision_);
  }

 private:
  [[nodiscard]] double freeArea() const {
    double area = areaOf(inner_.target());
    for (const Placement& placement : subproblem_.locked) area -= areaOf(placement.box);
    return area;
  }

  /// False if the stock falls so far short that no search is worth starting. Refuses a problem
  /// that would take too many rectangles.
  bool withinReach() {
    if (subproblem_.stock.total() == 0) return false;
    const double most = std::min(kMaxRectangles / search::kLeastShareOfGrid,
                                 kCellsMet * static_cast<double>(subproblem_.rectangles()));
    const Point cell = subproblem_.stock.longest();
    const double margin = inner_.window() == kPlane ? subproblem_.residual.region().margin() : 0;
    const double byArea =
        std::max(areaOf(inner_.target()), 3 * margin * margin) / (cell.x * cell.y);
    const bool tooLarge = byArea > std::min<double>(most, kMaxRectangles);
    cells_ = tooLarge ? byArea
                      : search::plainGridCount(subproblem_.residual, cell.x, cell.y, most,
                                               scheduler_.essential());
    const bool reachable = !tooLarge && cells_ <= most;
    if (!reachable && cells_ > kMaxRectangles && race_.open()) refuseAsTooMany(problem_, cells_);
    return reachable;
  }

  /// The best attempt of a stock that is far too small: the largest sizes first, while time lasts.
  [[nodiscard]] Placements allInRows() const {
    Stock left = subproblem_.stock;
    std::vector<OrientedSize> shapes = left.shapes();
    std::ranges::stable_sort(shapes, std::greater(),
                             [](const OrientedSize& shape) { return shape.width * shape.height; });
    search::Residual bare = subproblem_.residual;
    Budget budget = scheduler_.optional();
    Placements attempt;
    for (const OrientedSize& shape : shapes) {
      if (budget.exhausted()) break;
      const std::size_t most = std::min(left.left(shape.row), kMaxRectangles - attempt.size());
      Placements rows = search::firstRows(bare, shape, {}, most, budget);
      std::erase_if(rows, [&](const Placement& placement) { return !bare.admits(placement); });
      for (const Placement& placement : rows) left.take(attempt.emplace_back(placement).size);
      bare = bare.within(kPlane, boxesOf(rows));
    }
    return attempt;
  }

  /// A grid may cut each small island into four, so it can be far too many where this is not.
  [[nodiscard]] std::optional<Placements> rowsIslandByIsland() const {
    Budget budget = scheduler_.essential();
    const std::vector<Island> islands = splitIntoIslands(inner_, subproblem_, {}, budget);
    std::vector<std::optional<Placements>> layouts(islands.size());
    std::atomic<std::size_t> laid = 0;
    budget.inParallel(islands.size(), [&](std::size_t i, Budget& own) {
      if (laid > kMaxRectangles || own.stopped()) return;
      const Subproblem& part = islands[i].subproblem;
      layouts[i] = search::RowStart(part.residual, part.stock, 0, part.tidyRows, own).best(0, own);
      laid += layouts[i] ? layouts[i]->size() : kMaxRectangles + 1;
    });
    Placements cover;
    for (const auto& rows : layouts) {
      if (!rows || cover.size() + rows->size() > kMaxRectangles) return std::nullopt;
      cover.insert(cover.end(), rows->begin(), rows->end());
    }
    return subproblem_.stock.holds(cover) ? std::optional(std::move(cover)) : std::nullopt;
  }

  /// The start's unlocked rectangles, as far as the stock holds them.
  [[nodiscard]] Placements freeStart() const {
    const Stock& stock = subproblem_.stock;
    Placements start;
    for (const Placement& placement : inner_.innerBoxesOf(problem_.start)) {
      const OrientedSize& shape = stock.shapeOf(placement);
      start.push_back(placed(shape, subproblem_.residual.boxAt(placement.box.x0, placement.box.y0,
                                                               shape.width, shape.height)));
    }
    return stock.trimmed(start);
  }

  void refuteCheaply() {
    if (!parameters_.quickTests || subproblem_.stock.total() >= Stock::kPlenty / 2) return;
    for (const Instance& instance : subproblem_.necessary) {
      Budget budget = scheduler_.essential();
      if (auto refutation = refuteQuickly(instance, budget))
        return race_.refuted(std::move(*refutation));
    }
  }

  [[nodiscard]] std::optional<Placements> bestOf(const search::RowStart& rows) const {
    if (effort_ == RowEffort::FineIfNeeded) {
      Budget budget = scheduler_.essential();
      if (auto plain = rows.best(0, budget)) return plain;
    }
    return rows.best(rowWork_, scheduler_);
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
      const auto laid = rows ? bestOf(*rows) : rowsIslandByIsland();
      if (laid &&
          (!cover || subproblem_.stock.priceOf(*laid) < subproblem_.stock.priceOf(*cover))) {
        cover = laid;
        decision_.fromStart = false;
        decision_.inRows = true;
      }
    }
    if (cover) return race_.covered(*cover);
    if (scheduler_.cancelled()) return;
    if (!rows) refuseAsTooMany(problem_, cells_);
    if (problem_.fence && subproblem_.stock.total() >= Stock::kPlenty / 2) {
      refuse(
          "At an angle of %1°, the target comes too near to the edge of the extent for %2 that "
          "stay within it. Enlarge the extent, or give another angle.",
          {problem_.frame.angle, problem_.tidyRows ? "tidy rows" : "{rectangles}"});
    }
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
      repair.allow(parameters_.mendingSteps + (cap < kInfinity ? 0 : bareCells));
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
    if (all == stock.shapes().end() || stock.total() <= kFewRectangles) return;
    Stock plenty = stock;
    plenty.makeUnlimited(all->row);
    auto rows = search::RowStart(subproblem_.residual, plenty, 0, false, scheduler_.essential())
                    .best(rowWork_, scheduler_);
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
      if (start.empty() && parameters_.surplus) startFromSurplus();
      if (!race_.open()) return;
      if (surplus_) addPriceSearches(scheduler_, subproblem_, *surplus_, 1, tasks);
      for (unsigned i = 0; i < scheduler_.threads() && !surplus_; ++i)
        tasks.push_back(restartSearch(start));
    }
    race_.addProvers(subproblem_, problem_.wantProof, tasks);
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
  const FirstCoverParameters& parameters_;
  const NormalisedProblem& problem_;
  const InnerProblem& inner_;
  const Subproblem& subproblem_;
  RowEffort effort_;
  std::int64_t rowWork_;
  Decision decision_;
  Race race_;
  double cells_ = 0;  ///< Of a plain grid of the largest sides.
  std::optional<search::SharedCover> surplus_;
};

}  // namespace

std::int64_t rowWorkIn(const Workspace& space) {
  // Rows take longer among lines and points than the plans foresee.
  const bool isThin = space.inner.target().polygons.empty();
  return std::min(space.scheduler.parameters<FirstCoverParameters>().mostRowWork,
                  space.scheduler.allowance() / (isThin ? 12 : 4));
}

Decision findFirstCover(const Workspace& space, StartUse use, RowEffort effort) {
  return FirstCover(space, effort).decide(use);
}

}  // namespace rectcover::engines
