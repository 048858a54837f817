#include "solver/goals/first_cover.h"

#include <algorithm>

#include "rectcover/target.h"
#include "solver/exact/quick_tests.h"
#include "solver/goals/deciders.h"
#include "solver/goals/validation.h"
#include "solver/search/finder.h"
#include "solver/search/improver.h"
#include "solver/search/plain_grid.h"
#include "solver/search/row_start.h"

namespace rectcover::goals {
namespace {

using search::Stock;

constexpr std::int64_t kMostRowWork = 600'000;
constexpr std::int64_t kMostAttemptWork = 300'000;
constexpr std::int64_t kMendingSteps = 2000;
/// A rectangle meets at most this many cells of a grid of its own size.
constexpr double kCellsMet = 9;

class FirstCover {
 public:
  FirstCover(Scheduler& scheduler, const Frame& frame, const Setting& setting)
      : scheduler_(scheduler), frame_(frame), setting_(setting), table_(scheduler, decision_) {}

  Decision decide() {
    if (isEmpty(setting_.ground.bounds())) return {Status::Covered};
    refuteCheaply();
    if (!withinReach()) return std::move(decision_);
    if (decision_.status == Status::Undecided) tryStartAndRows();
    if (decision_.status == Status::Undecided) searchAndProve();
    if (decision_.status == Status::Impossible && frame_.problem().wantPartial) {
      Tasks tasks;
      tasks.push_back(limited(newFinder(decision_.layout.empty() ? freeStart() : decision_.layout),
                              kMostAttemptWork));
      scheduler_.perform(std::move(tasks));
    }
    return std::move(decision_);
  }

 private:
  [[nodiscard]] double freeArea() const {
    double area = areaOf(frame_.target());
    for (const Placement& placement : setting_.locked) area -= areaOf(placement.box);
    return area;
  }

  /// False if the stock falls so far short that no search is worth starting. Refuses a problem
  /// that would take too many rectangles.
  [[nodiscard]] bool withinReach() const {
    const std::size_t stock = setting_.stock.total();
    if (stock == 0) return false;
    const double most = std::min<double>(
        kMaxRectangles, kCellsMet * static_cast<double>(stock + setting_.locked.size()));
    const Point cell = setting_.stock.longest();
    const double margin = setting_.ground.region().margin();
    const double byArea =
        std::max(areaOf(frame_.target()), 3 * margin * margin) / (cell.x * cell.y);
    const double cells =
        byArea > most ? byArea : search::plainGridCount(setting_.ground, cell.x, cell.y, most);
    if (cells > kMaxRectangles && decision_.status == Status::Undecided)
      refuseAsTooMany(frame_.problem(), cells);
    return cells <= most;
  }

  /// The start's unlocked rectangles, as far as the stock holds them.
  [[nodiscard]] Layout freeStart() const {
    Stock stock = setting_.stock;
    Layout start;
    for (const Placement& placement : frame_.start()) {
      if (placement.locked || stock.left(placement.size) == 0) continue;
      stock.take(placement.size);
      const search::Shape& shape = stock.shapeOf(placement);
      start.push_back(placed(shape, setting_.ground.boxAt(placement.box.x0, placement.box.y0,
                                                          shape.width, shape.height)));
    }
    return start;
  }

  void refuteCheaply() {
    if (setting_.stock.total() >= Stock::kPlenty / 2) return;
    for (const Instance& instance : setting_.necessary) {
      Budget budget = scheduler_.essential();
      if (auto refutation = refuteQuickly(instance, budget))
        return table_.refuted(std::move(*refutation));
    }
  }

  [[nodiscard]] std::int64_t rowWork() const {
    return std::min(kMostRowWork, scheduler_.allowance() / 4);
  }

  void tryStartAndRows() {
    const search::RowStart rows(setting_.ground, setting_.stock, freeArea(), setting_.tidyRows);
    decision_.gridCount = rows.plainGrid();
    std::optional<Layout> cover = mendedStart();
    decision_.fromStart = cover.has_value();
    const Goal goal = frame_.problem().goal;
    if (!cover || goal == Goal::Fewest || goal == Goal::Cheapest) {
      const auto laid = rows.best(rowWork(), scheduler_);
      if (laid && (!cover || setting_.stock.priceOf(*laid) < setting_.stock.priceOf(*cover))) {
        cover = laid;
        decision_.fromStart = false;
      }
    }
    if (cover) table_.covered(*cover);
  }

