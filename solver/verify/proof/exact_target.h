#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "solver/base/budget.h"
#include "solver/base/instance.h"
#include "solver/verify/proof/edges.h"

namespace rectcover::proof_check {

/// Within these limits each grid point is a double, and no sum of two coordinates overflows.
inline constexpr int kMaxGridExponent = 900;
inline constexpr std::int64_t kMaxGridCoordinate = std::int64_t{1} << 52;

/// An instance in whole numbers: each of its doubles is a whole multiple of one small power of two.
class ExactTarget {
 public:
  /// The grid's step is 2 to the exponent. The instance must be finite and outlive this.
  ExactTarget(const Instance& instance, int gridExponent);

  /// A number of the instance, without rounding.
  [[nodiscard]] mpz_class exact(double value) const;
  [[nodiscard]] const mpz_class& step() const { return step_; }
  [[nodiscard]] const std::vector<EdgeRun>& chains() const { return chains_; }

  /// Whether the grid point lies within the margin plus one step of the target.
  [[nodiscard]] bool isWitness(std::int64_t x, std::int64_t y, Budget& budget) const;

 private:
  /// Some edges of a chain with their bounds, to pass over those that are far away.
  struct EdgeBlock {
    std::size_t chain;
    std::size_t begin;
    std::size_t end;
    Box bounds;
  };

  [[nodiscard]] bool isNear(Point point, Point from, Point to) const;
  [[nodiscard]] bool passesRightOf(Point point, Point from, Point to) const;

  std::vector<EdgeRun> chains_;
  std::vector<EdgeBlock> stretches_;
  int gridExponent_;
  int unitExponent_;
  double reachAtMost_;
  mpz_class step_;
  mpz_class reachSquared_;
};

}  // namespace rectcover::proof_check
