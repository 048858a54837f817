#include "solver/engines/free/lowest_price.h"

#include <algorithm>
#include <deque>

#include "solver/base/patience.h"
#include "solver/engines/free/islands.h"
#include "solver/engines/free/provers.h"
#include "solver/engines/free/searches.h"
#include "solver/methods/search/row_start.h"

namespace rectcover::engines {
namespace {

using search::SharedCover;

constexpr double kRowPriority = 8;  ///< The searches wait for them.

class LowestPrice {
 public:
  LowestPrice(const Workspace& space, const Decision& first)
      : space_(space),
        scheduler_(space.scheduler),
        parameters_(scheduler_.parameters<PriceParameters>()),
        whole_(space.subproblem),
        first_(first),
        rowWork_(rowWorkIn(space)),
        islands_(splitIntoIslands(space.inner, whole_, first.layout, scheduler_.optional())),
        rows_(islands_.size()) {}

  Improvement minimise() {
    if (islands_.size() > 1) {
      scheduler_.say(
          {"The target falls into %1 groups of islands that are solved apart.", {islands_.size()}});
    }
    for (const auto& [part, cover] : islands_) {
      incumbents_.emplace_back(part.residual, part.stock, cover, [this] { onProgress(); });
      boundAtOnce(part, incumbents_.back(), scheduler_.essential());
    }
    isAnnounced_ = true;
    onProgress();
    Tasks bounds;
    forEachOpen([&](const Subproblem& part, SharedCover& incumbent, double priority, std::size_t) {
      addPriceBounds(scheduler_, part, incumbent, priority * scheduler_.threads(), bounds);
    });
    layRowsBeside(bounds);
    searchBeside(std::move(bounds));

    Placements best;
    for (const SharedCover& incumbent : incumbents_)
      std::ranges::copy(incumbent.result(), std::back_inserter(best));
    // A start that nothing beats stays where its owner put it.
    const bool stays =
        first_.fromStart && whole_.stock.priceOf(best) >= whole_.stock.priceOf(first_.layout);
    return {stays ? first_.layout : best, provedBound(), stays, allRows()};
  }

 private:
  [[nodiscard]] double total(double (SharedCover::*figure)() const) const {
    double sum = whole_.lockedPrice();
    for (const SharedCover& incumbent : incumbents_) sum += (incumbent.*figure)();
    return sum * space_.problem.prices.unit;
  }
  [[nodiscard]] ProvedBound provedBound() const {
    return {total(&SharedCover::bound), 1e-9 * total(&SharedCover::value)};
  }

  [[nodiscard]] bool isSettled() const {
    return std::ranges::all_of(incumbents_, &SharedCover::settled);
  }

  void onProgress() {
    if (!isAnnounced_) return;
    std::size_t count = whole_.locked.size();
    for (const SharedCover& incumbent : incumbents_) count += incumbent.count();
    const double price = total(&SharedCover::value);
    space_.job.announce(count, price, provedBound());
    price_ = price;
    bound_ = total(&SharedCover::bound);
    if (isSettled()) scheduler_.endPhase();
  }

  /// Calls `visit` with each island that is not settled, its incumbent, priority and number.
  template <typename Visit>
  void forEachOpen(Visit visit) {
    for (std::size_t i = 0; i < islands_.size() && !scheduler_.over(); ++i) {
      const auto priority = static_cast<double>(islands_[i].cover.size());
      if (!incumbents_[i].settled()) visit(islands_[i].subproblem, incumbents_[i], priority, i);
    }
  }

  [[nodiscard]] std::int64_t rowWorkFor(const Island& island) const {
    const auto& [part, cover] = island;
    const bool isRagged = part.stock.rows() == 1 && !part.tidyRows &&
                          suitsAnnealing(part, cover, scheduler_) &&
                          fullnessOf(part, cover) < parameters_.fullestRagged;
    return static_cast<std::int64_t>(part.part * (isRagged ? parameters_.raggedRowShare : 1) *
                                     static_cast<double>(rowWork_));
  }

