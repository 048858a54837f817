#include "solver/goals/lowest_price.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <mutex>

#include "solver/bound/point_bound.h"
#include "solver/exact/exact_search.h"
#include "solver/goals/islands.h"
#include "solver/search/improver.h"
#include "solver/search/row_start.h"

namespace rectcover::goals {
namespace {

using search::Incumbent;

constexpr std::int64_t kIslandRowWorkEach = 300;
// Against 1 for the search.
constexpr double kBoundShare = 0.5;
constexpr double kExactShare = 0.3;
constexpr std::size_t kMostForExact = 32;

std::vector<double> pricesIn(const Instance& instance) {
  std::vector<double> prices;
  prices.reserve(instance.sizes.size());
  for (const Size& size : instance.sizes) prices.push_back(costOf(size));
  return prices;
}

/// Raises the bound by weighted points.
class PointProver : public Task {
 public:
  PointProver(double share, const Setting& setting, const Instance& instance, Incumbent& incumbent,
              std::uint64_t seed)
      : Task(share),
        incumbent_(incumbent),
        lockedPrice_(setting.stock.priceOf(setting.locked)),
        bound_(instance, pricesIn(instance), seed) {}

  bool advance(Budget& budget) override {
    if (incumbent_.settled()) return false;
    if (const double price = incumbent_.price(); price != aim_) {
      aim_ = price;
      bound_.aimAt(price + lockedPrice_);
    }
    bound_.advance(budget);
    incumbent_.raiseBound(bound_.value() - lockedPrice_);
    return !bound_.finished();
  }

 private:
  Incumbent& incumbent_;
  double lockedPrice_;
  PointBound bound_;
  double aim_ = -1;
};

/// Asks the exact search for a cheaper cover, until it proves that there is none.
class ExactProver : public Task {
 public:
  ExactProver(double share, const Setting& setting, const Instance& instance, Incumbent& incumbent,
              std::uint64_t seed)
      : Task(share), setting_(setting), instance_(instance), incumbent_(incumbent), seed_(seed) {}

  bool advance(Budget& budget) override {
    if (incumbent_.settled()) return false;
    if (const double price = incumbent_.price(); price != aim_) {
      aim_ = price;
      search_.reset();
      if (ExactSearch::suits(instance_, options())) search_.emplace(instance_, options());
    }
    if (!search_) {
      // It may be of use once the price has fallen, so it waits its turn without working.
      budget.spend(1000);
      return !setting_.tidyRows;
    }
    const Verdict verdict = search_->advance(budget);
    if (verdict == Verdict::Impossible) incumbent_.raiseBound(aim_);
    if (verdict == Verdict::Covered && setting_.accepts(search_->cover())) {
      incumbent_.offer(search_->cover());
    }
    return verdict == Verdict::Open || incumbent_.price() != aim_;
  }

 private:
  [[nodiscard]] ExactOptions options() const {
    const double price = aim_ + setting_.stock.priceOf(setting_.locked);
    if (std::ranges::all_of(instance_.sizes, [](const Size& size) { return size.cost == 1; })) {
      return {.maxCount = static_cast<std::size_t>(price) - 1, .seed = seed_};
    }
    return {.costBelow = Incumbent::cheaperThan(price), .seed = seed_};
  }

  const Setting& setting_;
  const Instance& instance_;
  Incumbent& incumbent_;
  std::uint64_t seed_;
  std::optional<ExactSearch> search_;
  double aim_ = -1;
};

void addTasks(Scheduler& scheduler, const Island& island, Incumbent& incumbent, Tasks& tasks) {
  const Setting& setting = island.setting;
  const auto share = static_cast<double>(island.cover.size());
  const double threads = scheduler.threads();
  for (unsigned i = 0; i < scheduler.threads() && !setting.tidyRows; ++i) {
    tasks.push_back(
        std::make_unique<search::Improver>(share, incumbent, *setting.slider, scheduler.newSeed()));
  }
  for (const Instance& instance : setting.necessary) {
    tasks.push_back(std::make_unique<PointProver>(kBoundShare * share * threads, setting, instance,
                                                  incumbent, scheduler.newSeed()));
    if (island.cover.size() <= kMostForExact) {
      tasks.push_back(std::make_unique<ExactProver>(kExactShare * share * threads, setting,
                                                    instance, incumbent, scheduler.newSeed()));
    }
  }
}

}  // namespace

PricedCover lowerPrice(Scheduler& scheduler, const Setting& setting, const Layout& cover,
                       double knownBound, const PriceNews& news) {
  const double lockedPrice = setting.stock.priceOf(setting.locked);
  const std::vector<Island> islands = splitIntoIslands(setting, cover);
  if (islands.size() > 1) {
    scheduler.say("The target falls into " + std::to_string(islands.size()) +
                  " groups of islands that are solved apart.");
  }
  std::deque<Incumbent> incumbents;
  const auto total = [&](double (Incumbent::*figure)() const) {
    double sum = lockedPrice;
    for (const Incumbent& incumbent : incumbents) sum += (incumbent.*figure)();
    return sum;
  };
  bool searching = false;
  std::mutex newsMutex;
  const auto onProgress = [&] {
    if (!searching) return;
    const std::lock_guard lock(newsMutex);
    std::size_t count = setting.locked.size();
    for (const Incumbent& incumbent : incumbents) count += incumbent.count();
    news(count, total(&Incumbent::price), total(&Incumbent::bound));
    if (std::ranges::all_of(incumbents, &Incumbent::settled)) scheduler.endPhase();
  };

  Tasks tasks;
  Budget budget = scheduler.optional();
  for (const Island& island : islands) {
    const Setting& part = island.setting;
    Incumbent& incumbent =
        incumbents.emplace_back(part.ground, part.stock, island.cover, onProgress);
    if (islands.size() == 1) incumbent.raiseBound(knownBound - lockedPrice);
    for (const Instance& instance : part.necessary) {
      incumbent.raiseBound(areaBound(instance, pricesIn(instance)) - lockedPrice);
    }
    if (incumbent.settled() || scheduler.over()) continue;
    if (islands.size() > 1) {
      // Each island's own rows beat rows that run through them all.
      const std::int64_t work =
          std::min(kIslandRowWorkEach * std::ssize(island.cover),
                   scheduler.allowance() / 8 * std::ssize(island.cover) / std::ssize(cover));
      if (auto rows = search::RowStart(part.ground, part.stock, 0, false).best(work, budget)) {
        incumbent.offer(std::move(*rows));
      }
    }
    addTasks(scheduler, island, incumbent, tasks);
  }
  searching = true;
  onProgress();
  scheduler.perform(std::move(tasks));

  PricedCover best{{}, total(&Incumbent::bound)};
  for (const Incumbent& incumbent : incumbents) {
    const Layout part = incumbent.cover();
    best.cover.insert(best.cover.end(), part.begin(), part.end());
  }
  return best;
}

}  // namespace rectcover::goals
