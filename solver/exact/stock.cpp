#include "solver/exact/stock.h"

#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace rectcover::exact {
namespace {

constexpr std::size_t kPlenty = kMaxGroups + 1;

std::size_t countOf(const Kind& kind) { return kind.size.count.value_or(kPlenty); }
double costOf(const Size& size) { return size.cost.value_or(size.width * size.height); }

/// Lists the choices below a cost to which no rectangle can be added. Costs are summed exactly.
class AffordableStocks {
 public:
  AffordableStocks(const std::vector<Kind>& kinds, std::size_t most) : kinds_(kinds), most_(most) {
    stock_.counts.resize(kinds.size());
    for (const Kind& kind : kinds) costs_.emplace_back(costOf(kind.size));
  }

  std::optional<std::vector<Stock>> below(const mpq_class& cost) {
    if (cost > 0 && !extend(0, cost)) return std::nullopt;
    return std::move(found_);
  }

 private:
  static constexpr int kMostChoices = 20'000;

  [[nodiscard]] bool canAdd(std::size_t kind, const mpq_class& left) const {
    return stock_.most < most_ && stock_.counts[kind] < countOf(kinds_[kind]) &&
           costs_[kind] < left;
  }

  /// Adds rectangles of kinds from `first` on. False when the list grows too long.
  bool extend(std::size_t first, const mpq_class& left) {
    if (++choices_ > kMostChoices) return false;
    bool full = true;
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
      if (!canAdd(kind, left)) continue;
      full = false;
      if (kind < first) continue;
      ++stock_.counts[kind];
      ++stock_.most;
      if (!extend(kind, left - costs_[kind])) return false;
      --stock_.counts[kind];
      --stock_.most;
    }
    if (full) found_.push_back(stock_);
    return true;
  }

  const std::vector<Kind>& kinds_;
  std::size_t most_;
  std::vector<mpq_class> costs_;
  Stock stock_;
  std::vector<Stock> found_;
  int choices_ = 0;
};

}  // namespace

std::optional<std::vector<Kind>> kindsOf(const Instance& instance, const ExactOptions& options) {
  std::vector<Kind> kinds;
  for (std::size_t row = 0; row < instance.sizes.size(); ++row) {
    Size size = instance.sizes[row];
    const std::size_t count = std::min(size.count.value_or(kPlenty), kPlenty);
    if (count == 0) continue;
    if (instance.quarterTurns && size.width < size.height) std::swap(size.width, size.height);
    auto same = std::find_if(kinds.begin(), kinds.end(), [&](const Kind& kind) {
      return kind.size.width == size.width && kind.size.height == size.height &&
             (!options.costBelow || costOf(kind.size) == costOf(size));
    });
    if (same == kinds.end()) {
      if (kinds.size() == kMaxKinds) return std::nullopt;
      size.count = 0;
      same = kinds.insert(same, {size, {}});
    }
    same->size.count = std::min(countOf(*same) + count, kPlenty);
    same->rows.push_back(row);
  }
  return kinds;
}

std::vector<Shape> shapesOf(const std::vector<Kind>& kinds, const Grid& grid, bool quarterTurns) {
  std::vector<Shape> shapes;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    const Span span = grid.spanOf(kinds[kind].size);
    shapes.push_back({span, kind});
    if (quarterTurns && span.x != span.y) shapes.push_back({span.turned(), kind});
  }
  std::stable_sort(shapes.begin(), shapes.end(), [](const Shape& a, const Shape& b) {
    return std::pair(a.span.x, a.span.y) > std::pair(b.span.x, b.span.y);
  });
  return shapes;
}

std::optional<std::vector<Stock>> stocksOf(const std::vector<Kind>& kinds,
                                           const ExactOptions& options) {
  Stock whole;
  for (const Kind& kind : kinds) {
    whole.counts.push_back(countOf(kind));
    whole.most += countOf(kind);
  }
  whole.most = std::min({whole.most, options.maxCount.value_or(kPlenty), kPlenty});
  if (!options.costBelow) return std::vector{whole};

  const auto priced = [](const Kind& kind) {
    return std::isfinite(costOf(kind.size)) && costOf(kind.size) >= 0;
  };
  if (!std::isfinite(*options.costBelow) || !std::all_of(kinds.begin(), kinds.end(), priced)) {
    return std::nullopt;
  }
  auto stocks = AffordableStocks(kinds, whole.most).below(*options.costBelow);
  if (!stocks) return stocks;
  const auto totalArea = [&](const Stock& stock) {
    double area = 0;
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      const Size& size = kinds[kind].size;
      area += static_cast<double>(stock.counts[kind]) * size.width * size.height;
    }
    return area;
  };
  std::stable_sort(stocks->begin(), stocks->end(),
                   [&](const Stock& a, const Stock& b) { return totalArea(a) > totalArea(b); });
  return stocks;
}

std::size_t mostRectangles(const std::vector<Kind>& kinds, const ExactOptions& options) {
  std::vector<double> costs;
  for (const Kind& kind : kinds) costs.insert(costs.end(), countOf(kind), costOf(kind.size));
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
