#include "solver/goals/first_cover.h"

#include <algorithm>
#include <mutex>

#include "solver/bound/point_bound.h"
#include "solver/core/validation.h"
#include "solver/core/wording.h"
#include "solver/geometry/target.h"
#include "solver/proof/exact_search.h"
#include "solver/proof/quick_tests.h"
#include "solver/proof/weights.h"
#include "solver/search/finder.h"
#include "solver/search/improver.h"
#include "solver/search/last_pass.h"
#include "solver/search/plain_grid.h"
#include "solver/search/row_start.h"

namespace rectcover::goals {
namespace {

using search::Stock;

constexpr std::int64_t kMostRowWork = 600'000;
constexpr std::int64_t kMostAttemptWork = 300'000;
/// Up to here the exact search is as likely to decide as the local one.
constexpr std::size_t kFewRectangles = 12;
/// A rectangle meets at most this many cells of a grid of its own size.
constexpr double kCellsMet = 9;

/// Where the tasks of the decision meet.
class Table {
 public:
  Table(Run& run, Decision& decision) : run_(run), decision_(decision) {}

  void covered(const Layout& cover) {
    const std::lock_guard lock(mutex_);
    if (decision_.status != Status::Covered) decision_.layout = cover;
    decision_.status = Status::Covered;
    run_.endPhase();
  }
  void refuted(Refutation refutation) {
    const std::lock_guard lock(mutex_);
    if (decision_.status != Status::Undecided) return;
    decision_.status = Status::Impossible;
    decision_.refutation = std::move(refutation);
    run_.endPhase();
  }
  void missed(const Layout& attempt, double miss, const search::Ground& ground) {
    const std::lock_guard lock(mutex_);
    if (decision_.status == Status::Covered || miss >= miss_) return;
    miss_ = miss;
    decision_.layout = attempt;
    if (attempt.size() > 4 * kFewRectangles) return;
    // The corners of the gap's bounds are where this attempt strains.
    const Box gap = ground.within(kPlane, search::boxesOf(attempt)).bounds();
    if (isEmpty(gap)) return;
    const search::Ground bare = ground.within(gap, search::boxesOf(attempt));
    for (const Box& side : {Box{gap.x0, gap.y0, gap.x0 + 4 * ground.slack(), gap.y1},
                            Box{gap.x1 - 4 * ground.slack(), gap.y0, gap.x1, gap.y1}}) {
      const Box spot = bare.boundsWithin(side);
      if (!isEmpty(spot)) barePoints_.push_back({centreOf(spot).x, spot.y0});
    }
  }
  /// The bare points after the first `known`.
  std::vector<Point> barePointsAfter(std::size_t known) {
    const std::lock_guard lock(mutex_);
    return {barePoints_.begin() + static_cast<std::ptrdiff_t>(known), barePoints_.end()};
  }

 private:
  Run& run_;
  Decision& decision_;
  std::mutex mutex_;
  double miss_ = kInfinity;
  std::vector<Point> barePoints_;
};

class ExactDecider : public Task {
 public:
  ExactDecider(double share, const Instance& instance, ExactOptions options, const Setting& setting,
               Table& table)
      : Task(share), search_(instance, options), setting_(setting), table_(table) {}

  bool advance(Budget& budget) override {
    const std::vector<Point> points = table_.barePointsAfter(pointsKnown_);
    pointsKnown_ += points.size();
    search_.addBarePoints(points);
    const Verdict verdict = search_.advance(budget);
    if (verdict == Verdict::Impossible) table_.refuted(search_.refutation());
    if (verdict == Verdict::Covered && setting_.accepts(search_.cover()))
      table_.covered(search_.cover());
    return verdict == Verdict::Open;
  }

 private:
  ExactSearch search_;
  const Setting& setting_;
  Table& table_;
  std::size_t pointsKnown_ = 0;
};

/// Refutes a stock that weighted points outweigh.
class BoundDecider : public Task {
 public:
  BoundDecider(double share, const Instance& instance, std::size_t stock, std::uint64_t seed,
               Table& table)
      : Task(share), instance_(instance), bound_(instance, std::vector<double>(instance.sizes.size(), 1), seed),
        stock_(stock),
        table_(table) {
    bound_.aimAt(static_cast<double>(stock + 1), {});
  }

  bool advance(Budget& budget) override {
    bound_.advance(budget);
    if (bound_.value() <= static_cast<double>(stock_)) return !bound_.finished();
    // The weights also make a proof that others can check. The bound is exact without it.
    Budget whole = budget.slice(Budget::kEndless);
    table_.refuted(refuteByWeights(instance_, bound_.weightedPoints(), whole)
                       .value_or(Refutation{"the target needs more than the " + rectanglesText(stock_) + " in stock; add some or use larger ones", {}, {}}));
    return false;
  }

 private:
  const Instance& instance_;
 PointBound bound_;
  std::size_t stock_;
  Table& table_;
};

class FirstCover {
 public:
  FirstCover(Run& run, const Frame& frame, const Setting& setting)
      : run_(run), frame_(frame), setting_(setting), table_(run, decision_) {}

