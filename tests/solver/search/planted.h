#pragma once

#include <algorithm>
#include <vector>

#include "rectcover/box.h"
#include "solver/base/random.h"

namespace rectcover::search {

/// Sizes that surely cover `box`: it is cut into pieces, and each side stretched by `factor`.
inline std::vector<Size> plantedSizes(const Box& box, std::size_t count, double factor,
                                      Random& random) {
  std::vector<Size> sizes{{box.width(), box.height()}};
  while (sizes.size() < count) {
    Size& largest = *std::ranges::max_element(
        sizes, {}, [](const Size& size) { return size.width * size.height; });
    const auto side = largest.width > largest.height ? &Size::width : &Size::height;
    Size rest = largest;
    rest.*side *= random.between(0.3, 0.7);
    largest.*side -= rest.*side;
    sizes.push_back(rest);
  }
  for (Size& size : sizes) size = {size.width * factor, size.height * factor};
  return sizes;
}

}  // namespace rectcover::search
