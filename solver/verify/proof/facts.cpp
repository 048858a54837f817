#include "solver/verify/proof/facts.h"

#include <algorithm>

#include "solver/verify/proof/big_numbers.h"

namespace rectcover::proof_check {

Facts factsOf(const Instance& instance, const ExactTarget& target) {
  if (target.chains().empty()) throw Rejection("No proof can hold: the target is empty.");
  Facts facts{target, {}, target.exact(instance.margin), instance.quarterTurns};
  const mpz_class tolerance = target.exact(instance.tolerance);
  for (const Size& size : instance.sizes) {
    if (!size.count) throw Rejection("No proof can hold: an unlimited stock covers any target.");
    if (*size.count == 0) continue;
    facts.rows.push_back(
        {target.exact(size.width) + tolerance, target.exact(size.height) + tolerance, *size.count});
  }
  return facts;
}

Witness readWitness(Words& words, const Facts& facts, Budget& budget) {
  stopIfAsked(budget);
  const std::int64_t x = words.whole(-kMaxGridCoordinate, kMaxGridCoordinate);
  const std::int64_t y = words.whole(-kMaxGridCoordinate, kMaxGridCoordinate);
  if (!facts.target.isWitness(x, y, budget)) words.fail("this point is not in the target");
  return {x, y};
}

std::vector<Holder> holdersOf(const Facts& facts) {
  const auto steps = [&](const mpz_class& side) {
    // Each of two witnesses may lie a step outside the rectangle.
    return clampedTo(side / facts.target.step() + 2, 2 * kMaxGridCoordinate);
  };
  std::vector<Holder> holders;
  holders.reserve(facts.rows.size());
  for (const StockRow& row : facts.rows) {
    holders.push_back({steps(row.width), steps(row.height), row.count});
  }
  return holders;
}

Holder largestOf(const std::vector<Holder>& holders, bool quarterTurns) {
  Holder largest{};
  for (const Holder& holder : holders) {
    largest.width = std::max(largest.width, holder.width);
    largest.height = std::max(largest.height, holder.height);
  }
  if (quarterTurns) largest.width = largest.height = std::max(largest.width, largest.height);
  return largest;
}

}  // namespace rectcover::proof_check
