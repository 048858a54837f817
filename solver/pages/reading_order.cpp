#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <tuple>

#include "rectcover/box.h"
#include "solver/pages/order.h"

namespace rectcover {
namespace {

/// The levels of a row's sheets lie within this share of a sheet's height.
constexpr double kRowSpread = 0.75;
/// Portrait beside landscape is this much taller at most.
constexpr double kOrdinaryHeights = 1.5;

struct LevelledSheet {
  std::size_t index = 0;
  Box box;
  double level = 0;
};
using FromTop = std::vector<LevelledSheet>;

/// A sheet's level is its centre. One that spans several rows belongs to the first of them.
FromTop sortedFromTop(const std::vector<Box>& sheets) {
  double lowest = kInfinity;
  for (const Box& box : sheets) lowest = std::min(lowest, box.height());
  FromTop sorted;
  sorted.reserve(sheets.size());
  for (const Box& box : sheets) {
    const double level = box.y1 - std::min(box.height(), kOrdinaryHeights * lowest) / 2;
    sorted.push_back({sorted.size(), box, level});
  }
  std::sort(sorted.begin(), sorted.end(), [](const LevelledSheet& a, const LevelledSheet& b) {
    return std::tie(b.level, a.box.x0, a.index) < std::tie(a.level, b.box.x0, b.index);
  });
  return sorted;
}

/// The end of the sheets that could share a row with the one at `first`.
std::size_t possibleRowEnd(const FromTop& sheets, std::size_t first) {
  std::map<double, Box> byX;
  double floor = -kInfinity;
  std::size_t end = first;
  for (; end < sheets.size() && sheets[end].level >= floor; ++end) {
    const Box& box = sheets[end].box;
    const auto right = byX.lower_bound(centreOf(box).x);
    if (right != byX.end() && isStacked(right->second, box)) break;
    if (right != byX.begin() && isStacked(std::prev(right)->second, box)) break;
    byX.emplace_hint(right, centreOf(box).x, box);
    floor = std::max(floor, sheets[end].level - kRowSpread * box.height());
  }
  return end;
}

/// Cuts at the widest step between levels, so that a sheet moved by hand stays in its row.
std::size_t rowEnd(const FromTop& sheets, std::size_t first) {
  const std::size_t last = possibleRowEnd(sheets, first);
  if (last == sheets.size()) return last;
  const auto stepAt = [&](std::size_t cut) { return sheets[cut - 1].level - sheets[cut].level; };
  const double top = sheets[first].level;
  const double depth = std::min(top - sheets[last].level, sheets[first].box.height());
  std::size_t best = last;
  for (std::size_t cut = last - 1; sheets[cut].level < top - depth / 2; --cut) {
    if (stepAt(cut) > stepAt(best)) best = cut;
  }
  return best;
}

}  // namespace

bool isStacked(const Box& a, const Box& b) {
  const double across = std::abs(centreOf(a).x - centreOf(b).x) / (a.width() + b.width());
  const double down = std::abs(centreOf(a).y - centreOf(b).y) / (a.height() + b.height());
  return down > across;
}

Groups readingOrder(const std::vector<Box>& sheets) {
  const FromTop fromTop = sortedFromTop(sheets);
  Groups rows;
  for (std::size_t next = 0; next < fromTop.size();) {
    std::vector<std::size_t>& row = rows.emplace_back();
    for (const std::size_t end = rowEnd(fromTop, next); next < end; ++next) {
      row.push_back(fromTop[next].index);
    }
    std::stable_sort(row.begin(), row.end(), [&](std::size_t a, std::size_t b) {
      return centreOf(sheets[a]).x < centreOf(sheets[b]).x;
    });
  }
  return rows;
}

}  // namespace rectcover
