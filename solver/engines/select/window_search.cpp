#include "solver/engines/select/window_search.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace rectcover::select {
namespace {

constexpr double kSamePrice = 1e-12;

}  // namespace

WindowSearch::WindowSearch(Selection& selection, std::uint64_t seed)
    : selection_(selection), random_(seed), mender_(selection, random_.next()) {}

bool WindowSearch::advance(Budget& budget) {
  while (!budget.exhausted() && selection_.isOpen()) searchWindow(budget);
  return selection_.isOpen();
}

Indices WindowSearch::nextWindow(const Indices& choice, std::size_t size) {
  const auto placeOf = [&](Index footprint) {
    return centreOf(selection_.catalogue.shapes[footprint].box());
  };
  const Point centre = placeOf(choice[random_.below(choice.size())]);
  std::vector<std::pair<double, Index>> near;
  near.reserve(choice.size());
  for (const Index footprint : choice)
    near.emplace_back(gapBetween(centre, placeOf(footprint)), footprint);
  std::ranges::partial_sort(near, near.begin() + static_cast<std::ptrdiff_t>(size));
  Indices window(size);
  for (std::size_t i = 0; i < size; ++i) window[i] = near[i].second;
  return window;
}

void WindowSearch::searchWindow(Budget& budget) {
  const auto& parameters = budget.parameters<WindowParameters>();
  const Indices before = selection_.best();
  const Indices window = nextWindow(before, std::min(before.size(), parameters.size));
  const auto size = static_cast<double>(window.size());
  sweeps_ += size / static_cast<double>(before.size());
  const double work = std::min(parameters.mostWork, parameters.firstWork * std::sqrt(1 + sweeps_));
  Budget slice = budget.slice(static_cast<std::int64_t>(work * size));

  setcover::WeightingSearch& cover = mender_.cover();
  mender_.takeNewRows();
  cover.restart(before);
  cover.confineTo(window);
  // Another choice at the same price is welcome at first, since it opens new ways.
  double limit = cover.price() * (1 + kSamePrice);
  cover.shake(3);
  std::optional<Indices> after;
  while (cover.seek(limit, slice)) {
    if (mender_.findGaps(slice)) continue;
    after = cover.chosen();
    limit = cover.price() * (1 - kSamePrice);
  }
  cover.release();
  budget.spend(1 + std::ssize(before) / 50 + slice.spent());
  if (after) mender_.mend(changedLike(before, *after), budget);
}

Indices WindowSearch::changedLike(const Indices& before, const Indices& after) const {
  Indices changed = selection_.best();
  changed.insert(changed.end(), after.begin(), after.end());
  std::vector<std::int8_t> votes(selection_.catalogue.size());
  for (const Index footprint : changed) ++votes[footprint];
  for (const Index footprint : before) --votes[footprint];
  std::erase_if(changed, [&](Index footprint) { return std::exchange(votes[footprint], 0) <= 0; });
  return changed;
}

}  // namespace rectcover::select
