// Vector instructions for the few loops that take most of the time. A loop is written once, for any
// number of lanes, and must give the same result for each, since runs repeat on every machine.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#ifdef __GNUC__
// It warns that wide vectors are passed in memory, but these functions are all inlined.
#pragma GCC diagnostic ignored "-Wpsabi"
#endif

namespace rectcover {

inline constexpr std::size_t kMostLanes = 8;

struct LaneParameters {
  bool wide = true;  ///< Uses AVX2 where the processor has it.
};

template <typename Vector, typename Number>
Vector loaded(const Number* from) {
  Vector vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}
template <typename Vector, typename Number>
void store(Number* to, const Vector& vector) {
  std::memcpy(to, &vector, sizeof vector);
}
template <typename Vector>
Vector lesser(const Vector& a, const Vector& b) {
  return a < b ? a : b;
}
template <typename Vector>
Vector greater(const Vector& a, const Vector& b) {
  return a > b ? a : b;
}

/// Asks for memory that will soon be needed.
inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

/// For compilers without vector types. Words are converted as signed numbers.
struct OneLane {
  static constexpr std::size_t kCount = 1;
  using Floats = float;
  using Words = std::uint32_t;

  static Floats all(float value) { return value; }
  static Words toWords(Floats floats) { return static_cast<Words>(static_cast<int>(floats)); }
  static Floats toFloats(Words words) { return static_cast<Floats>(static_cast<int>(words)); }
  /// Each lane becomes the sum up to it, and `carry` grows by the sum of all.
  static Words runningTotals(Words words, Words& carry) { return carry += words; }
};

#if defined(__clang__) || __GNUC__ >= 12

using Floats4 [[gnu::vector_size(16)]] = float;
using Words4 [[gnu::vector_size(16)]] = std::uint32_t;
using Ints4 [[gnu::vector_size(16)]] = std::int32_t;
inline void fillLanes(Floats4& floats, float value) { floats = value - Floats4{}; }

// MinGW does not align the stack for wider vectors.
#if defined(__x86_64__) && !defined(_WIN32)
#define RECTCOVER_WIDE_LANES
using Floats8 [[gnu::vector_size(32)]] = float;
using Words8 [[gnu::vector_size(32)]] = std::uint32_t;
using Ints8 [[gnu::vector_size(32)]] = std::int32_t;
/// Without a target of its own, GCC fills the lanes one by one.
[[gnu::target("avx2")]] inline void fillLanes(Floats8& floats, float value) {
  floats = value - Floats8{};
}
#endif

template <typename FloatVector, typename WordVector, typename IntVector>
struct VectorLanes {
  static constexpr std::size_t kCount = sizeof(FloatVector) / sizeof(float);
  using Floats = FloatVector;
  using Words = WordVector;

  static Floats all(float value) {
    Floats floats{};
    fillLanes(floats, value);
    return floats;
  }
  static Words toWords(const Floats& floats) {
    return __builtin_convertvector(__builtin_convertvector(floats, IntVector), Words);
  }
  static Floats toFloats(const Words& words) {
    return __builtin_convertvector(__builtin_convertvector(words, IntVector), Floats);
  }
  static Words runningTotals(const Words& words, Words& carry) {
    const Words none{};
    const Words before = carry;
    Words sums = words;
    if constexpr (kCount == 4) {
      sums += __builtin_shufflevector(none, sums, 3, 4, 5, 6);
      sums += __builtin_shufflevector(none, sums, 2, 3, 4, 5);
      carry += __builtin_shufflevector(sums, sums, 3, 3, 3, 3);
    } else {
      sums += __builtin_shufflevector(none, sums, 3, 8, 9, 10, 7, 12, 13, 14);
      sums += __builtin_shufflevector(none, sums, 2, 3, 8, 9, 6, 7, 12, 13);
      const Words halves = __builtin_shufflevector(sums, sums, 3, 3, 3, 3, 7, 7, 7, 7);
      sums += __builtin_shufflevector(none, halves, 0, 1, 2, 3, 8, 9, 10, 11);
      carry += __builtin_shufflevector(sums, sums, 7, 7, 7, 7, 7, 7, 7, 7);
    }
    return before + sums;
  }
};

using UsualLanes = VectorLanes<Floats4, Words4, Ints4>;

#ifdef RECTCOVER_WIDE_LANES
template <typename Work>
[[gnu::target("avx2"), gnu::flatten]] void withWideLanes(Work& work) {
  work(VectorLanes<Floats8, Words8, Ints8>());
}
#endif

#else
using UsualLanes = OneLane;
#endif

/// Calls `work` with the widest kind of lanes that is at hand.
template <typename Work>
void withLanes([[maybe_unused]] const LaneParameters& parameters, Work work) {
#ifdef RECTCOVER_WIDE_LANES
  if (parameters.wide && __builtin_cpu_supports("avx2")) return withWideLanes(work);
#endif
  work(UsualLanes());
}

}  // namespace rectcover
