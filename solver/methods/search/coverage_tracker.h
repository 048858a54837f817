#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "solver/base/stock.h"
#include "solver/methods/search/placer.h"
#include "solver/methods/search/residual.h"

namespace rectcover::search {

/// Rectangles on a residual region, with what they leave bare kept up to date as they move.
/// The region is cut into cells that each carry a weight. Cells only say how much a gap hurts:
/// positions are continuous, and a cell is bare exactly when some point of it is.
class CoverageTracker {
 public:
  using Id = std::uint32_t;

  /// Stopping `budget` cuts this and assign() short.
  CoverageTracker(Residual residual, double cellWidth, double cellHeight,
                  const Budget& budget = Budget());

  [[nodiscard]] const Residual& residual() const { return residual_; }
  [[nodiscard]] const Placements& layout() const { return layout_; }

  /// True once work was cut short. The tracker is then of no further use.
  [[nodiscard]] bool interrupted() const { return interrupted_; }

  void add(const Placement& placement);
  /// The last rectangle takes over the freed id.
  void remove(Id id);
  void replace(Id id, const Placement& placement);
  void assign(std::span<const Placement> layout);

  [[nodiscard]] std::size_t bareCount() const { return bareCells_.size(); }
  [[nodiscard]] const Box& bareSpot(std::size_t index) const {
    return cells_[bareCells_[index]].bare.bounds;
  }
  /// The bare region, in cells.
  [[nodiscard]] double bareShare() const;

  /// Appends what would be bare in the rectangle's cells without it.
  void appendNeeds(Id id, std::vector<Need>& needs);
  /// Appends the bare cells that meet `reach`, but not those that `except` touches.
  void appendBare(const Box& reach, std::optional<Id> except, std::vector<Need>& needs) const;
  /// The weight that the layout would lose with this rectangle.
  float lossOf(Id id) { return footprints_[id].loss < 0 ? findLoss(id) : footprints_[id].loss; }

  void raiseBareWeights();
  /// For assertions: recomputes the cell from the rectangles and compares it with what is kept.
  [[nodiscard]] bool isUpToDate(Id cellId) const;
  [[nodiscard]] std::size_t cellCount() const { return cells_.size(); }

  /// The work done since the last call, in Budget units.
  std::int64_t takeWork() { return meter_.take(); }

 private:
  struct Patch {
    Box bounds = kNoBox;
    float share = 0;  ///< Of a whole cell.
  };
  /// A rectangle in a cell, and what the cell's other rectangles leave to it.
  struct Visit {
    Id rectangle = 0;
    bool stale = true;
    Patch need = {};
  };
  struct Cell {
    Box content;
    Patch bare;
    std::vector<Visit> visits = {};
    std::vector<Box> fixed = {};
    float weight = 1;
    float fullness = 1;
    Id bareIndex = 0;
    std::optional<Id> nearby = {};  ///< In nearbys_, once the border here has been asked about.
    bool filled = false;
  };
  struct Key {
    std::int64_t row;
    std::int64_t column;
    auto operator<=>(const Key&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
  };
  struct Footprint {
    std::vector<Id> cells;
    float loss = -1;  ///< Negative when unknown.
  };

  bool checkStop() { return interrupted_ = interrupted_ || budget_.stopped(); }
  void cut(Key first, Key last, std::span<const Box> fixed, bool filled,
           std::vector<std::pair<Key, Cell>>& found);
  [[nodiscard]] Key keyOf(double x, double y) const;
  void findCells(const Box& box, std::vector<Id>& found) const;
  void repaint(Id id, const Box& from, const Box& to);
  float findLoss(Id id);
  void refresh(Id cellId, Id mover);
  Patch leftBare(Cell& cell, std::optional<Id> without);
  [[nodiscard]] float shareOf(const Residual::Bare& bare) const;
  const Patch& needIn(Cell& cell, Id id);
  static Need needOf(const Cell& cell, const Patch& patch);

  Residual residual_;
  Budget budget_;
  bool interrupted_ = false;
  Point origin_;
  double cellWidth_;
  double cellHeight_;
  double thickness_;
  std::vector<Key> keys_;  ///< Sorted; empty cells are left out, since islands may lie far apart.
  std::vector<Cell> cells_;
  std::vector<Region::Nearby> nearbys_;
  std::vector<Id> bareCells_;
  Placements layout_;
  std::vector<Footprint> footprints_;
  WorkMeter meter_;
  std::vector<Box> covers_;
  std::vector<Id> touched_;
};

}  // namespace rectcover::search
