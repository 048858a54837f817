#pragma once

#include <cstdint>
#include <vector>

#include "solver/verify/proof/facts.h"

namespace rectcover::proof_check {

struct Weight {
  Witness at;
  std::int64_t amount;
};

void sortByX(std::vector<Weight>& weights);
std::int64_t totalOf(const std::vector<Weight>& weights);
/// The most weight in any window of this size. The weights are sorted by x, and may be negative.
std::int64_t heaviestWindow(const std::vector<Weight>& weights, std::int64_t width,
                            std::int64_t height, Budget& budget);

}  // namespace rectcover::proof_check
