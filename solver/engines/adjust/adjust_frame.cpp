#include "solver/engines/adjust/adjust_frame.h"

#include <algorithm>
#include <numeric>

#include "rectcover/rectangle.h"
#include "solver/engines/adjust/held_features.h"
#include "solver/geometry/empty_boxes.h"
#include "solver/geometry/region.h"
#include "solver/geometry/seam_core.h"

namespace rectcover::engines {

AdjustFrame::AdjustFrame(const AdjustProblem& problem, const NormalisedProblem& normalisedProblem,
                         Budget& budget)
    : problem_(problem),
      tolerance_(normalisedProblem.tolerance),
      frame_(normalisedProblem.frame),
      target_(frame_.toFrame(dissolved(problem.target))),
      parts_(target_, budget),
      order_(problem.boxes.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  const auto isFree = [&](std::size_t i) { return problem.locked.empty() || !problem.locked[i]; };
  const auto firstLocked = std::stable_partition(order_.begin(), order_.end(), isFree);
  freeCount_ = static_cast<std::size_t>(firstLocked - order_.begin());

  const Overlaps overlaps = normalisedProblem.overlaps();
  inset_ = {overlaps.most().x / 2, overlaps.most().y / 2};
  isExact_ = overlaps.least() == overlaps.most() && problem.wholeFeatures.empty();
  if (overlaps.isSeamsOnly()) {
    const SufficientCore core =
        sufficientCore(target_, target_, {overlaps.most(), overlaps.most(), 0, tolerance_}, budget);
    core_.emplace(core.target, budget);
    isExact_ = isExact_ && core.isNecessary;
  }

  Box all = grown(boundsOf(target_), problem.margin);
  double sides = 0;
  for (const Box& box : normalised(problem.boxes)) {
    all = hull(all, box);
    sides += box.width() + box.height();
  }
  const double span = std::max(all.width(), all.height());
  scales_.side = sides / 2 / static_cast<double>(order_.size());
  // The tolerance follows the target's size, which can be far below that of the arrangement.
  scales_.allowance = std::max(tolerance_ / 4, 1e-13 * span);
  // Outside `all`, a band that no rectangle enters can be narrowed to the widest gap that must stay
  // open. That keeps the cover and the configuration.
  scales_.reach = span + 2 * sides;
}

gamma::Configuration AdjustFrame::givenConfiguration() const {
  gamma::Configuration given(normalised(problem_.boxes), freeCount_, problem_.gapShare,
                             32 * scales_.allowance);
  std::vector<Box> features;
  features.reserve(problem_.wholeFeatures.size());
  for (const Target& feature : problem_.wholeFeatures)
    features.push_back(grown(frame_.toFrame(boxInFrame(feature, frame_.angle)), problem_.margin));
  std::erase_if(features, [](const Box& box) { return isEmpty(box); });
  if (!features.empty())
    given.hold(heldFeatures(features, given.boxes(), freeCount_, tolerance_ / 2));
  return given;
}

std::vector<Box> AdjustFrame::normalised(const std::vector<Box>& given) const {
  std::vector<Box> boxes;
  boxes.reserve(given.size());
  for (const std::size_t i : order_) boxes.push_back(frame_.toFrame(given[i]));
  return boxes;
}

std::vector<Box> AdjustFrame::restored(const gamma::LpPoint& point) const {
  std::vector<Box> boxes = problem_.boxes;
  const std::vector<Box> start = normalised(boxes);
  for (std::size_t k = 0; k < freeCount_; ++k) {
    Box& box = boxes[order_[k]];
    box = shifted(box, point.boxes[k].x0 - start[k].x0, point.boxes[k].y0 - start[k].y0);
  }
  return boxes;
}

AdjustFault AdjustFrame::faultOf(const gamma::Obstacle& obstacle,
                                 const gamma::Configuration& configuration) const {
  const gamma::Breach& breach = obstacle.breach;
  const Region demanded(target_, breach.margin);
  const Box bare =
      demanded.boundsWithin(intersection(grown(breach.part->bounds, breach.margin), breach.bare));
  Point place = breach.part->vertices.front();
  if (!isEmpty(bare)) {
    Budget endless;
    const Point middle = centreOf(bare);
    place = demanded.pointIn(boxOf(middle), endless)
                .value_or(demanded.pointIn(bare, endless).value_or(middle));
  }
  AdjustFault fault;
  fault.place = frame_.toMap(place);
  for (std::size_t k = 0; k < obstacle.rectangles.size(); ++k) {
    (k < obstacle.around ? fault.around : fault.holding).push_back(order_[obstacle.rectangles[k]]);
  }
  std::ranges::sort(fault.around);
  std::ranges::sort(fault.holding);
  for (const auto& [i, j] : obstacle.relations) {
    if (configuration.keepsApart({i, j}))
      fault.apart.emplace_back(std::minmax(order_[i], order_[j]));
  }
  return fault;
}

std::optional<double> AdjustFrame::gammaAt(const std::vector<Box>& given, Budget& budget) const {
  if (!parts_.complete()) return std::nullopt;
  std::vector<Box> boxes = normalised(given);
  for (Box& box : boxes) box = grown(box, tolerance_);
  double least = kInfinity;
  for (const Box& bare : maximalEmptyBoxes(boxes, kPlane, budget)) {
    if (budget.stopped()) return std::nullopt;
    least = parts_.leastPhi(bare, least, budget).phi;
  }
  return least;
}

}  // namespace rectcover::engines
