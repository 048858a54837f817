// Which rectangles the exact search may use. A kind is the number of a SizeClass.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "solver/base/stock.h"
#include "solver/methods/exact/proof_grid.h"

namespace rectcover::exact {

inline constexpr std::int64_t kPlainHeadStart = 150'000;

/// A set of kinds, one bit each.
using KindSet = std::uint64_t;
inline constexpr std::size_t kMaxKinds = 64;
/// The most rectangles that a search places.
inline constexpr std::size_t kMaxGroups = 40;

inline KindSet onlyKind(std::size_t kind) { return KindSet{1} << kind; }

struct ExactOptions {
  bool recordProof = false;                  ///< Ignored with maxCount or costBelow.
  std::optional<std::size_t> maxCount = {};  ///< Use at most this many rectangles.
  std::optional<double> costBelow = {};      ///< The cost must be strictly less than this.
  std::uint64_t seed = 1;
  /// The rectangles must also cover the target itself with each side moved in by half of this,
  /// which is less than the margin. No proof is recorded then.
  double overlap = 0;
  /// The work after which the search also tries weights on its cases.
  std::int64_t plainHeadStart = kPlainHeadStart;
};

/// One way to lay a kind down.
struct KindSpan {
  Span span;
  std::size_t kind = 0;
};

/// The rectangles that one search may use.
struct Selection {
  std::vector<std::size_t> counts;  ///< By kind.
  std::size_t most = 0;             ///< How many may be used in all. May exceed kMaxGroups.
};

/// Empty when there are more than kMaxKinds.
std::optional<std::vector<SizeClass>> kindsOf(const Instance& instance,
                                              const ExactOptions& options);
/// The widest comes first.
std::vector<KindSpan> shapesOf(const std::vector<SizeClass>& kinds, const ProofGrid& grid,
                               bool quarterTurns);
/// Every choice of rectangles that the options allow is part of one of these selections. The
/// largest area comes first. Empty when there are too many to list.
std::optional<std::vector<Selection>> selectionsOf(const std::vector<SizeClass>& kinds,
                                                   const ExactOptions& options);
/// No choice that the options allow has more rectangles, unless this exceeds kMaxGroups.
std::size_t mostRectangles(const std::vector<SizeClass>& kinds, const ExactOptions& options);

}  // namespace rectcover::exact
