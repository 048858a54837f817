#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "solver/bound/point_bound.h"
#include "solver/geometry/target.h"

namespace rectcover {

double areaBound(const Instance& instance, std::span<const double> costs) {
  double bare = areaOf(instance.target) * (1 - 1e-7);
  std::vector<std::pair<double, double>> offers;
  bool whole = true;
  for (std::size_t row = 0; row < costs.size(); ++row) {
    const Size& size = instance.sizes[row];
    const double area = (size.width + instance.tolerance) * (size.height + instance.tolerance);
    offers.emplace_back(costs[row] / area,
                        size.count ? area * static_cast<double>(*size.count) : bare);
    whole = whole && costs[row] == std::floor(costs[row]);
  }
  std::ranges::sort(offers);
  double total = 0;
  for (const auto& [price, area] : offers) {
    total += price * std::min(area, bare);
    bare -= std::min(area, bare);
  }
  return whole ? std::ceil(total) : total;
}

}  // namespace rectcover