  /// The user's layout, mended by moves alone if they will do, and else with more rectangles.
  std::optional<Layout> mendedStart() {
    const Layout start = freeStart();
    if (start.empty()) return std::nullopt;
    search::Repair repair(setting_.ground, setting_.stock, *setting_.slider, start,
                          scheduler_.newSeed());
    Budget budget = scheduler_.optional();
    for (const double cap : {setting_.stock.priceOf(start), kInfinity}) {
      repair.search().restartFrom(start);
      repair.search().capPrice(cap);
      const auto bareCells = static_cast<std::int64_t>(repair.search().canvas().bareCount());
      repair.allow(kMendingSteps + (cap < kInfinity ? 0 : bareCells));
      if (repair.advance(budget) == search::Repair::State::Covered) return repair.search().layout();
    }
    return std::nullopt;
  }

  std::unique_ptr<Task> newFinder(Layout start) {
    return std::make_unique<search::Finder>(
        1, setting_.ground, setting_.stock, *setting_.slider, std::move(start),
        scheduler_.newSeed(), [this](const Layout& layout, std::optional<double> miss) {
          miss ? table_.missed(layout, *miss, setting_.ground) : table_.covered(layout);
        });
  }

  /// Many equal rectangles are best placed by taking more of them in rows, and then fewer.
  void startFromSurplus() {
    const Stock& stock = setting_.stock;
    const auto all =
        std::ranges::find(stock.shapes(), stock.total(),
                          [&](const search::Shape& shape) { return stock.left(shape.row); });
    if (all == stock.shapes().end() || stock.total() <= kFewRectangles) return;
    Stock plenty = stock;
    plenty.makeUnlimited(all->row);
    auto rows = search::RowStart(setting_.ground, plenty, 0, false).best(rowWork(), scheduler_);
    if (!rows) return;
    if (stock.holds(*rows)) table_.covered(*rows);
    surplus_.emplace(setting_.ground, plenty, std::move(*rows), [this] {
      if (const Layout cover = surplus_->cover(); setting_.stock.holds(cover))
        table_.covered(cover);
    });
  }

  void searchAndProve() {
    Tasks tasks;
    if (!setting_.tidyRows) {
      const Layout start = freeStart();
      if (start.empty()) startFromSurplus();
      if (decision_.status == Status::Covered) return;
      for (unsigned i = 0; i < scheduler_.threads(); ++i) {
        tasks.push_back(surplus_ ? std::make_unique<search::Improver>(
                                       1, *surplus_, *setting_.slider, scheduler_.newSeed())
                                 : newFinder(start));
      }
    }
    addDeciders(scheduler_, setting_, frame_.problem().wantProof, table_, tasks);
    scheduler_.perform(std::move(tasks));
    if (surplus_ && decision_.status != Status::Covered) keepMostUseful(surplus_->cover());
  }

  /// The best attempt is the cover without the rectangles that hold the least of the target.
  void keepMostUseful(const Layout& cover) {
    std::vector<std::pair<double, std::size_t>> held;
    for (std::size_t i = 0; i < cover.size(); ++i) {
      const Box bounds = setting_.ground.region().boundsWithin(cover[i].box);
      held.emplace_back(isEmpty(bounds) ? 0 : areaOf(bounds), i);
    }
    std::ranges::sort(held, std::greater());
    held.resize(std::min(held.size(), setting_.stock.total()));
    for (const auto& [area, i] : held) decision_.layout.push_back(cover[i]);
  }

  Scheduler& scheduler_;
  const Frame& frame_;
  const Setting& setting_;
  Decision decision_;
  DecisionTable table_;
  std::optional<search::Incumbent> surplus_;
};

}  // namespace

Decision findFirstCover(Scheduler& scheduler, const Frame& frame, const Setting& setting) {
  return FirstCover(scheduler, frame, setting).decide();
}

}  // namespace rectcover::goals
