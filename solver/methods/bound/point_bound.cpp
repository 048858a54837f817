#include "solver/methods/bound/point_bound.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "rectcover/target.h"

namespace rectcover::bound {
namespace {

/// Each of these has twice the rounds of the one before.
constexpr int kMostStagesAtFinest = 4;
constexpr double kFinalViolation = 1e-3;
constexpr double kMostForFineStart = 8000;
constexpr int kDenseRounds = 4;
constexpr double kPolishingPace = 0.35;  ///< Of the step size.
/// From here on, what finer meshes will add is about what the last one did.
constexpr std::int64_t kFineDivisions = 32;
constexpr double kNegligibleGain = 2e-4;
std::int64_t workAtNextCertificate(std::int64_t work) {
  return work + std::min(work / 4, 400'000 + work / 16) + 50'000;
}
/// The mesh follows the main kind, unless the largest would then hold too many spots.
constexpr std::int64_t kMostPeriodsPerSide = 8;
constexpr double kFirstStepSize = 0.12;
constexpr double kStepSizeFall = 0.022;
constexpr double kLeastStepSize = 0.055;
/// Spots a rectangle apart with the weight of a rectangle are often nearly the answer.
constexpr Schedule kSparseStart;
/// The answer on a fine mesh has many small weights.
constexpr Schedule kDenseStartOfArea{.stage = 4, .firstSpots = 6, .firstWeight = 0.1};
/// On lines and points, short rounds and stages reach a fine mesh sooner.
constexpr Schedule kDenseStart{.stage = 3,
                               .rounds = 6,
                               .mostRounds = 48,
                               .roughRounds = 18,
                               .steps = 8,
                               .idleRounds = 1,
                               .calming = 0.3,
                               .firstSpots = 3,
                               .firstWeight = 0.2,
                               .newPlacements = 7};
constexpr Schedule kCoarseDenseStart = [] {
  Schedule coarse = kDenseStart;
  coarse.stage = 2;
  coarse.polishingRounds = 1;
  coarse.levelPasses = 1;
  coarse.newPlacements = 5;
  return coarse;
}();

/// A reach includes a few units for rounding, so a sheet of just half the period would hold one
/// line too many of every mesh. A few units more of period cure that.
std::int64_t widenedFor(std::int64_t reach, std::int64_t period) {
  constexpr std::int64_t kParts = 16;
  constexpr std::int64_t kMostUnits = 16 * kParts;
  const std::int64_t parts = reach * kParts / (period + 1);
  if (parts == 0 || reach >= period) return period;
  const std::int64_t needed = (reach + 1) * kParts / parts;
  return needed <= period + kMostUnits ? std::max(period, needed) : period;
}

Span periodFor(const Kind& main, std::span<const Kind> kinds) {
  const Span longest = longestReach(kinds);
  // With quarter turns, a square mesh on the short side fits one side exactly either way up.
  const Span flat = main.reaches.front();
  const Span upright = main.reaches.back();
  Span period{std::max(std::min(flat.x, upright.x), longest.x / kMostPeriodsPerSide),
              std::max(std::min(flat.y, upright.y), longest.y / kMostPeriodsPerSide)};
  for (const Kind& kind : kinds) {
    for (const Span reach : kind.reaches)
      period = {widenedFor(reach.x, period.x), widenedFor(reach.y, period.y)};
  }
  return period;
}

/// The main kind's cost or, if that is free, the least that is not.
double typicalCostOf(const Kind& main, std::span<const Kind> kinds) {
  if (main.cost > 0) return main.cost;
  double least = 0;
  for (const Kind& kind : kinds) {
    if (kind.cost > 0 && (least == 0 || kind.cost < least)) least = kind.cost;
  }
  return least;
}

/// The master program's step size. It falls from stage to stage and within each, so that the
/// weights first move fast and then converge.
double stepSizeAt(int stage, double fall) {
  const double first = std::max(kLeastStepSize, kFirstStepSize - kStepSizeFall * stage);
  return first * (1 - fall);
}

}  // namespace

PointBound::PointBound(const Instance& instance, std::vector<double> costs, std::uint64_t seed)
    : instance_(instance),
      costs_(std::move(costs)),
      seed_(seed),
      value_(areaBound(instance, costs_)) {}

void PointBound::advance(Budget& budget) {
  while (!finished() && !budget.exhausted()) {
    const std::int64_t before = budget.spent();
    budget.spend(1);
    (this->*next_)(budget);
    work_ += budget.spent() - before;
  }
}

void PointBound::start(Budget& budget) {
  next_ = nullptr;
  if (!budget.parameters<PointBoundParameters>().enabled || vertexCount(instance_.target) == 0)
    return;
  grid_ = std::make_unique<SampleGrid>(instance_);
  const std::vector<Kind> kinds = kindsOf(instance_, costs_, *grid_);
  const auto isFree = [](const Kind& kind) { return kind.cost <= 0; };
  const auto isEndlessAndFree = [&](const Kind& kind) {
    return isFree(kind) && kind.count == kInfinity;
  };
  if (std::ranges::all_of(kinds, isFree) || std::ranges::any_of(kinds, isEndlessAndFree)) return;
  const Kind& main = mainKind(kinds, grid_->areaOnGrid(areaOf(instance_.target)));
  mesh_ = {periodFor(main, kinds)};
  typicalCost_ = typicalCostOf(main, kinds);
  generation_ = std::make_unique<ColumnGeneration>(kinds, typicalCost_, mesh_.reach,
                                                   grid_->extent().y, kSparseStart, seed_);
  next_ = &PointBound::sample;
}

const Schedule* PointBound::betterStart() const {
  if (restarts_ == 1 && generation_->full() && levels_.empty() && round_ <= kDenseRounds)
    return &kSparseStart;
  if (restarts_ > 0) return nullptr;
  const bool isThin = instance_.target.polygons.empty() && instance_.margin == 0;
  const auto& [fewest, most] = isThin ? kThinForDenseStart : kAreaForDenseStart;
  const double rectangles = proved_ / typicalCost_;
  if (rectangles < fewest || rectangles > most) return nullptr;
  if (!isThin) return &kDenseStartOfArea;
  return rectangles > kMostForFineStart ? &kCoarseDenseStart : &kDenseStart;
}

void PointBound::restart(const Schedule& schedule) {
  ++restarts_;
  const std::span<const Kind> kinds = generation_->kinds();
  generation_ =
      std::make_unique<ColumnGeneration>(std::vector(kinds.begin(), kinds.end()), typicalCost_,
                                         mesh_.reach, grid_->extent().y, schedule, seed_);
  pool_ = {};
  stage_ = schedule.stage;
  stagesAtFinest_ = 0;
  levels_.clear();
  roundsToCertify_ = kDenseRounds;
  next_ = &PointBound::sample;
}

void PointBound::sample(Budget& budget) {
  const auto& parameters = budget.parameters<PointBoundParameters>();
  const std::int64_t divisions = std::int64_t{1} << stage_;
  const Mesh mesh{mesh_.reach, divisions, std::min(divisions, parameters.mostNodes)};
  std::vector<Sample> samples;
  if (stagesAtFinest_ == 0 && divisions <= parameters.mostDivisions &&
      pool_.size() < parameters.fewSamples) {
    samples = sampleTarget(instance_.target, *grid_, mesh, kMostSamples, budget);
  }
  if (budget.stopped()) return;
  // The mesh of a restart may be too fine.
  if (samples.empty() && pool_.size() == 0 && stage_ > 0) {
    --stage_;
    return;
  }
  if (samples.empty()) {
    ++stagesAtFinest_;
  } else {
    mesh_ = mesh;
    pool_ = SamplePool(samples, mesh.reach, budget);
  }
  ++stage_;
  round_ = 0;
  next_ = pool_.size() == 0 ? nullptr : &PointBound::solve;
}

void PointBound::solve(Budget& budget) {
  const double stepSize =
      stepSizeAt(stage_, generation_->schedule().calming * round_ / roundsOfStage());
  if (!generation_->advance(pool_, stepSize, budget)) return;
  ++round_;
  // The first rounds often settle a small target.
  const bool early =
      stage_ <= 2 && restarts_ == 0 && std::has_single_bit(static_cast<unsigned>(round_));
  // On a large target, the limit may come long before the end of a stage.
  const bool overdue = round_ >= roundsToCertify_ && work_ > certificateDue_;
  if (early || overdue || stageIsOver()) {
    // Weights that have settled need no polish.
    const bool polishes = !early && !generation_->settledWithin(kFinalViolation);
    passes_ = polishes ? 0 : generation_->polishingRounds();
    stepSize_ = stepSize * kPolishingPace;
    next_ = &PointBound::polish;
  }
}

void PointBound::polish(Budget& budget) {
  if (passes_ < generation_->polishingRounds()) {
    passes_ += generation_->polish(stepSize_, budget) ? 1 : 0;
    return;
  }
  candidate_ = generation_->weights();
  level_ = 0;
  for (const WeightedSpot& spot : candidate_) level_ += spot.weight * typicalCost_;
  passes_ = 0;
  next_ = &PointBound::levelOut;
}

void PointBound::levelOut(Budget& budget) {
  generation_->levelOut(candidate_, budget);
  if (++passes_ == generation_->schedule().levelPasses) next_ = &PointBound::certify;
}

void PointBound::certify(Budget& budget) {
  const std::vector<IntegerWeight> weights = integerWeightsOf(candidate_);
  const double cost = certifiedCost(weights, generation_->kinds(), budget);
  if (budget.stopped()) return;
  candidate_ = {};
  certificateDue_ = workAtNextCertificate(work_);
  if (cost > proved_) {
    proved_ = cost;
    value_ = std::max(value_, cost);
    points_.clear();
    for (const IntegerWeight& weighted : weights)
      points_.push_back({grid_->pointAt(weighted.spot), weighted.weight});
  }
  if (const Schedule* schedule = betterStart()) {
    restart(*schedule);
  } else if (!stageIsOver()) {
    next_ = &PointBound::solve;
  } else {
    roundsToCertify_ = std::min(kRoundsBeforeCertifying,
                                std::max(kDenseRounds, generation_->schedule().rounds / 2));
    levels_.push_back(level_);
    const std::size_t fewSamples = budget.parameters<PointBoundParameters>().fewSamples;
    next_ = worthAnotherStage() && mayStillRise(fewSamples) ? &PointBound::sample : nullptr;
  }
}

int PointBound::roundsOfStage() const {
  const Schedule& schedule = generation_->schedule();
  const int doublings = std::min(4, static_cast<int>(levels_.size()));
  const int rounds = std::min(schedule.rounds << doublings, schedule.mostRounds);
  return rounds << stagesAtFinest_;
}

bool PointBound::stageIsOver() const {
  // A coarse mesh is not worth solving finely.
  const double coarseness = 0.2 / static_cast<double>(mesh_.divisions);
  const double enough =
      stagesAtFinest_ > 0 ? kFinalViolation : std::max(2 * kFinalViolation, coarseness);
  return generation_->full() || generation_->settledWithin(enough) || round_ >= roundsOfStage();
}

bool PointBound::mayStillRise(std::size_t fewSamples) const {
  const std::size_t stages = levels_.size();
  if (stages < 3 || (mesh_.divisions < kFineDivisions && stagesAtFinest_ == 0)) return true;
  // Groups that are each rounded up rise at levels of their own.
  if (proved_ > level_ + typicalCost_) return true;
  double hope = std::max(0.0, level_ - levels_[stages - 2]);
  // A mesh may also be the first to find a narrow place.
  if (pool_.size() < fewSamples && stagesAtFinest_ == 0) {
    hope = 2 * std::max(hope, (level_ - levels_[stages - 3]) / 3) +
           std::min(0.2 * typicalCost_, 0.004 * level_);
  }
  return std::max(level_, generation_->coverCost()) + hope > proved_ * (1 + kNegligibleGain);
}

bool PointBound::worthAnotherStage() const {
  if (generation_->full() || stagesAtFinest_ == kMostStagesAtFinest) return false;
  if (stagesAtFinest_ == 0) return true;
  return !generation_->settledWithin(kFinalViolation) &&
         generation_->coverCost() > proved_ * (1 + 1e-4);
}

}  // namespace rectcover::bound
