#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <numeric>
#include <tuple>

#include "solver/atlas/order.h"
#include "solver/geometry/box.h"

namespace rectcover::atlas {
namespace {

/// The top edges of a row's sheets lie within this share of a sheet's height.
constexpr double kRowSpread = 0.75;

/// How many of the sheets, sorted from the top, could share a row with the one at `first`.
std::size_t possibleRowEnd(const std::vector<Box>& fromTop, std::size_t first) {
  std::map<double, std::size_t> byX;
  double floor = -kInfinity;
  std::size_t end = first;
  for (; end < fromTop.size() && fromTop[end].y1 >= floor; ++end) {
    const Box& sheet = fromTop[end];
    const auto right = byX.lower_bound(centreOf(sheet).x);
    if (right != byX.end() && isStacked(fromTop[right->second], sheet)) break;
    if (right != byX.begin() && isStacked(fromTop[std::prev(right)->second], sheet)) break;
    byX.emplace_hint(right, centreOf(sheet).x, end);
    floor = std::max(floor, sheet.y1 - kRowSpread * sheet.height());
  }
  return end;
}

/// Cuts at the widest step between top edges, so that a sheet moved by hand stays in its row.
std::size_t rowEnd(const std::vector<Box>& fromTop, std::size_t first) {
  const std::size_t last = possibleRowEnd(fromTop, first);
  if (last == fromTop.size()) return last;
  const auto stepAt = [&](std::size_t cut) { return fromTop[cut - 1].y1 - fromTop[cut].y1; };
  const double depth = std::min(fromTop[first].y1 - fromTop[last].y1, fromTop[first].height());
  std::size_t best = last;
  for (std::size_t cut = last - 1; fromTop[cut].y1 < fromTop[first].y1 - depth / 2; --cut) {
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
  std::vector<std::size_t> order(sheets.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return std::tie(sheets[b].y1, sheets[a].x0) < std::tie(sheets[a].y1, sheets[b].x0);
  });
  std::vector<Box> fromTop;
  fromTop.reserve(sheets.size());
  for (const std::size_t sheet : order) fromTop.push_back(sheets[sheet]);

  Groups rows;
  for (std::size_t next = 0; next < order.size();) {
    std::vector<std::size_t>& row = rows.emplace_back();
    for (const std::size_t end = rowEnd(fromTop, next); next < end; ++next) {
      row.push_back(order[next]);
    }
    std::stable_sort(row.begin(), row.end(), [&](std::size_t a, std::size_t b) {
      return centreOf(sheets[a]).x < centreOf(sheets[b]).x;
    });
  }
  return rows;
}

}  // namespace rectcover::atlas
