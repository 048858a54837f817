#include "solver/bound/ascent.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace rectcover::bound {
namespace {

constexpr std::size_t kMostSamples = 1'500'000;
/// The mesh is refined while it has fewer samples than this.
constexpr std::size_t kFewSamples = 400'000;
constexpr std::int64_t kMostDivisions = 2048;
constexpr std::int64_t kMostNodes = 16;
constexpr int kRoundsPerStage = 30;
/// Each of these has twice the rounds of the one before.
constexpr int kMostStagesAtFinest = 4;
constexpr double kFinalViolation = 1e-3;
constexpr int kLevelPasses = 2;
/// The mesh follows the main kind, unless the largest would then hold too many spots.
constexpr std::int64_t kMostPeriodsPerSide = 8;

Reach periodFor(const Kind& main, std::span<const Kind> kinds) {
  const Reach longest = longestReach(kinds);
  // With quarter turns, a square mesh on the short side fits one side exactly either way up.
  const Reach flat = main.reaches.front();
  const Reach upright = main.reaches.back();
  return {std::max(std::min(flat.x, upright.x), longest.x / kMostPeriodsPerSide),
          std::max(std::min(flat.y, upright.y), longest.y / kMostPeriodsPerSide)};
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

/// Long strides find the shape of the weights; short ones, towards a stage's end, settle them.
double strideAt(int stage, double progress) {
  const double first = std::max(0.03, 0.12 - 0.022 * stage);
  return first * (1 - 0.8 * progress);
}

}  // namespace

Ascent::Ascent(const Target& target, const Grid& grid, const std::vector<Kind>& kinds,
               const Kind& main, std::uint64_t seed)
    : target_(target),
      grid_(grid),
      mesh_{periodFor(main, kinds)},
      relaxation_(kinds, typicalCostOf(main, kinds), mesh_.reach, seed) {}

void Ascent::advance(Budget& budget) {
  switch (next_) {
    case Task::Sample:
      return sample(budget);
    case Task::Solve:
      return solve(budget);
    case Task::LevelOut:
      return levelOut(budget);
    case Task::Certify:
      return certify(budget);
    case Task::None:
      return;
  }
}

void Ascent::sample(Budget& budget) {
  const std::int64_t divisions = std::int64_t{1} << stage_;
  const Mesh mesh{mesh_.reach, divisions, std::min(divisions, kMostNodes)};
  std::vector<Sample> samples;
  if (stagesAtFinest_ == 0 && divisions <= kMostDivisions && pool_.size() < kFewSamples) {
    samples = sampleTarget(target_, grid_, mesh, kMostSamples, budget);
  }
  if (samples.empty()) {
    ++stagesAtFinest_;
  } else {
    mesh_ = mesh;
    pool_ = SamplePool(std::move(samples), budget);
  }
  ++stage_;
  round_ = 0;
  next_ = pool_.size() == 0 ? Task::None : Task::Solve;
}

void Ascent::solve(Budget& budget) {
  const double stride = strideAt(stage_, static_cast<double>(round_) / roundsOfStage());
  if (!relaxation_.advance(pool_, stride, budget)) return;
  ++round_;
  // The first rounds often settle a small target.
  const bool early = stage_ <= 2 && std::has_single_bit(static_cast<unsigned>(round_));
  if (early || stageIsOver()) {
    candidate_ = relaxation_.weights();
    levelPasses_ = 0;
    next_ = Task::LevelOut;
  }
}

void Ascent::levelOut(Budget& budget) {
  relaxation_.levelOut(candidate_, budget);
  if (++levelPasses_ == kLevelPasses) next_ = Task::Certify;
}

void Ascent::certify(Budget& budget) {
  std::vector<Token> tokens = tokensOf(std::exchange(candidate_, {}));
  if (const double cost = certifiedCost(tokens, relaxation_.kinds(), budget); cost > proved_) {
    proved_ = cost;
    proof_ = std::move(tokens);
  }
  if (!stageIsOver()) {
    next_ = Task::Solve;
  } else {
    next_ = worthAnotherStage() ? Task::Sample : Task::None;
  }
}

std::vector<WeightedPoint> Ascent::provingPoints() const {
  std::vector<WeightedPoint> points;
  points.reserve(proof_.size());
  for (const Token& token : proof_) points.push_back({grid_.pointAt(token.spot), token.weight});
  return points;
}

int Ascent::roundsOfStage() const { return kRoundsPerStage << stagesAtFinest_; }

bool Ascent::stageIsOver() const {
  // A coarse mesh is not worth solving finely.
  const double coarseness = 0.2 / static_cast<double>(mesh_.divisions);
  const double enough =
      stagesAtFinest_ > 0 ? kFinalViolation : std::max(2 * kFinalViolation, coarseness);
  return relaxation_.full() || relaxation_.settledWithin(enough) || round_ >= roundsOfStage();
}

bool Ascent::worthAnotherStage() const {
  if (relaxation_.full() || stagesAtFinest_ == kMostStagesAtFinest) return false;
  if (stagesAtFinest_ == 0) return true;
  return !relaxation_.settledWithin(kFinalViolation) &&
         relaxation_.coverCost() > proved_ * (1 + 1e-4);
}

}  // namespace rectcover::bound
