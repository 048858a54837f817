#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "solver/core/budget.h"
#include "solver/core/random.h"
#include "solver/search/canvas.h"

namespace rectcover::search {

/// Weighted local search: pick a bare spot, make the move over it that gains the most weight, and
/// raise the weight of what stays bare.
class LocalSearch {
 public:
  /// `stock` still includes the rectangles of `start`.
  LocalSearch(const Ground& ground, Stock stock, std::span<const Placement> start,
              std::uint64_t seed);

  [[nodiscard]] const Layout& layout() const { return canvas_.layout(); }
  [[nodiscard]] const Canvas& canvas() const { return canvas_; }
  [[nodiscard]] bool covers() const { return canvas_.bareCount() == 0; }
  [[nodiscard]] double price() const { return price_; }
  [[nodiscard]] std::int64_t steps() const { return steps_; }

  void restartFrom(std::span<const Placement> layout);
  void forget() { canvas_.fadeWeights(0); }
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

  void tryShifts(Id id, const Box& spot, Move& best);
  void trySwaps(Id id, float heldNow, const Box& spot, Move& best);
  void tryNewcomers(const Box& spot, Move& best);
  std::pair<Placement, float> place(std::span<const Need> needs, const Shape& shape,
                                    const Box& spot);
  float gatherNeeds(Id id, const Box& reach, std::vector<Need>& needs);
  void sampleSpares(double priceRoom, std::size_t most);
  void apply(const Change& change);
  void drop(Id id);
  [[nodiscard]] bool resting(Id id) const;

  Stock stock_;
  Canvas canvas_;
  Placer placer_;
  Random random_;
  double price_ = 0;
  double cap_ = kInfinity;
  std::int64_t steps_ = 0;
  std::vector<std::int64_t> movedAt_;
  Point longest_;
  std::vector<Need> needs_;
  std::vector<Need> partnerNeeds_;
  std::vector<const Shape*> spares_;
};

}  // namespace rectcover::search
