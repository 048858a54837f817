// The arguments that a proof may give. Each reads the words after its name, and throws Rejection
// unless they rule out every cover.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <vector>

#include "solver/proof/checker/exact_target.h"
#include "solver/proof/checker/words.h"

namespace rectcover::checker {

/// A row of the stock that is not empty, with the tolerance added to its sides.
struct Row {
  mpz_class width;
  mpz_class height;
  std::size_t count;
};

/// The problem, in the whole numbers of `target`.
struct Facts {
  const ExactTarget& target;
  std::vector<Row> rows;
  mpz_class margin;
  bool quarterTurns;
};

void checkArea(Words& words, const Facts& facts, Budget& budget);
void checkShadow(Words& words, const Facts& facts, Budget& budget);
void checkBars(Words& words, const Facts& facts, Budget& budget);
void checkWitnesses(Words& words, const Facts& facts, Budget& budget);

}  // namespace rectcover::checker
