#include "solver/methods/gamma/dual_check.h"

#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>

namespace rectcover::gamma {
namespace {

/// Says that the moves, each times its rate, add up to `needed` at least.
struct RowSum {
  std::map<std::size_t, mpq_class> rates;
  mpq_class needed;
};

RowSum sumOfRows(std::span<const WeightedRow> rows, const LpPoint& start, double rounding) {
  RowSum sum;
  for (const auto& [inequality, dual] : rows) {
    if (!(dual > 0 && std::isfinite(dual))) continue;
    const mpq_class weight(dual);
    mpq_class slack = mpq_class(inequality.constant) + mpq_class(rounding);
    if (inequality.ofPhi) slack -= mpq_class(start.margin);
    for (const Inequality::Term& term : inequality.terms) {
      if (term.weight == 0) continue;
      const mpq_class rate(term.weight);
      slack += rate * mpq_class(start.boxes[term.box].*kSides[term.side]);
      sum.rates[2 * term.box + axisOfSide(term.side)] += weight * rate;
    }
    sum.needed -= weight * slack;
  }
  return sum;
}

}  // namespace

bool provesInfeasible(std::span<const WeightedRow> rows, const LpPoint& start, double rounding,
                      double reach) {
  const RowSum sum = sumOfRows(rows, start, rounding);
  mpq_class total;
  for (const auto& [move, rate] : sum.rates) total += abs(rate);
  return sum.needed > total * mpq_class(reach);
}

bool provesMovement(std::span<const WeightedRow> rows, const LpPoint& start, double rounding,
                    double movement) {
  const RowSum sum = sumOfRows(rows, start, rounding);
  mpq_class steepest;
  for (const auto& [move, rate] : sum.rates) steepest = std::max<mpq_class>(steepest, abs(rate));
  return sum.needed > steepest * mpq_class(movement);
}

}  // namespace rectcover::gamma
