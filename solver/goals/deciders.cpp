#include "solver/goals/deciders.h"

#include "solver/base/format.h"
#include "solver/bound/point_bound.h"
#include "solver/exact/exact_search.h"
#include "solver/exact/weights.h"

namespace rectcover::goals {
namespace {

class ExactDecider : public Task {
 public:
  ExactDecider(double share, const Instance& instance, ExactOptions options, const Setting& setting,
               DecisionTable& table)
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
  DecisionTable& table_;
  std::size_t pointsKnown_ = 0;
};

class WeightDecider : public Task {
 public:
  WeightDecider(double share, const Instance& instance, std::size_t stock, std::uint64_t seed,
                DecisionTable& table)
      : Task(share),
        instance_(instance),
        bound_(instance, std::vector<double>(instance.sizes.size(), 1), seed),
        stock_(stock),
        table_(table) {
    bound_.aimAt(static_cast<double>(stock + 1));
  }

  bool advance(Budget& budget) override {
    bound_.advance(budget);
    if (bound_.value() <= static_cast<double>(stock_)) return !bound_.finished();
    // The bound is exact as it stands; the weights make of it a proof that others can check.
    Budget whole = budget.slice(Budget::kEndless);
    const std::string reason = "the target needs more than the " + rectanglesText(stock_) +
                               " in stock; add some or use larger ones";
    table_.refuted(refuteByWeights(instance_, bound_.weightedPoints(), whole)
                       .value_or(Refutation{reason, {}, {}}));
    return false;
  }

 private:
  const Instance& instance_;
  PointBound bound_;
  std::size_t stock_;
  DecisionTable& table_;
};

}  // namespace

void addDeciders(Scheduler& scheduler, const Setting& setting, bool recordProof,
                 DecisionTable& table, Tasks& tasks) {
  const std::size_t stock = setting.stock.total() + setting.locked.size();
  if (stock > kMaxRectangles) return;
  // Shares are against 1 for the local search.
  const double threads = scheduler.threads();
  const bool few = stock <= kFewRectangles;
  for (const Instance& instance : setting.necessary) {
    const ExactOptions options{.recordProof = recordProof, .seed = scheduler.newSeed()};
    if (ExactSearch::suits(instance, options)) {
      // It goes first, because it settles most small cases in its first slice.
      tasks.insert(tasks.begin(),
                   std::make_unique<ExactDecider>((few ? 2 : 0.6) * threads, instance, options,
                                                  setting, table));
    }
    tasks.push_back(std::make_unique<WeightDecider>((few ? 0.1 : 0.4) * threads, instance, stock,
                                                    scheduler.newSeed(), table));
  }
}

}  // namespace rectcover::goals
