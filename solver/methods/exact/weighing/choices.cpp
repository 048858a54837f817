#include "solver/methods/exact/weighing/choices.h"

#include <algorithm>

namespace rectcover::exact {

bool CaseView::isInCore(GridPoint point) const {
  return std::ranges::any_of(grouping.groups, [&](const Group& group) {
    return std::ranges::none_of(kSides,
                                [&](Direction side) { return group.isPassedBy({point}, side); });
  });
}

Choices choicesIn(const CaseView& view, WindowFinder& finder, WorkMeter& meter) {
  // This core is inside out: any box that meets the bounds holds it.
  Group anywhere;
  anywhere.extent = {-view.bounds[kRight], -view.bounds[kLeft], -view.bounds[kAbove],
                     -view.bounds[kBelow]};
  anywhere.kinds = view.ungrouped() > 0 ? ~KindSet{0} : 0;

  Choices choices;
  const std::vector<Group>& groups = view.grouping.groups;
  for (std::size_t index = 0; index <= groups.size(); ++index) {
    const Group& group = index < groups.size() ? groups[index] : anywhere;
    std::vector<Witness> excluded;
    for (const Exclusion& exclusion : view.grouping.exclusions) {
      if (exclusion.group == index) excluded.push_back(view.pool[exclusion.witness]);
    }
    for (const KindSpan& shape : view.pool.shapes()) {
      if ((group.kinds & onlyKind(shape.kind)) == 0 || view.selection.counts[shape.kind] == 0 ||
          !group.suits(shape.span)) {
        continue;
      }
      const std::size_t first = choices.windows.size();
      finder.find(shape.span, group.extent, excluded, choices.windows, meter);
      if (choices.windows.size() == first) choices.windows.emplace_back();
      choices.all.push_back({index, shape, first, choices.windows.size()});
    }
  }
  return choices;
}

}  // namespace rectcover::exact
