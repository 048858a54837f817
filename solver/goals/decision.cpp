#include "solver/goals/decision.h"

#include <utility>

namespace rectcover::goals {

void DecisionTable::covered(const Layout& cover) {
  const std::lock_guard lock(mutex_);
  // A cover is checked in the end, so within the tolerance it may even overrule a refutation.
  if (decision_.status != Status::Covered) decision_.layout = cover;
  decision_.status = Status::Covered;
  scheduler_.endPhase();
}

void DecisionTable::refuted(Refutation refutation) {
  const std::lock_guard lock(mutex_);
  if (decision_.status != Status::Undecided) return;
  decision_.status = Status::Impossible;
  decision_.refutation = std::move(refutation);
  scheduler_.endPhase();
}

void DecisionTable::missed(const Layout& attempt, double miss, const search::Ground& ground) {
  const std::lock_guard lock(mutex_);
  if (decision_.status == Status::Covered || miss >= miss_) return;
  miss_ = miss;
  decision_.layout = attempt;
  if (attempt.size() > 4 * kFewRectangles) return;
  // The leftmost and the rightmost bare point.
  const search::Ground bare = ground.within(kPlane, search::boxesOf(attempt));
  const Box gaps = bare.bounds();
  if (isEmpty(gaps)) return;
  for (const double x : {gaps.x0, gaps.x1}) {
    const Box spot = bare.boundsWithin(grown({x, gaps.y0, x, gaps.y1}, 4 * ground.slack()));
    if (!isEmpty(spot)) barePoints_.push_back({x, spot.y0});
  }
}

std::vector<Point> DecisionTable::barePointsAfter(std::size_t known) {
  const std::lock_guard lock(mutex_);
  return {barePoints_.begin() + static_cast<std::ptrdiff_t>(known), barePoints_.end()};
}

}  // namespace rectcover::goals
