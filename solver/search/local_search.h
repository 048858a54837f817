#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/base/random.h"
#include "solver/search/canvas.h"

namespace rectcover::search {

/// Weighted local search: pick a bare spot, make the move over it that gains the most weight, even
/// at a loss, and raise the weight of what stays bare. A move shifts, turns or resizes a rectangle
/// near the spot, swaps it with another, brings the idlest one over, or adds one from the stock.
class LocalSearch {
 public:
  /// `stock` still includes the rectangles of `start`.
  LocalSearch(const Ground& ground, Stock stock, std::span<const Placement> start,
              std::uint64_t seed);

  [[nodiscard]] const Layout& layout() const { return canvas_.layout(); }
  [[nodiscard]] const Canvas& canvas() const { return canvas_; }
  [[nodiscard]] bool covers() const { return canvas_.bareCount() == 0; }
  [[nodiscard]] std::int64_t steps() const { return steps_; }

  /// Keeps the weights.
  void restartFrom(std::span<const Placement> layout);
  /// Drops the least useful rectangles until the price is at most `cap`, and keeps it so.
  void capPrice(double cap);
  void dropRedundant();
  void dropAny();
  /// One move. The layout must not be a cover.
  void step(Budget& budget);

 private:
  using Id = Canvas::Id;
  struct Change {
    Id id = 0;  ///< One past the last for a new rectangle.
    Placement to;
  };
  struct Move {
    float gain = -std::numeric_limits<float>::infinity();
    std::optional<Change> first = {};
    std::optional<Change> second = {};
  };

  void tryNeighbour(Id id, const Box& spot, Move& best);
  void trySwap(Id id, float heldNow, const Box& spot, Move& best);
  void tryNewcomers(const Box& spot, Move& best);
  /// Tries `id` in this shape over the spot, against needs_.
  void tryShape(Id id, const Shape& shape, float loss, const Box& spot, Move& best);

  std::pair<Placement, float> place(std::span<const Need> needs, const Shape& shape,
                                    const Box& spot);
  /// Lists what the rectangle could earn, and returns what it earns where it is.
  float gatherNeeds(Id id, const Box& reach, std::vector<Need>& needs);
  Id drawPartner(const Placement& own);
  void drawSpares(double priceRoom);
  [[nodiscard]] bool resting(Id id) const { return steps_ < restsUntil_[id]; }
  [[nodiscard]] Id count() const { return static_cast<Id>(layout().size()); }
  void apply(const Change& change);
  void drop(Id id);

  Stock stock_;
  Canvas canvas_;
  Placer placer_;
  Random random_;
  Point longest_;
  double price_ = 0;
  double cap_ = kInfinity;
  std::int64_t steps_ = 0;
  std::vector<std::int64_t> restsUntil_;
  std::vector<Need> needs_;
  std::vector<Need> partnerNeeds_;
  std::vector<const Shape*> spares_;
};

}  // namespace rectcover::search
