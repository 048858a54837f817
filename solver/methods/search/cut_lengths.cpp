#include "solver/methods/search/cut_lengths.h"

#include <algorithm>
#include <iterator>
#include <map>

#include "rectcover/box.h"

namespace rectcover::search {
namespace {

/// A partial cover by its last piece.
struct Reached {
  double price = 0;
  std::size_t pieces = 0;
  std::size_t previous = 0;
  Cut last = {};

  [[nodiscard]] bool isNoWorseThan(const Reached& other) const {
    return price < other.price * (1 - 1e-12) ||
           (price <= other.price * (1 + 1e-12) && pieces <= other.pieces);
  }
};

}  // namespace

std::vector<Cut> cheapestCuts(std::span<const Section> intervals,
                              std::span<const PricedLength> lengths, double slack, Budget& budget) {
  if (intervals.empty()) return {};
  // Covers that end closer together than this are not both extended.
  const double grain = std::ranges::min(lengths, {}, &PricedLength::length).length / 8;
  // By where each must go on. None is both shorter and dearer than another.
  std::map<double, Reached> open{{intervals.front().from, {}}};
  std::vector<Reached> closed;
  for (double last = -kInfinity; open.begin()->first < kInfinity;) {
    const auto [from, reached] = *open.begin();
    open.erase(open.begin());
    if (!open.empty() && (from < last + grain || budget.stopped())) continue;
    last = from;
    closed.push_back(reached);
    for (std::size_t kind = 0; kind < lengths.size(); ++kind) {
      const double end = from + lengths[kind].length;
      const auto next = std::ranges::upper_bound(intervals, end + slack, {}, &Section::to);
      double goesOn = kInfinity;
      if (next != intervals.end()) goesOn = std::max(end, next->from);
      const Reached longer{
          reached.price + lengths[kind].price, reached.pieces + 1, closed.size() - 1, {from, kind}};
      auto further = open.lower_bound(goesOn);
      if (further != open.end() && further->second.isNoWorseThan(longer)) continue;
      further = open.insert_or_assign(further, goesOn, longer);
      while (further != open.begin() && longer.isNoWorseThan(std::prev(further)->second))
        open.erase(std::prev(further));
    }
    budget.spend(1 + std::ssize(lengths) / 40);
  }
  std::vector<Cut> cuts;
  for (Reached at = open.begin()->second; at.pieces > 0; at = closed[at.previous])
    cuts.push_back(at.last);
  return cuts;
}

}  // namespace rectcover::search
