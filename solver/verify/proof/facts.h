#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "solver/verify/proof/exact_target.h"
#include "solver/verify/proof/words.h"

namespace rectcover::proof_check {

/// A row of the stock that is not empty, with the tolerance added to its sides.
struct StockRow {
  mpz_class width;
  mpz_class height;
  std::size_t count;
};

/// The problem, in the whole numbers of `target`.
struct Facts {
  const ExactTarget& target;
  std::vector<StockRow> rows;
  mpz_class margin;
  bool quarterTurns;
};

/// Throws Rejection for an instance that plainly has a cover.
Facts factsOf(const Instance& instance, const ExactTarget& target);

/// A grid point within one step of a point that every cover holds.
struct Witness {
  std::int64_t x;
  std::int64_t y;
};

/// Throws Rejection unless the next two words are the coordinates of a witness.
Witness readWitness(Words& words, const Facts& facts, Budget& budget);

/// A row, with the largest differences between two witnesses that one of its rectangles can hold.
struct Holder {
  std::int64_t width;
  std::int64_t height;
  std::size_t count;
};

std::vector<Holder> holdersOf(const Facts& facts);
/// As wide and as high as any holder can lie.
Holder largestOf(const std::vector<Holder>& holders, bool quarterTurns);

}  // namespace rectcover::proof_check