  /// Among lines and points, coarse rows gain less than the search does in the same time.
  [[nodiscard]] bool isWorthRows(const Island& island) const {
    return !space_.inner.target().polygons.empty() || whole_.tidyRows || !first_.inRows ||
           rowWorkFor(island) >= parameters_.leastThinRowWork * std::ssize(island.cover);
  }

  /// Each island's own rows beat rows that run through them all.
  void layRowsBeside(const Tasks& bounds) {
    std::atomic<std::size_t> unlaid = 0;
    Tasks tasks;
    forEachOpen(
        [&](const Subproblem& part, SharedCover& incumbent, double priority, std::size_t i) {
          if (!isWorthRows(islands_[i])) return;
          const auto lay = [&, i](Budget& budget) {
            const search::RowStart start(part.residual, part.stock, 0, part.tidyRows, budget);
            const std::optional<Placements>& laid = rows_[i] =
                start.best(rowWorkFor(islands_[i]), budget);
            if (laid) incumbent.offer(*laid);
            --unlaid;
            return false;
          };
          ++unlaid;
          tasks.push_back({"rows", kRowPriority * priority * scheduler_.threads(), lay});
        });
    if (tasks.empty()) return;
    // The bounds are not stopped halfway, since they go on in the next phase.
    for (const Task& bound : bounds) {
      tasks.push_back({bound.name, bound.priority,
                       [&](Budget& budget) { return unlaid > 0 && bound.advance(budget); }});
    }
    scheduler_.perform(std::move(tasks));
  }

  [[nodiscard]] double patience() const {
    const double gap = (1 - bound_ / price_) / parameters_.gapWorthTheLimits;
    return std::max(parameters_.leastPatience, gap * gap);
  }

  void searchBeside(Tasks bounds) {
    const bool inRows = whole_.tidyRows;
    Patience ofSearches(scheduler_, [this] { return price_.load(); });
    ofSearches.followShare([this] { return patience(); });
    Patience ofBounds(scheduler_, [&] { return inRows ? 0 : bound_.load(); });
    ofBounds.followShare([&] { return inRows ? parameters_.boundOfTidyRows : patience(); });
    Tasks tasks;
    forEachOpen([&](const Subproblem& part, SharedCover& incumbent, double priority, std::size_t) {
      if (!inRows) addPriceSearches(scheduler_, part, incumbent, priority, tasks);
      addExactProvers(scheduler_, part, incumbent, priority * scheduler_.threads(), bounds);
    });
    for (Task& task : tasks) task = ofSearches.watch(std::move(task));
    for (Task& task : bounds) tasks.push_back(ofBounds.watch(std::move(task)));
    if (!isSettled()) scheduler_.perform(std::move(tasks));
  }

  [[nodiscard]] std::optional<Placements> allRows() const {
    Placements all;
    for (std::size_t i = 0; i < islands_.size(); ++i) {
      const std::optional<Placements>& laid = rows_[i];
      const Placements& plain = islands_[i].cover;
      if (!laid && !first_.inRows) return std::nullopt;
      const bool isFiner = laid && (!first_.inRows || whole_.stock.isBetter(*laid, plain));
      std::ranges::copy(isFiner ? *laid : plain, std::back_inserter(all));
    }
    return all;
  }

  const Workspace& space_;
  Scheduler& scheduler_;
  const PriceParameters& parameters_;
  const Subproblem& whole_;
  const Decision& first_;
  std::int64_t rowWork_;
  std::vector<Island> islands_;
  std::deque<SharedCover> incumbents_;
  std::vector<std::optional<Placements>> rows_;
  std::atomic<double> price_ = 0;  ///< Both of all islands, as last announced.
  std::atomic<double> bound_ = 0;
  bool isAnnounced_ = false;
};

}  // namespace

Improvement minimisePrice(const Workspace& space, const Decision& first) {
  return LowestPrice(space, first).minimise();
}

}  // namespace rectcover::engines
