#include "solver/methods/search/last_pass.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "solver/geometry/box_tree.h"

namespace rectcover::search {
namespace {

using BoxSide = double Box::*;

class Centring {
 public:
  Centring(const Residual& residual, const Stock& stock, Placements cover, Budget& budget)
      : residual_(residual), stock_(stock), cover_(std::move(cover)), budget_(budget) {}

  Placements take() { return std::move(cover_); }

  /// Also lists the neighbours afresh.
  void dropRedundant() {
    findNeighbours();
    std::vector<std::size_t> order(cover_.size());
    for (std::size_t i = 0; i < order.size(); ++i) order[i] = i;
    std::ranges::stable_sort(order, std::greater(),
                             [&](std::size_t i) { return stock_.price(cover_[i].size); });
    for (const std::size_t i : order) {
      if (!budget_.stopped() && isEmpty(needOf(i))) cover_[i].box = kNoBox;
    }
    const auto dropped = [](const Placement& placement) { return isEmpty(placement.box); };
    if (std::erase_if(cover_, dropped) > 0) findNeighbours();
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
  void findNeighbours() {
    std::vector<Box> boxes = boxesOf(cover_);
    boxes.insert(boxes.end(), residual_.fixed().begin(), residual_.fixed().end());
    const BoxTree tree(boxes, budget_);
    neighbours_.assign(cover_.size(), {});
    for (std::size_t i = 0; i < cover_.size() && !budget_.stopped(); ++i) {
      const Box reach = grown(boxes[i], boxes[i].width() / 4, boxes[i].height() / 4);
      tree.forEach([&](const Box& box) { return meets(box, reach); },
                   [&](std::size_t other) {
                     if (other != i) neighbours_[i].push_back(other);
                   });
    }
    budget_.spend(std::ssize(cover_));
  }

  /// Bounds what this rectangle alone covers. Others that share its side `line` do not count.
  Box needOf(std::size_t i, BoxSide line = nullptr) {
    const Box& own = cover_[i].box;
    covers_.clear();
    for (const std::size_t other : neighbours_[i]) {
      const bool fixed = other >= cover_.size();
      const Box& box = fixed ? residual_.fixed()[other - cover_.size()] : cover_[other].box;
      if (fixed || line == nullptr || box.*line != own.*line) covers_.push_back(box);
    }
    budget_.spend(2);
    return residual_.bare(grown(own, residual_.slack()), covers_).bounds;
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
  if (freedom == Freedom::None || !parameters.enabled) return centring.take();
  const bool rows = freedom == Freedom::KeepRows || freedom == Freedom::KeepGrid;
  const bool columns = freedom == Freedom::KeepColumns || freedom == Freedom::KeepGrid;
  for (int sweep = 1;; ++sweep) {
    const bool last = sweep == parameters.mostSweeps || budget.exhausted();
    double moved = rows ? centring.centreLines(&Box::y0, &Box::y1) : 0;
    if (columns) moved = std::max(moved, centring.centreLines(&Box::x0, &Box::x1));
    const double overshoot = last || sweep == 1 ? 1 : parameters.overshoot;
    if (!rows || !columns) moved = std::max(moved, centring.centreEach(!columns, !rows, overshoot));
    if (last || moved < parameters.settled) break;
    if (sweep % 16 == 0) centring.dropRedundant();
  }
  centring.dropRedundant();
  return centring.take();
}

}  // namespace rectcover::search
