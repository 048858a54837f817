#include "solver/methods/exact/selection.h"

#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace rectcover::exact {
namespace {

constexpr int kMostSelections = 20'000;

constexpr std::size_t kPlenty = kMaxGroups + 1;

std::size_t usableCount(const SizeClass& kind) {
  return static_cast<std::size_t>(std::min<double>(kind.count, kPlenty));
}

/// Lists the choices below a cost to which no rectangle can be added. Costs are summed exactly.
class AffordableSelections {
 public:
  AffordableSelections(const std::vector<SizeClass>& kinds, std::size_t most)
      : kinds_(kinds), most_(most) {
    selection_.counts.resize(kinds.size());
    for (const SizeClass& kind : kinds) costs_.emplace_back(kind.cost);
  }

  std::optional<std::vector<Selection>> below(const mpq_class& cost) {
    if (cost > 0 && !extend(0, cost)) return std::nullopt;
    return std::move(found_);
  }

 private:
  [[nodiscard]] bool canAdd(std::size_t kind, const mpq_class& left) const {
    return selection_.most < most_ && selection_.counts[kind] < usableCount(kinds_[kind]) &&
           costs_[kind] < left;
  }

  /// Adds rectangles of kinds from `first` on. False when the list grows too long.
  bool extend(std::size_t first, const mpq_class& left) {
    if (++choices_ > kMostSelections) return false;
    bool full = true;
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
      if (!canAdd(kind, left)) continue;
      full = false;
      if (kind < first) continue;
      ++selection_.counts[kind];
      ++selection_.most;
      if (!extend(kind, left - costs_[kind])) return false;
      --selection_.counts[kind];
      --selection_.most;
    }
    if (full) found_.push_back(selection_);
    return true;
  }

  const std::vector<SizeClass>& kinds_;
  std::size_t most_;
  std::vector<mpq_class> costs_;
  Selection selection_;
  std::vector<Selection> found_;
  int choices_ = 0;
};

}  // namespace

std::optional<std::vector<SizeClass>> kindsOf(const Instance& instance,
                                              const ExactOptions& options) {
  std::vector<double> costs;
  costs.reserve(instance.sizes.size());
  for (const Size& size : instance.sizes) costs.push_back(options.costBelow ? costOf(size) : 0);
  return sizeClassesOf(instance, costs, kMaxKinds);
}

std::vector<KindSpan> shapesOf(const std::vector<SizeClass>& kinds, const ProofGrid& grid,
                               bool quarterTurns) {
  std::vector<KindSpan> shapes;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    const Span span = grid.spanOf({kinds[kind].width, kinds[kind].height});
    shapes.push_back({span, kind});
    if (quarterTurns && span.x != span.y) shapes.push_back({span.turned(), kind});
  }
  std::stable_sort(shapes.begin(), shapes.end(), [](const KindSpan& a, const KindSpan& b) {
    return std::pair(a.span.x, a.span.y) > std::pair(b.span.x, b.span.y);
  });
  return shapes;
}

std::optional<std::vector<Selection>> selectionsOf(const std::vector<SizeClass>& kinds,
                                                   const ExactOptions& options) {
  Selection whole;
  for (const SizeClass& kind : kinds) {
    whole.counts.push_back(usableCount(kind));
    whole.most += usableCount(kind);
  }
  whole.most = std::min({whole.most, options.maxCount.value_or(kPlenty), kPlenty});
  if (!options.costBelow) return std::vector{whole};

  const auto priced = [](const SizeClass& kind) {
    return std::isfinite(kind.cost) && kind.cost >= 0;
  };
  if (!std::isfinite(*options.costBelow) || !std::all_of(kinds.begin(), kinds.end(), priced)) {
    return std::nullopt;
  }
  auto selections = AffordableSelections(kinds, whole.most).below(*options.costBelow);
  if (!selections) return selections;
  const auto totalArea = [&](const Selection& selection) {
    double area = 0;
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      area += static_cast<double>(selection.counts[kind]) * kinds[kind].width * kinds[kind].height;
    }
    return area;
  };
  std::stable_sort(
      selections->begin(), selections->end(),
      [&](const Selection& a, const Selection& b) { return totalArea(a) > totalArea(b); });
  return selections;
}

std::size_t mostRectangles(const std::vector<SizeClass>& kinds, const ExactOptions& options) {
  std::vector<double> costs;
  for (const SizeClass& kind : kinds) costs.insert(costs.end(), usableCount(kind), kind.cost);
  std::size_t most = std::min(costs.size(), options.maxCount.value_or(costs.size()));
  if (!options.costBelow) return most;
  std::sort(costs.begin(), costs.end());
  double total = 0;
  for (std::size_t count = 0; count < most; ++count) {
    total += costs[count];
    if (total >= *options.costBelow) return count;
  }
  return most;
}

}  // namespace rectcover::exact
