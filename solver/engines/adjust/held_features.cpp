#include "solver/engines/adjust/held_features.h"

#include <algorithm>
#include <utility>

#include "solver/geometry/box_tree.h"

namespace rectcover::engines {

std::vector<Box> heldFeatures(std::span<const Box> features, std::span<const Box> rectangles,
                              std::size_t freeCount, double slack) {
  const BoxTree tree(std::vector(rectangles.begin(), rectangles.end()));
  Point reach;
  for (const Box& box : rectangles)
    reach = {std::max(reach.x, box.width()), std::max(reach.y, box.height())};
  // For each feature, the rectangles near it, with how far it sticks out of each.
  using Choices = std::vector<std::pair<double, std::size_t>>;
  std::vector<std::pair<Choices, Box>> choices;
  for (const Box& feature : features) {
    Choices& near = choices.emplace_back(Choices(), feature).first;
    tree.forEach([&](const Box& box) { return meets(box, grown(feature, reach.x, reach.y)); },
                 [&](std::size_t i) {
                   const Box& box = rectangles[i];
                   const double out = std::max({box.x0 - feature.x0, feature.x1 - box.x1,
                                                box.y0 - feature.y0, feature.y1 - box.y1});
                   if (i < freeCount || out <= slack) near.emplace_back(out, i);
                 });
    std::ranges::sort(near);
  }
  // Those with one home choose first, then those that are cut, and last those with several.
  std::ranges::stable_sort(choices, {}, [&](const auto& feature) {
    const auto homes =
        std::ranges::count_if(feature.first, [&](const auto& one) { return one.first <= slack; });
    return homes == 1 ? -1 : homes;
  });
  std::vector<Box> held(rectangles.size(), kNoBox);
  for (const auto& [near, feature] : choices) {
    for (const auto& [out, i] : near) {
      const Box all = hull(held[i], feature);
      if (all.width() > rectangles[i].width() + 2 * slack ||
          all.height() > rectangles[i].height() + 2 * slack)
        continue;
      held[i] = all;
      break;
    }
  }
  for (Box& box : held) {
    if (!isEmpty(box))
      box = grown(box, -std::min(slack, box.width() / 2), -std::min(slack, box.height() / 2));
  }
  return held;
}

}  // namespace rectcover::engines
