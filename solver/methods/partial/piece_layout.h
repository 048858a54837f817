#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "solver/methods/partial/ground.h"
#include "solver/methods/partial/pieces.h"

namespace rectcover::partial {

/// Pieces that can be found by their place, and the steps on them that need no luck. A piece keeps
/// its slot while it stays.
class PieceLayout {
 public:
  enum class Care : std::uint8_t { Rough, Exact };

  /// The ground and the rules must outlive this. The stock must hold the pieces.
  PieceLayout(const Ground& ground, const PieceRules& rules, const Pieces& pieces);

  std::size_t add(const Piece& piece);
  void remove(std::size_t slot);
  [[nodiscard]] std::size_t slots() const { return pieces_.size(); }
  [[nodiscard]] bool has(std::size_t slot) const { return isUsed_[slot]; }
  [[nodiscard]] const Piece& operator[](std::size_t slot) const { return pieces_[slot]; }
  [[nodiscard]] Pieces pieces() const;
  [[nodiscard]] std::size_t count() const { return pieces_.size() - unused_.size(); }
  [[nodiscard]] double price() const { return price_; }
  [[nodiscard]] const PieceRules& rules() const { return *rules_; }
  [[nodiscard]] const Stock& left() const { return left_; }

  /// What the fixed rectangles and the pieces that `counts` serve near the box.
  template <typename Counts>
  void collect(const Box& box, Counts counts, std::vector<Box>& found);
  [[nodiscard]] double gainOf(const Piece& piece, Care care, std::size_t except = kNoSlot);
  /// With the fixed rectangles.
  [[nodiscard]] double worth(Care care);

  /// The slots in the order in which they are best given up, each with what that loses.
  [[nodiscard]] std::vector<std::pair<std::size_t, double>> dropOrder(Care care) const;
  void dropDownTo(double price);
  /// Adds the best of some tries while the price allows it, until that has gained `wanted`.
  void fill(double price, double wanted, Random& random, Budget& budget);
  /// Slides each piece to where it gains most nearby, while that gains and the budget lasts.
  void polish(Budget& budget);
  /// Drops what adds nothing, and centres the rest on what they add, as near to `wish` as is free.
  void tidy(const Box& wish, Budget& budget);

  WorkMeter meter;

 private:
  static constexpr std::size_t kNoSlot = ~std::size_t{0};
  [[nodiscard]] GridPoint cellOf(Point point) const;
  static std::uint64_t keyOf(GridPoint cell) {
    return static_cast<std::uint64_t>(cell.x) << 32U ^ static_cast<std::uint32_t>(cell.y);
  }
  [[nodiscard]] double gainAmong(const Box& box, Care care);
  void replace(std::size_t slot, const Piece& piece);
  /// Returns what that gained, and what the piece adds then.
  std::pair<double, double> slide(std::size_t slot, double lastStep);

  const Ground* ground_;
  const PieceRules* rules_;
  BoxTree fixed_;
  Point cell_;
  Pieces pieces_;
  std::vector<bool> isUsed_;
  std::vector<std::size_t> unused_;
  std::unordered_map<std::uint64_t, std::vector<std::size_t>> grid_;  ///< By lower left corners.
  Stock left_;
  double price_ = 0;
  std::vector<Box> near_;
};

template <typename Counts>
void PieceLayout::collect(const Box& box, Counts counts, std::vector<Box>& found) {
  fixed_.forEach([&](const Box& bounds) { return meets(bounds, box); },
                 [&](std::size_t index) { found.push_back(rules_->fixed[index]); });
  const GridPoint first = cellOf({box.x0 - cell_.x, box.y0 - cell_.y});
  const GridPoint last = cellOf({box.x1, box.y1});
  const auto consider = [&](std::size_t slot) {
    if (meets(pieces_[slot].served, box) && counts(slot)) found.push_back(pieces_[slot].served);
    meter.add(5);
  };
  if (static_cast<double>(last.x - first.x + 1) * static_cast<double>(last.y - first.y + 1) >
      static_cast<double>(slots())) {
    for (std::size_t slot = 0; slot < slots(); ++slot) {
      if (has(slot)) consider(slot);
    }
    return;
  }
  for (std::int64_t y = first.y; y <= last.y; ++y) {
    for (std::int64_t x = first.x; x <= last.x; ++x) {
      meter.add(20);
      if (const auto cell = grid_.find(keyOf({x, y})); cell != grid_.end())
        std::ranges::for_each(cell->second, consider);
    }
  }
}

}  // namespace rectcover::partial
