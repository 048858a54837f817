// The optimum for a few boxes with whole coordinates, by trying every position and every way to
// share them out. It has no code in common with the solver.
#pragma once

#include <algorithm>
#include <cstddef>
#include <set>
#include <vector>

#include "rectcover/box.h"

namespace rectcover::brute {

/// Each feature's box with the inset, as far as a strict extent demands it.
inline std::vector<Box> neededBoxes(const Problem& problem, const std::vector<Box>& boxes,
                                    double inset) {
  const Box extent = problem.within && problem.within->strict ? problem.within->box : kPlane;
  std::vector<Box> needed;
  needed.reserve(boxes.size());
  for (const Box& box : boxes) needed.push_back(intersection(grown(box, inset), extent));
  return needed;
}

inline unsigned heldBy(const Box& rectangle, const std::vector<Box>& needed) {
  unsigned held = 0;
  for (std::size_t i = 0; i < needed.size(); ++i)
    held |= contains(rectangle, needed[i]) ? 1U << i : 0;
  return held;
}

/// The sets that a size holds at any allowed position. The lattice's origin must be (0, 0).
inline std::set<unsigned> setsOf(const Problem& problem, const Size& size,
                                 const std::vector<Box>& needed) {
  const Box extent = problem.within && problem.within->strict ? problem.within->box : kPlane;
  const Lattice lattice = problem.snap.value_or(Lattice{});
  std::set<unsigned> sets;
  for (int turn = 0; turn <= (problem.quarterTurns ? 1 : 0); ++turn) {
    for (int column = -20; column < 40; ++column) {
      for (int row = -20; row < 40; ++row) {
        const Box box = shifted(
            turn == 0 ? Box{0, 0, size.width, size.height} : Box{0, 0, size.height, size.width},
            column * lattice.stepX, row * lattice.stepY);
        if (contains(extent, box)) sets.insert(heldBy(box, needed));
      }
    }
  }
  return sets;
}

/// The lowest count or cost, with the locked rectangles; infinite if there is no cover.
inline double lowestPrice(const Problem& problem, const std::vector<Box>& needed) {
  const auto priceOf = [&](const Size& size) {
    return problem.goal == Goal::Cheapest ? size.cost.value_or(size.width * size.height) : 1;
  };
  std::vector<std::size_t> left;
  for (const Size& size : problem.sizes) left.push_back(size.count.value_or(100));
  unsigned held = 0;
  double lockedPrice = 0;
  for (const Placement& placement : problem.start) {
    if (!placement.locked) continue;
    held |= heldBy(placement.box, needed);
    lockedPrice += priceOf(problem.sizes[placement.size]);
    --left[placement.size];
  }
  std::vector<double> least(std::size_t{1} << needed.size(), kInfinity);
  least[held] = lockedPrice;
  for (std::size_t row = 0; row < left.size(); ++row) {
    const std::set<unsigned> sets = setsOf(problem, problem.sizes[row], needed);
    for (std::size_t copy = 0; copy < std::min(left[row], needed.size()); ++copy) {
      const std::vector<double> before = least;
      for (unsigned from = 0; from < before.size(); ++from) {
        if (before[from] == kInfinity) continue;
        for (const unsigned set : sets) {
          least[from | set] =
              std::min(least[from | set], before[from] + priceOf(problem.sizes[row]));
        }
      }
    }
  }
  return least.back();
}

/// The smallest factor at which `count` rectangles of one size hold the boxes.
inline double smallestFactor(const Size& size, bool quarterTurns, std::size_t count,
                             const std::vector<Box>& needed) {
  std::vector<double> alone(std::size_t{1} << needed.size());
  for (unsigned set = 1; set < alone.size(); ++set) {
    Box all = kNoBox;
    for (std::size_t i = 0; i < needed.size(); ++i) {
      if ((set >> i & 1U) != 0) all = hull(all, needed[i]);
    }
    alone[set] = std::max(all.width() / size.width, all.height() / size.height);
    if (quarterTurns) {
      alone[set] =
          std::min(alone[set], std::max(all.width() / size.height, all.height() / size.width));
    }
  }
  std::vector<double> least = alone;
  for (std::size_t used = 1; used < count; ++used) {
    for (auto set = static_cast<unsigned>(alone.size() - 1); set > 0; --set) {
      for (unsigned part = set; part > 0; part = (part - 1) & set)
        least[set] = std::min(least[set], std::max(alone[part], least[set & ~part]));
    }
  }
  return least.back();
}

}  // namespace rectcover::brute
