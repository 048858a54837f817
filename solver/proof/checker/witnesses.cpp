// The argument that sorts witnesses into groups, one for each rectangle, until every case fails.
#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "solver/proof/checker/arguments.h"

namespace rectcover::checker {
namespace {

/// A box on the grid. A witness is a box of no size.
struct Extent {
  std::int64_t x0;
  std::int64_t y0;
  std::int64_t x1;
  std::int64_t y1;

  bool operator==(const Extent&) const = default;
  [[nodiscard]] Extent with(const Extent& other) const {
    return {std::min(x0, other.x0), std::min(y0, other.y0), std::max(x1, other.x1),
            std::max(y1, other.y1)};
  }
};

/// What the current case says of a supposed cover. Each group stands for a rectangle of its own.
class Cases {
 public:
  explicit Cases(const Facts& facts)
      : quarterTurns_(facts.quarterTurns),
        holders_(holdersOf(facts)),
        largest_(largestOf(holders_, quarterTurns_)) {}

  [[nodiscard]] std::size_t groups() const { return groups_.size(); }

  /// The first group but `other` that can take the witness. The number groups() is a new group.
  std::optional<std::size_t> taker(const Extent& witness, std::optional<std::size_t> other) {
    for (std::size_t group = 0; group <= groups() && !absurd_; ++group) {
      if (group != other && findRoom(group, witness)) return group;
    }
    return std::nullopt;
  }

  void put(const Extent& witness, std::size_t group) {
    const bool isNew = group == groups();
    const std::optional<std::size_t> room = absurd_ ? std::nullopt : findRoom(group, witness);
    if (isNew) groups_.push_back({witness, kNone, {}});
    trail_.push_back({isNew ? Change::Opened : Change::Grew, group, groups_[group].core});
    groups_[group].core = groups_[group].core.with(witness);
    absurd_ = !room;
    if (absurd_) return;
    for (std::size_t row = *room, mover = kNone; mover != group;) {
      mover = wantedBy_[row];
      row = move(mover, row);
    }
  }

  void split(const Extent& witness, std::size_t group) {
    splits_.push_back({trail_.size(), group, witness, absurd_});
    put(witness, group);
  }

  /// Turns to the second case of the last split. False when there is none.
  bool nextCase() {
    if (splits_.empty()) return false;
    const Split split = splits_.back();
    splits_.pop_back();
    // Smaller cores still fit their rows, so the matching needs no undoing.
    for (; trail_.size() > split.trailSize; trail_.pop_back()) {
      const auto& [change, group, core] = trail_.back();
      if (change == Change::Grew) groups_[group].core = core;
      if (change == Change::Excluded) groups_[group].excluded.pop_back();
      if (change == Change::Opened) {
        move(group, kNone);
        groups_.pop_back();
      }
    }
    absurd_ = split.absurd;
    groups_[split.group].excluded.push_back(split.witness);
    trail_.push_back({Change::Excluded, split.group, {}});
    return true;
  }

 private:
  static constexpr std::size_t kNone = SIZE_MAX;

  struct Group {
    Extent core;                   ///< The bounds of the witnesses that its rectangle holds.
    std::size_t row;               ///< In one matching of groups to rectangles.
    std::vector<Extent> excluded;  ///< Witnesses that its rectangle does not hold.
  };
  enum class Change { Opened, Grew, Excluded };
  struct Undo {
    Change change;
    std::size_t group;
    Extent core;
  };
  struct Split {
    std::size_t trailSize;
    std::size_t group;
    Extent witness;
    bool absurd;
  };

  [[nodiscard]] bool fits(const Extent& core, const Holder& holder) const {
    const std::int64_t width = core.x1 - core.x0;
    const std::int64_t height = core.y1 - core.y0;
    return (width <= holder.width && height <= holder.height) ||
           (quarterTurns_ && height <= holder.width && width <= holder.height);
  }

  /// Returns the row that the group had.
  std::size_t move(std::size_t group, std::size_t row) {
    const std::size_t old = std::exchange(groups_[group].row, row);
    if (old != kNone) ++holders_[old].count;
    if (row != kNone) --holders_[row].count;
    return old;
  }

  /// Whether all groups can have a rectangle when this one takes the witness. If so, gives the
  /// free row at the end of an augmenting path, which wantedBy_ leads back along.
  std::optional<std::size_t> findRoom(std::size_t group, const Extent& witness) {
    const bool isNew = group == groups();
    const Extent core = isNew ? witness : groups_[group].core.with(witness);
    if (!fits(core, largest_)) return std::nullopt;
    if (!isNew) {
      for (const Extent& excluded : groups_[group].excluded) {
        if (core.with(excluded) == core) return std::nullopt;
      }
    }
    wantedBy_.assign(holders_.size(), kNone);
    queue_.assign(1, group);
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const std::size_t mover = queue_[next];
      for (std::size_t row = 0; row < holders_.size(); ++row) {
        if (wantedBy_[row] != kNone) continue;
        if (!fits(mover == group ? core : groups_[mover].core, holders_[row])) continue;
        wantedBy_[row] = mover;
        if (holders_[row].count > 0 || (!isNew && row == groups_[group].row)) return row;
        for (std::size_t other = 0; other < groups(); ++other) {
          if (groups_[other].row == row) queue_.push_back(other);
        }
      }
    }
    return std::nullopt;
  }

  bool quarterTurns_;
  std::vector<Holder> holders_;  ///< Counting the rectangles that no group has.
  Holder largest_;
  std::vector<Group> groups_;
  bool absurd_ = false;  ///< Some group took a witness that it could not: the case holds no cover.
  std::vector<Undo> trail_;
  std::vector<Split> splits_;
  std::vector<std::size_t> wantedBy_;
  std::vector<std::size_t> queue_;
};

}  // namespace

void checkWitnesses(Words& words, const Facts& facts, Budget& budget) {
  std::vector<Extent> witnesses;
  for (std::int64_t left = words.whole(1, INT32_MAX); left > 0; --left) {
    const auto [x, y] = readWitness(words, facts, budget);
    witnesses.push_back({x, y, x, y});
  }
  Cases cases(facts);
  for (bool open = true; open;) {
    stopIfAsked(budget);
    const std::string_view move = words.next();
    if (move != "try" && move != "put" && move != "end") {
      words.fail("a case is still open, so 'try', 'put' or 'end' must follow");
    }
    const std::size_t index = words.index(witnesses.size());
    if (move == "try") {
      cases.split(witnesses[index], words.index(cases.groups()));
      continue;
    }
    std::optional<std::size_t> group;
    if (move == "put") group = words.index(cases.groups() + 1);
    if (const auto taker = cases.taker(witnesses[index], group)) {
      words.fail("witness " + std::to_string(index) + " could also lie in " +
                 (*taker < cases.groups() ? "group " + std::to_string(*taker) : "a new group"));
    }
    if (group) {
      cases.put(witnesses[index], *group);
    } else {
      open = cases.nextCase();
    }
  }
}

}  // namespace rectcover::checker
