#include "solver/methods/exact/weighing/case_lp.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace rectcover::exact {
namespace {

/// Softmax inverse temperature, at the mean load. A higher one is nearer to the true maximum, and
/// slower to solve.
constexpr float kSharpness = 200;
constexpr float kSpotMomentum = 0.985F;
constexpr float kShortestSpotStepSize = 0.003F;
constexpr float kSpotStepSizeGrowth = 1.002F;
constexpr float kSpotStepSizeCut = 0.9F;
constexpr int kHeavyWithin = 6;  ///< Factors of e below the best window of the group.
constexpr float kLeastFraction = 0.02F;

/// The share of one whole rectangle. It leaves room in 32 bits for prices that are still far off.
constexpr float kWholeShare = 1 << 20;

std::vector<GridPoint> sortedPoints(std::vector<Spot>& spots) {
  std::ranges::stable_sort(spots, {}, [](const Spot& spot) { return spot.point.x; });
  std::vector<GridPoint> points;
  points.reserve(spots.size());
  for (const Spot& spot : spots) points.push_back(spot.point);
  return points;
}

/// About e^(-behind / kLoadUnit), and 0 from 8 units on.
float fadedBy(std::int32_t behind) {
  float value = static_cast<float>(std::max(0, 8 * kLoadUnit - behind)) * (0.125F / kLoadUnit);
  value *= value;
  value *= value;
  return value * value;
}

}  // namespace

CaseLp::CaseLp(const CaseView& view, Relaxation& state, WorkMeter& meter)
    : view_(view),
      state_(state),
      spots_(state.spots),
      prices_(state.prices),
      meter_(meter),
      finder_(sortedPoints(spots_)),
      every_(choicesIn(view, finder_, meter)),
      wasHeavy_(every_.windows.size()) {
  sweepOfEvery_.reset(every_.windows, finder_.ranksFromBelow());
}

std::int64_t CaseLp::weigh(const Choices& choices, WindowSweep& sweep) {
  const auto ahead = [](const Spot& spot) {
    return std::max(0.F, spot.weight + kSpotMomentum * spot.momentum);
  };
  float sum = 1e-3F;
  for (const Spot& spot : spots_) sum += ahead(spot);
  // The total is fixed, so no load can overflow.
  const float scale = kSharpness * static_cast<float>(view_.selection.most) / sum;
  weights_.clear();
  for (Spot& spot : spots_) {
    weights_.push_back(static_cast<std::int32_t>(ahead(spot) * scale * kLoadUnit));
    spot.weight *= scale;
    spot.momentum *= scale;
  }
  sweep.sumWeights(weights_, loads_);
  heaviest_.clear();
  for (const Choice& choice : choices.all) {
    std::int32_t most = 0;
    for (std::size_t window = choice.firstWindow; window < choice.endWindow; ++window) {
      most = std::max(most, loads_[window]);
    }
    heaviest_.push_back(most);
  }
  meter_.add(sweep.nanosecondsPerSweep() + loads_.size() / 2 + 40 * heaviest_.size());
  return std::accumulate(weights_.begin(), weights_.end(), std::int64_t{0});
}

std::optional<Weighing> CaseLp::weighAll() {
  const std::int64_t total = weigh(every_, sweepOfEvery_);
  Capacity capacity = prices_.capacity(view_, every_.all, heaviest_);
  if (capacity.total >= total) {
    surplus_ = static_cast<double>(capacity.total + 1) / static_cast<double>(total + 1) - 1;
    pickHeavy();
    return std::nullopt;
  }
  Weighing weighing{{}, std::move(capacity.allowances)};
  for (std::size_t index = 0; index < spots_.size(); ++index) {
    if (weights_[index] > 0) weighing.weights.push_back({spots_[index].point, weights_[index]});
  }
  return weighing;
}

// A window stays once it is picked, or the weights would swing to and fro between the picks.
void CaseLp::pickHeavy() {
  const std::vector<std::int64_t> best = prices_.surpluses(view_, every_.all, heaviest_);
  heavy_.all = every_.all;
  heavy_.windows.clear();
  for (std::size_t index = 0; index < heavy_.all.size(); ++index) {
    Choice& choice = heavy_.all[index];
    const std::int64_t least = std::min<std::int64_t>(
        heaviest_[index], best[choice.group] + prices_.of(choice.shape.kind) -
                              std::int64_t{kHeavyWithin} * kLoadUnit);
    const std::size_t first = heavy_.windows.size();
    for (std::size_t window = choice.firstWindow; window < choice.endWindow; ++window) {
      if (loads_[window] >= least) wasHeavy_[window] = 1;
      if (wasHeavy_[window] != 0) heavy_.windows.push_back(every_.windows[window]);
    }
    choice.firstWindow = first;
    choice.endWindow = heavy_.windows.size();
  }
  sweepOfHeavy_.reset(heavy_.windows, finder_.ranksFromBelow());
  meter_.add(every_.windows.size() + 8 * heavy_.windows.size());
}

