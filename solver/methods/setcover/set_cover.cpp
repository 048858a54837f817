#include "solver/methods/setcover/set_cover.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>

#include "solver/base/patience.h"
#include "solver/geometry/components.h"
#include "solver/methods/setcover/class_stock.h"
#include "solver/methods/setcover/row_generation.h"
#include "solver/methods/setcover/shift_search.h"
#include "solver/methods/setcover/window_descent.h"

namespace rectcover::setcover {
namespace {

/// Seeks a cheaper cover of a part, from the best one that anyone has found.
class Descent {
 public:
  Descent(Part& part, std::uint64_t seed) : part_(part), seed_(seed) {}

  bool advance(Budget& budget) {
    while (!part_.settled() && !budget.exhausted()) {
      if (!search_ || part_.cover.value() < price_) {
        search::Arrangement best = part_.cover.best();
        price_ = best.value;
        if (price_ == kInfinity) best = part_.attempt.best();
        search_ = std::make_unique<ShiftSearch>(part_.boxes, part_.stock, best.layout, ++seed_);
      }
      const bool covers = search_->seek(price_ * (1 - 1e-10), budget);
      part_.offer(search_->counts());
      if (covers) price_ = std::min(price_, part_.stock.priceOf(search_->counts().layout()));
      budget.spend(1 + std::ssize(search_->counts().layout()) / 100);
    }
    return !part_.settled();
  }

 private:
  Part& part_;
  std::uint64_t seed_;
  double price_ = kInfinity;  ///< To beat.
  std::unique_ptr<ShiftSearch> search_;
};

class SetCoverRun {
 public:
  SetCoverRun(Scheduler& scheduler, const SetCoverProblem& problem, const ClassStock& classes)
      : scheduler_(scheduler), problem_(problem), classes_(classes) {}

  SetCoverResult solve() {
    split();
    if (scheduler_.cancelled()) return {};
    Patience ofSearches(scheduler_, [this] { return totals().price; });
    Patience ofRows(scheduler_, [this] { return totals().price - totals().bound; });
    // Without a cover there is no answer to be content with.
    const bool mayStall = hasCover(total_.price);
    Tasks tasks = problem_.beside;
    double open = 0;
    for (const Part& part : parts_) open += part.settled() ? 0 : priorityOf(part);
    for (Part& part : parts_) {
      if (part.settled() || isDone()) continue;
      if (auto rows = rowGeneration(part))
        tasks.push_back(mayStall ? ofRows.watch(std::move(*rows)) : std::move(*rows));
      for (Task& search : shiftSearches(part, priorityOf(part) / open))
        tasks.push_back(mayStall ? ofSearches.watch(std::move(search)) : std::move(search));
    }
    isSearching_ = true;
    announce();
    scheduler_.perform(std::move(tasks));
    return result();
  }

 private:
  struct Figures {
    double count = 0;
    double price = 0;
    double bound = 0;
  };

  static double priorityOf(const Part& part) { return static_cast<double>(1 + part.cover.count()); }

  std::optional<Task> rowGeneration(Part& part) {
    const auto& parameters = scheduler_.parameters<SetCoverParameters>();
    // A round of rows holds its thread to the end, and on a very large part that comes too late.
    const bool yields = !problem_.beside.empty() && priorityOf(part) * parameters.rowWorkEach >
                                                        static_cast<double>(scheduler_.allowance());
    if (!parameters.rowGeneration || part.stock.rows() > parameters.mostKindsInMatrix || yields)
      return std::nullopt;
    return taskOf<RowGeneration>("row generation", priorityOf(part), part,
                                 scheduler_.allowance() / 2, scheduler_.newSeed());
  }

  /// As many as the threads that the part's share of all work is worth.
  Tasks shiftSearches(Part& part, double share) {
    const auto& parameters = scheduler_.parameters<SetCoverParameters>();
    const double copies = std::ceil(share * scheduler_.threads());
    const double priority = parameters.shiftPriority * priorityOf(part) / copies;
    const bool inWindows = parameters.windows && part.cover.count() >= parameters.fewestForWindows;
    Tasks tasks;
    while (parameters.shiftSearch && static_cast<double>(tasks.size()) < copies) {
      const std::uint64_t seed = scheduler_.newSeed();
      tasks.push_back(inWindows ? taskOf<WindowDescent>("shift search", priority, part, seed)
                                : taskOf<Descent>("shift search", priority, part, seed));
    }
    return tasks;
  }

  Figures totals() {
    const std::lock_guard lock(mutex_);
    return total_;
  }

