#include "solver/methods/search/clearance.h"

#include <algorithm>
#include <utility>

#include "solver/geometry/empty_boxes.h"

namespace rectcover::search {

std::vector<Box> gapsOf(const Residual& residual, std::vector<Box> boxes, Budget& budget) {
  boxes.insert(boxes.end(), residual.fixed().begin(), residual.fixed().end());
  for (Box& box : boxes) box = grown(box, residual.slack());
  std::vector<Box> gaps = maximalEmptyBoxes(boxes, residual.window(), budget);
  std::erase_if(gaps, [&](const Box& gap) {
    return budget.stopped() || !residual.region().pointIn(gap, budget);
  });
  budget.spend(3 * std::ssize(boxes));
  return gaps;
}

double clearanceOf(const Residual& residual, std::vector<Box> boxes, double most, Budget& budget) {
  double margin = most;
  for (const Box& gap : gapsOf(residual.withMargin(most), std::move(boxes), budget)) {
    const auto reaches = [&](double by) {
      return residual.region().withMargin(by).pointIn(gap, budget).has_value();
    };
    if (budget.stopped() || !reaches(margin)) continue;
    double clear = 0;
    while (margin - clear > std::max(residual.slack() / 8, 1e-15 * margin)) {
      const double middle = (clear + margin) / 2;
      (reaches(middle) ? margin : clear) = middle;
    }
    margin = clear;
    budget.spend(20);
  }
  return budget.stopped() ? 0 : std::max(0.0, margin - 2 * residual.slack());
}

Residual withTightGapsExcused(const Residual& residual, std::vector<Box> boxes, double raise,
                              double reach, Budget& budget) {
  const Residual raised = residual.withMargin(residual.region().margin() + raise);
  std::vector<Box> gaps = gapsOf(raised, std::move(boxes), budget);
  for (Box& gap : gaps) gap = intersection(gap, grown(raised.region().boundsWithin(gap), reach));
  std::erase_if(gaps, [](const Box& gap) { return isEmpty(gap); });
  return residual.within(kPlane, gaps);
}

}  // namespace rectcover::search