void CaseLp::shareOut() {
  nearness_.resize(loads_.size());
  std::vector<double> sums;
  for (std::size_t index = 0; index < heavy_.all.size(); ++index) {
    const Choice& choice = heavy_.all[index];
    float sum = 0;
    for (std::size_t window = choice.firstWindow; window < choice.endWindow; ++window) {
      sum += nearness_[window] = fadedBy(heaviest_[index] - loads_[window]);
    }
    sums.push_back(sum);
  }
  std::vector<double> ofChoice = sums;
  prices_.balance(view_, heavy_.all, heaviest_, ofChoice);
  shares_.resize(loads_.size());
  for (std::size_t index = 0; index < heavy_.all.size(); ++index) {
    const Choice& choice = heavy_.all[index];
    const auto factor = static_cast<float>(ofChoice[index] / sums[index] * kWholeShare);
    for (std::size_t window = choice.firstWindow; window < choice.endWindow; ++window) {
      shares_[window] = static_cast<std::int32_t>(nearness_[window] * factor);
    }
  }
  sweepOfHeavy_.sumShares(shares_, coverage_);
  meter_.add(sweepOfHeavy_.nanosecondsPerSweep() + 2 * loads_.size());
}

void CaseLp::step() {
  const auto total = static_cast<double>(weigh(heavy_, sweepOfHeavy_) + 1);
  shareOut();
  double covered = 0;
  for (std::size_t index = 0; index < spots_.size(); ++index) {
    covered += static_cast<double>(coverage_[index]) * weights_[index];
  }
  meanCoverage_ = covered / total / kWholeShare;
  float agreement = 0;
  for (std::size_t index = 0; index < spots_.size(); ++index) {
    Spot& spot = spots_[index];
    const float gradient =
        static_cast<float>(meanCoverage_) - static_cast<float>(coverage_[index]) / kWholeShare;
    if (spot.weight > 0) agreement += gradient * spot.gradient;
    const float weight =
        std::max(0.F, spot.weight + kSpotMomentum * spot.momentum + state_.stepSize * gradient);
    spot = {spot.point, weight, weight - spot.weight, gradient};
  }
  // A gradient that turns about from step to step shows too long a step size.
  state_.stepSize *= agreement < 0 ? kSpotStepSizeCut : kSpotStepSizeGrowth;
  state_.stepSize = std::clamp(state_.stepSize, kShortestSpotStepSize, kLongestSpotStepSize);
}

Fraction CaseLp::centredOn(const Window& window, const Choice& choice) const {
  const std::vector<Group>& groups = view_.grouping.groups;
  Group held;
  held.extent.fill(-kNoLimit / 4);
  if (choice.group < groups.size()) held.extent = groups[choice.group].extent;
  for (std::size_t rank = window.x0; rank < window.x1; ++rank) {
    const Rank fromBelow = finder_.ranksFromBelow()[rank];
    if (window.y0 <= fromBelow && fromBelow < window.y1) held.take(0, {spots_[rank].point});
  }
  const auto x = static_cast<double>(held.extent[kRight] - held.extent[kLeft]) / 2;
  const auto y = static_cast<double>(held.extent[kAbove] - held.extent[kBelow]) / 2;
  const auto halfWidth = static_cast<double>(choice.shape.span.x) / 2;
  const auto halfHeight = static_cast<double>(choice.shape.span.y) / 2;
  return {choice.group, {x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight}};
}

std::vector<Fraction> CaseLp::fractionalCover() const {
  std::vector<Fraction> cover;
  float primal = 0;
  for (const Choice& choice : heavy_.all) {
    for (std::size_t window = choice.firstWindow; window < choice.endWindow; ++window) {
      primal += static_cast<float>(shares_[window]) / kWholeShare;
      if (primal < kLeastFraction) continue;
      cover.push_back(centredOn(heavy_.windows[window], choice));
      cover.back().primal = std::exchange(primal, 0.F);
    }
  }
  meter_.add(600 * cover.size());
  return cover;
}

}  // namespace rectcover::exact
