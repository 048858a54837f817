// Reads what bench/lib/driver.py writes.
#pragma once

#include <iostream>
#include <stdexcept>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover {

template <typename Number = double>
Number next() {
  Number number{};
  if (!(std::cin >> number)) throw std::runtime_error("the input ends early or is not a number");
  return number;
}

/// A length, and then as many items.
template <typename Read>
auto nextList(Read read) {
  std::vector<decltype(read())> items(next<std::size_t>());
  for (auto& item : items) item = read();
  return items;
}

inline Ring nextPoints() {
  return nextList([] { return Point{next(), next()}; });
}

/// Each is its shell, and then the list of its holes.
inline std::vector<Polygon> nextPolygons() {
  return nextList([] { return Polygon{nextPoints(), nextList(nextPoints)}; });
}

}  // namespace rectcover
