// The arguments that a proof may give. Each reads the words after its name, and throws Rejection
// unless they rule out every cover.
#pragma once

#include <cstdint>

#include "solver/verify/proof/facts.h"

namespace rectcover::proof_check {

inline constexpr std::int64_t kMaxWeight = std::int64_t{1} << 36;

void checkArea(Words& words, const Facts& facts, Budget& budget);
void checkShadow(Words& words, const Facts& facts, Budget& budget);
void checkBars(Words& words, const Facts& facts, Budget& budget);
void checkWeights(Words& words, const Facts& facts, Budget& budget);
void checkWitnesses(Words& words, const Facts& facts, Budget& budget);

}  // namespace rectcover::proof_check