  Decision decide() {
    const search::Ground& ground = setting_.ground;
    if (isEmpty(ground.bounds())) return {Status::Covered};
    const auto stock = static_cast<double>(setting_.stock.total());
    const bool fewEnough = stock <= kMaxRectangles;
    refuteCheaply();
    if (stock == 0) return decision_;
    const Point longest = setting_.stock.longest();
    const double most = fewEnough
                            ? kCellsMet * (stock + static_cast<double>(setting_.locked.size()))
                            : kMaxRectangles;
    if (const double cells = estimatedCells(longest, most); cells > most) {
      if (fewEnough) return decision_;
      refuseAsTooMany(frame_.problem(), cells);
    }

    if (decision_.status == Status::Undecided) layRows();
    if (decision_.status == Status::Covered && !frame_.problem().start.empty()) repairStart();
    if (decision_.status == Status::Undecided) searchAndProve();
    if (decision_.status == Status::Impossible && frame_.problem().wantPartial) {
      Tasks tasks;
      tasks.push_back(limited(newFinder(freeStart()), kMostAttemptWork));
      run_.perform(std::move(tasks));
    }
    return std::move(decision_);
  }

 private:
  [[nodiscard]] double freeArea() const {
    double area = areaOf(frame_.target());
    for (const Placement& placement : setting_.locked) area -= areaOf(placement.box);
    return area;
  }

  [[nodiscard]] double estimatedCells(Point cell, double most) const {
    const double margin = setting_.ground.region().margin();
    const double byArea = (areaOf(frame_.target()) + 3 * margin * margin) / (cell.x * cell.y);
    return byArea > most ? byArea : search::plainGridCount(setting_.ground, cell.x, cell.y, most);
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
      Budget budget = run_.essential();
      if (auto refutation = refuteQuickly(instance, budget))
        return table_.refuted(std::move(*refutation));
    }
  }

  [[nodiscard]] std::int64_t rowWork() const {
    return std::min(kMostRowWork, run_.allowance() / 4);
  }

  void layRows() {
    const search::RowStart rows(setting_.ground, setting_.stock, freeArea(), setting_.tidyRows);
    decision_.gridCount = rows.plainGrid();
    Budget budget = run_.essential();
    if (const auto cover = rows.best(rowWork(), budget)) table_.covered(*cover);
  }

  /// Prefers the user's layout, mended with as little change as may be, to fresh rows.
  void repairStart() {
    const Layout start = freeStart();
    if (start.empty()) return;
    search::Repair repair(setting_.ground, setting_.stock, *setting_.slider, start, run_.newSeed());
    Budget budget = run_.optional();
    for (const double cap : {setting_.stock.priceOf(start), kInfinity}) {
      repair.search().restartFrom(start);
      repair.search().capPrice(cap);
      repair.allow(cap < kInfinity ? 2000 : 2000 + 20 * std::ssize(decision_.layout));
      if (repair.advance(budget) != search::Repair::State::Covered) continue;
      const Layout& mended = repair.search().layout();
      if (frame_.problem().goal == Goal::AnyCover ||
          setting_.stock.priceOf(mended) <= setting_.stock.priceOf(decision_.layout)) {
        decision_.layout = mended;
      }
      return;
    }
  }

  std::unique_ptr<Task> newFinder(Layout start) {
    return std::make_unique<search::Finder>(
        1, setting_.ground, setting_.stock, *setting_.slider, std::move(start), run_.newSeed(),
        [this](const Layout& layout, std::optional<double> miss) {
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
    Budget budget = run_.optional();
    auto rows = search::RowStart(setting_.ground, plenty, 0, false).best(rowWork(), budget);
    if (!rows) return;
    surplus_.emplace(setting_.ground, plenty, std::move(*rows), [this] {
      if (const Layout cover = surplus_->cover(); setting_.stock.holds(cover))
        table_.covered(cover);
    });
  }

  void searchAndProve() {
    const double threads = run_.threads();
    const std::size_t stock = setting_.stock.total() + setting_.locked.size();
    Tasks tasks;
    if (!setting_.tidyRows) {
      const Layout start = freeStart();
      if (start.empty()) startFromSurplus();
      for (unsigned i = 0; i < run_.threads(); ++i) {
        tasks.push_back(surplus_ ? std::make_unique<search::Improver>(
                                       1, *surplus_, *setting_.slider, run_.newSeed())
                                 : newFinder(start));
      }
    }
    for (const Instance& instance : setting_.necessary) {
      const ExactOptions options{.recordProof = frame_.problem().wantProof, .seed = run_.newSeed()};
      if (ExactSearch::suits(instance, options)) {
        const double share = (stock <= kFewRectangles ? 1.5 : 0.1) * threads;
        tasks.insert(tasks.begin(),
                     std::make_unique<ExactDecider>(share, instance, options, setting_, table_));
      }
      if (stock <= kMaxRectangles) {
        const double share = (surplus_ ? 0.5 : 0.03) * threads;
        tasks.push_back(
            std::make_unique<BoundDecider>(share, instance, stock, run_.newSeed(), table_));
      }
    }
    run_.perform(std::move(tasks));
    if (surplus_ && decision_.status != Status::Covered) keepMostUseful(surplus_->cover());
  }

  void keepMostUseful(const Layout& cover) {
    search::LocalSearch search(setting_.ground, surplus_->stock(), cover, 0);
    search.capPrice(setting_.stock.price(cover[0].size) *
                    static_cast<double>(setting_.stock.total()));
    decision_.layout = search.layout();
  }

  Run& run_;
  const Frame& frame_;
  const Setting& setting_;
  Decision decision_;
  Table table_;
  std::optional<search::Incumbent> surplus_;
};

}  // namespace

Decision findFirstCover(Run& run, const Frame& frame, const Setting& setting) {
  return FirstCover(run, frame, setting).decide();
}

}  // namespace rectcover::goals
