#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "solver/base/scheduler.h"
#include "solver/base/stock.h"
#include "solver/methods/search/residual.h"
#include "solver/methods/search/rows.h"

namespace rectcover::search {

/// Rows take at least this share of a grid's cells, so a dearer grid cannot win.
inline constexpr double kLeastShareOfGrid = 0.25;

/// Plain rows have no switch, since an unlimited stock relies on them.
struct RowParameters {
  bool finer = true;
  bool layered = true;
  bool cutToLength = true;
  std::size_t mostRolls = 3;
  std::size_t mostShapesTried = 64;
  int finestRows = 32;
  std::size_t mostShapesMixed = 4;
};

struct PlainGrid {
  OrientedSize shape;
  double gridCount = 0;
};

/// Chooses which covers by rows are worth laying, for a region and a stock.
class RowStart {
 public:
  /// Both must outlive this object. `area` is the region's, or less.
  RowStart(const Residual& residual, const Stock& stock, double area, bool horizontalOnly,
           const Budget& budget);

  /// The plain grid with the fewest cells, among the sizes that have enough for one.
  [[nodiscard]] std::optional<PlainGrid> plainGrid() const;

  /// The cheapest cover by rows that the stock holds and about `work` finds. However little that
  /// is, the cover is no dearer than any plain grid.
  std::optional<Placements> best(std::int64_t work, Budget& budget) const;
  /// The same on all of a run's threads. Only Cancel cuts the part that beats the grid short.
  std::optional<Placements> best(std::int64_t work, Scheduler& scheduler) const;

 private:
  struct Attempt {
    std::vector<OrientedSize> shapes;
    RowPlan plan;
  };
  std::optional<Placements> plainRows(std::int64_t work, Budget& budget) const;
  std::optional<Placements> layeredRows(std::int64_t work, Budget& budget) const;
  void keepFiner(std::int64_t work, std::optional<Placements>& best, Budget& budget) const;
  [[nodiscard]] std::vector<Attempt> finerAttempts(std::int64_t work) const;
  void addRolls(std::int64_t work, std::vector<Attempt>& attempts) const;
  void keepCheaper(std::optional<Placements> layout, std::optional<Placements>& best,
                   const Budget& budget) const;

  const RowParameters& parameters_;
  const Residual& residual_;
  const Stock& stock_;
  bool horizontalOnly_;
  std::vector<PlainGrid> candidates_;  ///< The cheapest grid first.
};

}  // namespace rectcover::search
