#include "solver/methods/search/last_pass.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "solver/geometry/box_tree.h"

namespace rectcover::search {
namespace {

using BoxSide = double Box::*;

constexpr std::size_t kRunLength = 4096;

class Centring {
 public:
  Centring(const Residual& residual, const Stock& stock, Placements cover, Budget& budget)
      : residual_(residual), stock_(stock), cover_(std::move(cover)), budget_(budget) {}

  Placements take() { return std::move(cover_); }

  /// Lists the neighbours afresh before, and also after unless it `isLast`.
  void dropRedundant(bool isLast = false) {
    findNeighbours();
    // What is needed now stays so as others go, so only the rest must take turns.
    std::vector<char> isSpare(cover_.size());
    forEachInRuns(
        [&](std::size_t i, std::vector<Box>& covers) { isSpare[i] = isNeeded(i, covers) ? 0 : 1; });
    budget_.spend(2 * std::ssize(cover_));
    std::vector<std::size_t> order;
    for (std::size_t i = 0; i < cover_.size(); ++i) {
      if (isSpare[i] != 0) order.push_back(i);
    }
    std::ranges::stable_sort(order, std::greater(),
                             [&](std::size_t i) { return stock_.price(cover_[i].size); });
    for (const std::size_t i : order) {
      if (!budget_.stopped() && !isNeeded(i, covers_)) cover_[i].box = kNoBox;
    }
    const auto dropped = [](const Placement& placement) { return isEmpty(placement.box); };
    if (std::erase_if(cover_, dropped) > 0 && !isLast) findNeighbours();
  }

  /// Centres along one axis or both. Returns the largest move, as a share of a side.
  double centreEach(bool inX, bool inY, double overshoot) {
    double largest = 0;
    for (std::size_t i = 0; i < cover_.size() && !budget_.stopped(); ++i) {
      const Box room = roomOf(i);
      const auto step = [&](double back, double ahead) {
        return std::clamp(overshoot * (back + ahead) / 2, back, ahead);
      };
      largest = std::max(
          largest, move(i, inX ? step(room.x0, room.x1) : 0, inY ? step(room.y0, room.y1) : 0));
    }
    return largest;
  }

  /// The same for whole rows, given their lower and upper sides, or for whole columns.
  double centreLines(BoxSide low, BoxSide high) {
    std::map<std::pair<double, double>, std::vector<std::size_t>> lines;
    for (std::size_t i = 0; i < cover_.size(); ++i)
      lines[{cover_[i].box.*low, cover_[i].box.*high}].push_back(i);
    double largest = 0;
    for (const auto& [sides, members] : lines) {
      if (budget_.stopped()) break;
      // The line moves as one, so its members cannot count on each other.
      Box need = kNoBox;
      for (const std::size_t i : members) need = hull(need, needOf(i, low));
      if (isEmpty(need) || need.*high - need.*low >= sides.second - sides.first) continue;
      const double by = (need.*low + need.*high - sides.first - sides.second) / 2;
      const Point step = low == &Box::x0 ? Point{by, 0} : Point{0, by};
      if (!std::ranges::all_of(members, [&](std::size_t i) { return mayMove(i, step); })) continue;
      for (const std::size_t i : members) largest = std::max(largest, move(i, step.x, step.y));
    }
    return largest;
  }

 private:
  /// Visits each rectangle with some working space, on several threads if they are many.
  template <typename Visit>
  void forEachInRuns(Visit visit) {
    const std::size_t count = cover_.size();
    budget_.inParallel(1 + count / kRunLength, [&](std::size_t run, const Budget& own) {
      std::vector<Box> covers;
      const std::size_t end = std::min(count, (run + 1) * kRunLength);
      for (std::size_t i = run * kRunLength; i < end && !own.stopped(); ++i) visit(i, covers);
    });
  }