  void split() {
    const Stock& stock = classes_.stock();
    Budget budget = scheduler_.essential();
    std::vector<std::vector<Box>> groups;
    if (classes_.isCoupled()) {
      groups.push_back(problem_.boxes);
    } else {
      // Two boxes can share a rectangle if the places for its lower left corner meet.
      const Point longest = stock.longest();
      std::vector<Box> places;
      places.reserve(problem_.boxes.size());
      for (const Box& box : problem_.boxes) {
        places.push_back({std::min(box.x0, box.x1 - longest.x),
                          std::min(box.y0, box.y1 - longest.y), box.x0, box.y0});
      }
      for (const auto& group : componentsOf(places, {}, budget)) {
        std::vector<Box>& boxes = groups.emplace_back();
        for (const std::size_t box : group) boxes.push_back(problem_.boxes[box]);
      }
    }
    const Placements start = classes_.inClasses(problem_.start);
    const BoxTree startTree(boxesOf(start));
    reported_.resize(groups.size());
    const std::uint64_t seed = scheduler_.newSeed();
    for (std::size_t i = 0; i < groups.size() && !budget.stopped(); ++i) {
      Box bounds = kNoBox;
      for (const Box& box : groups[i]) bounds = hull(bounds, box);
      Placements own;
      startTree.forEach([&](const Box& box) { return meets(box, bounds); },
                        [&](std::size_t at) { own.push_back(start[at]); });
      begin(parts_.emplace_back(std::move(groups[i]), stock, [this, i] { noteProgress(i); }), own,
            seed, budget);
    }
  }

  void noteProgress(std::size_t index) {
    const std::lock_guard lock(mutex_);
    const search::Incumbent& cover = parts_[index].cover;
    const Figures now{static_cast<double>(cover.count()), cover.value(), cover.bound()};
    Figures& before = reported_[index];
    // Only a part that is alone can stay without a cover.
    if (reported_.size() == 1) {
      total_ = now;
    } else if (now.price < kInfinity) {
      total_ = {total_.count + now.count - before.count, total_.price + now.price - before.price,
                total_.bound + now.bound - before.bound};
      before = now;
    }
    if (!isSearching_) return;
    announce();
    if (isDone()) scheduler_.endPhase();
  }

  [[nodiscard]] bool hasCover(double price) const {
    return price < kInfinity && price <= classes_.limit();
  }
  [[nodiscard]] bool isDone() const {
    return (problem_.anyWillDo && hasCover(total_.price)) || total_.bound > classes_.limit() ||
           total_.bound * classes_.unit() >= problem_.enoughBound;
  }
  void announce() const {
    if (!problem_.onProgress || !hasCover(total_.price)) return;
    problem_.onProgress(static_cast<std::size_t>(total_.count), total_.price * classes_.unit(),
                        total_.bound * classes_.unit());
  }

  [[nodiscard]] SetCoverResult result() const {
    double price = 0;
    double bound = 0;
    for (const Part& part : parts_) {
      price += part.cover.value();
      bound += part.cover.bound();
    }
    assert(scheduler_.cancelled() || price == kInfinity ||
           std::abs(total_.price - price) <= 1e-6 * (1 + price));
    SetCoverResult result;
    if (hasCover(price)) result.price = price * classes_.unit();
    result.bound =
        bound > classes_.limit() || bound == kInfinity ? kInfinity : bound * classes_.unit();
    // An attempt is the cover without the rectangles that hold the fewest boxes.
    std::vector<std::pair<std::size_t, Placement>> held;
    for (const Part& part : parts_) {
      const auto& best = part.cover.value() < kInfinity ? part.cover : part.attempt;
      for (const Placement& placement : best.best().layout) {
        std::size_t count = 0;
        if (!hasCover(price)) part.boxes.forEachIn(placement.box, [&](Index) { ++count; });
        held.emplace_back(count, placement);
      }
    }
    std::ranges::stable_sort(held, std::greater(), [](const auto& pair) { return pair.first; });
    for (const auto& [count, placement] : held) {
      if (static_cast<double>(result.layout.size()) < classes_.limit())
        result.layout.push_back(placement);
    }
    result.layout = classes_.inRows(std::move(result.layout));
    return result;
  }

  Scheduler& scheduler_;
  const SetCoverProblem& problem_;
  const ClassStock& classes_;
  std::deque<Part> parts_;
  std::mutex mutex_;
  std::vector<Figures> reported_;
  Figures total_;
  bool isSearching_ = false;
};

}  // namespace

SetCoverResult solveSetCover(Scheduler& scheduler, const SetCoverProblem& problem) {
  if (problem.boxes.empty()) return {{}, 0, 0};
  const ClassStock classes(problem);
  const auto& shapes = classes.stock().shapes();
  const auto fitsNone = [&](const Box& box) {
    return std::ranges::none_of(
        shapes, [&](const OrientedSize& shape) { return fitsIn(box, shape.width, shape.height); });
  };
  if (std::ranges::none_of(problem.boxes, fitsNone))
    return SetCoverRun(scheduler, problem, classes).solve();
  SetCoverProblem rest = problem;
  std::erase_if(rest.boxes, fitsNone);
  rest.enoughBound = 0;
  rest.onProgress = {};
  return {solveSetCover(scheduler, rest).layout, kInfinity, kInfinity};
}

}  // namespace rectcover::setcover
