// The stock as the exact search sees it: rows that behave alike are one kind.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "solver/base/instance.h"
#include "solver/exact/exact_search.h"
#include "solver/exact/grid.h"

namespace rectcover::exact {

/// A set of kinds, one bit each.
using KindSet = std::uint64_t;
inline constexpr std::size_t kMaxKinds = 64;
/// The most rectangles that a search places.
inline constexpr std::size_t kMaxGroups = 40;

inline KindSet onlyKind(std::size_t kind) { return KindSet{1} << kind; }

struct Kind {
  Size size;                      ///< Its count is the sum over the rows, up to kMaxGroups + 1.
  std::vector<std::size_t> rows;  ///< In Instance::sizes. With quarter turns, some may lie turned.
};

/// One way to lay a kind down.
struct Shape {
  Span span;
  std::size_t kind = 0;
};

/// The rectangles that one search may use.
struct Stock {
  std::vector<std::size_t> counts;  ///< By kind.
  std::size_t most = 0;             ///< How many may be used in all. May exceed kMaxGroups.
};

/// Empty when there are more than kMaxKinds.
std::optional<std::vector<Kind>> kindsOf(const Instance& instance, const ExactOptions& options);
/// The widest comes first.
std::vector<Shape> shapesOf(const std::vector<Kind>& kinds, const Grid& grid, bool quarterTurns);
/// Every choice of rectangles that the options allow is part of one of these stocks. The largest
/// area comes first. Empty when there are too many to list.
std::optional<std::vector<Stock>> stocksOf(const std::vector<Kind>& kinds,
                                           const ExactOptions& options);
/// No choice that the options allow has more rectangles, unless this exceeds kMaxGroups.
std::size_t mostRectangles(const std::vector<Kind>& kinds, const ExactOptions& options);

}  // namespace rectcover::exact
