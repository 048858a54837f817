// The groups compete for the stock, which is a transportation problem. Prices on the kinds are its
// dual values.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/methods/exact/weighing/choices.h"

namespace rectcover::exact {

/// A load counts this much for each factor of e in its share of the fractional cover.
inline constexpr std::int32_t kLoadUnit = 1024;

/// No rectangle holds more weight than its kind's price plus its group's allowance.
struct Capacity {
  std::int64_t total = 0;                ///< What all the rectangles can hold, at most.
  std::vector<std::int64_t> allowances;  ///< By group. That of the ungrouped rectangles is 0.
};

class KindPrices {
 public:
  /// Shares out the stock in proportion to e^(load - price), and moves the prices until no kind is
  /// used too often: Sinkhorn's scaling. Each choice comes with its heaviest load, and with how
  /// many windows are as good as that. Its share replaces the latter.
  void balance(const CaseView& view, std::span<const Choice> choices,
               std::span<const std::int32_t> heaviest, std::span<double> primals);

  [[nodiscard]] std::int64_t of(std::size_t kind) const { return prices_[kind]; }
  /// For each group, the most by which a load exceeds its price.
  [[nodiscard]] std::vector<std::int64_t> surpluses(const CaseView& view,
                                                    std::span<const Choice> choices,
                                                    std::span<const std::int32_t> heaviest) const;
  /// Exact, and true whatever the prices are.
  [[nodiscard]] Capacity capacity(const CaseView& view, std::span<const Choice> choices,
                                  std::span<const std::int32_t> heaviest) const;

 private:
  std::array<std::int64_t, kMaxKinds> prices_{};  ///< Never negative.
};

}  // namespace rectcover::exact
