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

class LowestPrice {
 public:
  LowestPrice(const Workspace& space, const Decision& first)
      : space_(space),
        scheduler_(space.scheduler),
        parameters_(scheduler_.parameters<PriceParameters>()),
        whole_(space.subproblem),
        first_(first),
        islands_(scheduler_.parameters<IslandParameters>().enabled
                     ? splitIntoIslands(space.inner, whole_, first.layout, scheduler_.optional())
                     : std::vector<Island>{{whole_, first.layout}}),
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

  void onProgress() {
    if (!isAnnounced_) return;
    std::size_t count = whole_.locked.size();
    for (const SharedCover& incumbent : incumbents_) count += incumbent.count();
    const double price = total(&SharedCover::value);
    space_.job.announce(count, price, provedBound());
    gap_ = price > 0 ? 1 - total(&SharedCover::bound) / price : 0;
    if (std::ranges::all_of(incumbents_, &SharedCover::settled)) scheduler_.endPhase();
  }

  /// Calls `visit` with each island that is not settled, its incumbent, priority and number.
  template <typename Visit>
  void forEachOpen(Visit visit) {
    for (std::size_t i = 0; i < islands_.size() && !scheduler_.over(); ++i) {
      const auto priority = static_cast<double>(islands_[i].cover.size());
      if (!incumbents_[i].settled()) visit(islands_[i].subproblem, incumbents_[i], priority, i);
    }
  }

  /// Each island's own rows beat rows that run through them all.
  void layRowsBeside(const Tasks& bounds) {
    std::atomic<std::size_t> unlaid = 0;
    Tasks tasks;
    const auto work = static_cast<double>(rowWorkIn(space_));
    forEachOpen([&](const Subproblem& part, SharedCover& incumbent, double priority,
                    std::size_t i) {
      ++unlaid;
      tasks.push_back({"rows", 8 * priority * scheduler_.threads(), [&, i](Budget& budget) {
                         rows_[i] =
                             search::RowStart(part.residual, part.stock, 0, part.tidyRows, budget)
                                 .best(static_cast<std::int64_t>(part.part * work), budget);
                         if (rows_[i]) incumbent.offer(*rows_[i]);
                         --unlaid;
                         return false;
                       }});
    });
    // The bounds are not stopped halfway, since they go on in the next phase.
    for (const Task& bound : bounds) {
      tasks.push_back({bound.name, bound.priority,
                       [&](Budget& budget) { return unlaid > 0 && bound.advance(budget); }});
    }
    scheduler_.perform(std::move(tasks));
  }

  void searchBeside(Tasks tasks) {
    forEachOpen([&](const Subproblem& part, SharedCover& incumbent, double priority, std::size_t) {
      if (!part.tidyRows) addPriceSearches(scheduler_, part, incumbent, priority, tasks);
      addExactProvers(scheduler_, part, incumbent, priority * scheduler_.threads(), tasks);
    });
    if (std::ranges::all_of(incumbents_, &SharedCover::settled)) return;
    Patience patience(scheduler_, [this] { return whole_.tidyRows ? 0 : gap_.load(); });
    patience.followShare([this] {
      return whole_.tidyRows
                 ? parameters_.boundOfTidyRows
                 : std::max(parameters_.leastPatience, parameters_.patiencePerGap * gap_);
    });
    for (Task& task : tasks) task = patience.watch(std::move(task));
    scheduler_.perform(std::move(tasks));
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
  std::vector<Island> islands_;
  std::deque<SharedCover> incumbents_;
  std::vector<std::optional<Placements>> rows_;
  std::atomic<double> gap_ = 1;  ///< As a share of the price.
  bool isAnnounced_ = false;
};

}  // namespace

Improvement minimisePrice(const Workspace& space, const Decision& first) {
  return LowestPrice(space, first).minimise();
}

}  // namespace rectcover::engines
