// Between 64-bit integers and GMP's. GMP's own conversions use long, which has 32 bits on Windows.
#pragma once

#include <gmpxx.h>

#include <cstdint>

namespace rectcover::proof_check {

inline mpz_class bigCount(std::uint64_t count) {
  mpz_class big;
  mpz_import(big.get_mpz_t(), 1, 1, sizeof count, 0, 0, &count);
  return big;
}

inline mpz_class bigNumber(std::int64_t value) {
  const auto bits = static_cast<std::uint64_t>(value);
  return value < 0 ? mpz_class(-bigCount(~bits + 1)) : bigCount(bits);
}

/// The nearest number from 0 to `most`.
inline std::int64_t clampedTo(const mpz_class& value, std::int64_t most) {
  if (value <= 0) return 0;
  if (value >= bigNumber(most)) return most;
  std::int64_t result = 0;
  mpz_export(&result, nullptr, 1, sizeof result, 0, 0, value.get_mpz_t());
  return result;
}

}  // namespace rectcover::proof_check
