#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "solver/verify/proof/facts.h"

namespace rectcover::proof_check {

/// A box on the grid. A witness is a box of no size.
struct GridBox {
  std::int64_t x0;
  std::int64_t y0;
  std::int64_t x1;
  std::int64_t y1;

  [[nodiscard]] GridBox with(const GridBox& other) const;
};

/// What the current case says of a supposed cover of the witnesses. Each group stands for a
/// rectangle of its own, which has been slid as far into the witnesses' bounds as it goes.
class Cases {
 public:
  Cases(const Facts& facts, const GridBox& bounds);

  [[nodiscard]] std::size_t groups() const { return groups_.size(); }
  /// The first group but `other` that can take the witness. The number groups() is a new group.
  std::optional<std::size_t> taker(const GridBox& witness, std::optional<std::size_t> other);
  void put(const GridBox& witness, std::size_t group);
  /// Turns to the case that the group holds the witness, and notes the case that it does not.
  void split(const GridBox& witness, std::size_t group);
  /// Turns to the second case of the last split. False when there is none.
  bool nextCase();

  [[nodiscard]] const std::vector<Holder>& stock() const { return stock_; }
  [[nodiscard]] bool quarterTurns() const { return quarterTurns_; }
  [[nodiscard]] const GridBox& coreOf(std::size_t group) const { return groups_[group].core; }
  [[nodiscard]] const std::vector<GridBox>& excludedFrom(std::size_t group) const {
    return groups_[group].excluded;
  }
  /// Whether the stock has more rectangles than there are groups.
  [[nodiscard]] bool hasSpare() const;
  /// Whether the group can have a box that lies this way, while the others have theirs.
  bool canHave(std::size_t group, std::int64_t width, std::int64_t height);

 private:
  static constexpr std::size_t kNone = SIZE_MAX;

  /// The sizes that a group's rectangle may have.
  struct SizeRange {
    std::int64_t leastWidth;
    std::int64_t leastHeight;
    std::int64_t mostWidth = INT64_MAX;
    std::int64_t mostHeight = INT64_MAX;

    [[nodiscard]] bool has(std::int64_t width, std::int64_t height) const {
      return leastWidth <= width && width <= mostWidth && leastHeight <= height &&
             height <= mostHeight;
    }
  };
  struct ClaimedGroup {
    GridBox core;  ///< The bounds of the witnesses that its rectangle holds.
    SizeRange need;
    std::size_t row;                ///< In one matching of groups to rectangles.
    std::vector<GridBox> excluded;  ///< Witnesses that its rectangle does not hold.
  };
  struct Undo {
    std::size_t group;
    GridBox core;
    SizeRange need;
    std::size_t excluded;
  };
  struct OpenSplit {
    std::size_t trailSize;
    std::size_t groups;
    std::size_t group;
    GridBox witness;
    bool absurd;
  };

  [[nodiscard]] SizeRange needOf(std::size_t group, const GridBox& core) const;
  [[nodiscard]] bool meets(const SizeRange& need, const Holder& holder) const;
  /// Whether all groups can have a rectangle when this one has this need. If so, gives the free
  /// row at the end of an augmenting path, which wantedBy_ leads back along.
  std::optional<std::size_t> findRow(std::size_t group, const SizeRange& need);
  void remember(std::size_t group);
  /// Mends the matching after the group has changed.
  void rematch(std::size_t group);
  /// Returns the row that the group had.
  std::size_t move(std::size_t group, std::size_t row);

  bool quarterTurns_;
  GridBox bounds_;
  std::vector<Holder> stock_;
  std::vector<Holder> holders_;  ///< Counting the rectangles that no group has.
  Holder largest_;
  std::vector<ClaimedGroup> groups_;
  bool absurd_ = false;  ///< There is no matching, so the case holds no cover.
  std::vector<Undo> trail_;
  std::vector<OpenSplit> splits_;
  std::vector<std::size_t> wantedBy_;
  std::vector<std::size_t> queue_;
};

}  // namespace rectcover::proof_check
