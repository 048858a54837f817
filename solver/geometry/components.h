#pragma once

#include <cstddef>
#include <vector>

#include "rectcover/box.h"
#include "solver/base/budget.h"
#include "solver/geometry/box_tree.h"

namespace rectcover {

/// Splits a job into parts: the indices of boxes that chains of gaps within `reach` join. It means
/// nothing once the budget is stopped.
inline std::vector<std::vector<std::size_t>> componentsOf(const std::vector<Box>& boxes,
                                                          Point reach, const Budget& budget) {
  BoxTree tree(boxes, budget);
  std::vector<bool> isTaken(boxes.size());
  std::vector<std::vector<std::size_t>> components;
  for (std::size_t seed = 0; seed < boxes.size() && !budget.stopped(); ++seed) {
    if (isTaken[seed]) continue;
    std::vector<std::size_t>& members = components.emplace_back(1, seed);
    for (std::size_t next = 0, taken = 0; next < members.size() && !budget.stopped(); ++next) {
      for (; taken < members.size(); ++taken) {
        isTaken[members[taken]] = true;
        tree.remove(members[taken]);
      }
      const Box near = grown(boxes[members[next]], reach.x, reach.y);
      tree.forEach([&](const Box& box) { return meets(box, near); },
                   [&](std::size_t other) { members.push_back(other); });
    }
  }
  return components;
}

}  // namespace rectcover