  void findNeighbours() {
    std::vector<Box> boxes = boxesOf(cover_);
    boxes.insert(boxes.end(), residual_.fixed().begin(), residual_.fixed().end());
    const BoxTree tree(boxes, budget_);
    neighbours_.resize(cover_.size());
    forEachInRuns([&](std::size_t i, const std::vector<Box>&) {
      const Box reach = grown(boxes[i], boxes[i].width() / 4, boxes[i].height() / 4);
      neighbours_[i].clear();
      tree.forEach([&](const Box& box) { return meets(box, reach); },
                   [&](std::size_t other) {
                     if (other != i) neighbours_[i].push_back(other);
                   });
    });
    budget_.spend(std::ssize(cover_));
  }

  /// Others that share this rectangle's side `line` do not count.
  void listCovers(std::size_t i, BoxSide line, std::vector<Box>& covers) const {
    covers.clear();
    for (const std::size_t other : neighbours_[i]) {
      const bool fixed = other >= cover_.size();
      const Box& box = fixed ? residual_.fixed()[other - cover_.size()] : cover_[other].box;
      if (fixed || line == nullptr || box.*line != cover_[i].box.*line) covers.push_back(box);
    }
  }

  bool isNeeded(std::size_t i, std::vector<Box>& covers) const {
    listCovers(i, nullptr, covers);
    return residual_.leavesBare(grown(cover_[i].box, residual_.slack()), covers);
  }

  /// Bounds what this rectangle alone covers.
  Box needOf(std::size_t i, BoxSide line = nullptr) {
    listCovers(i, line, covers_);
    budget_.spend(2);
    return residual_.bare(grown(cover_[i].box, residual_.slack()), covers_).bounds;
  }

  /// The shifts that keep the cover whole.
  Box roomOf(std::size_t i) {
    const Box need = needOf(i);
    const Box& own = cover_[i].box;
    if (isEmpty(need)) return {};
    return hull(Box{}, Box{need.x1 - own.x1, need.y1 - own.y1, need.x0 - own.x0, need.y0 - own.y0});
  }

  [[nodiscard]] bool mayMove(std::size_t i, Point by) const {
    return residual_.admits(Placement{.box = shifted(cover_[i].box, by.x, by.y)});
  }

  double move(std::size_t i, double byX, double byY) {
    if (!mayMove(i, {byX, byY})) return 0;
    Box& box = cover_[i].box;
    const Box old = box;
    const OrientedSize& shape = stock_.shapeOf(cover_[i]);
    box = residual_.boxAt(box.x0 + byX, box.y0 + byY, shape.width, shape.height);
    return std::max(std::abs(box.x0 - old.x0) / shape.width,
                    std::abs(box.y0 - old.y0) / shape.height);
  }

  const Residual& residual_;
  const Stock& stock_;
  Placements cover_;
  Budget& budget_;
  std::vector<std::vector<std::size_t>> neighbours_;
  std::vector<Box> covers_;
};

}  // namespace

Placements evenOut(const Residual& residual, const Stock& stock, Placements cover, Freedom freedom,
                   Budget& budget) {
  const auto& parameters = budget.parameters<LastPassParameters>();
  Centring centring(residual, stock, std::move(cover), budget);
  centring.dropRedundant();
  if (freedom == Freedom::None || !parameters.enabled || budget.stopped()) return centring.take();
  const bool rows = freedom == Freedom::KeepRows || freedom == Freedom::KeepGrid;
  const bool columns = freedom == Freedom::KeepColumns || freedom == Freedom::KeepGrid;
  for (int sweep = 1;; ++sweep) {
    const bool last = sweep == parameters.mostSweeps || budget.exhausted();
    double moved = rows ? centring.centreLines(&Box::y0, &Box::y1) : 0;
    if (columns) moved = std::max(moved, centring.centreLines(&Box::x0, &Box::x1));
    const double overshoot = last || sweep == 1 ? 1 : parameters.overshoot;
    if (!rows || !columns) moved = std::max(moved, centring.centreEach(!columns, !rows, overshoot));
    if (budget.stopped()) return centring.take();
    if (last || moved < parameters.settled) break;
    if (sweep % 16 == 0) centring.dropRedundant();
  }
  centring.dropRedundant(true);
  return centring.take();
}

}  // namespace rectcover::search
