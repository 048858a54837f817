#include "solver/search/rows.h"

#include <cmath>
#include <map>

namespace rectcover::search {
namespace {

/// The ground turned so that rows always run along x and follow each other up y.
class RowView {
 public:
  RowView(const Ground& ground, RowPlan plan, Budget& budget)
      : ground_(ground), plan_(plan), budget_(budget) {}

  [[nodiscard]] double slack() const { return ground_.slack(); }
  [[nodiscard]] Point sidesOf(const Shape& shape) const {
    return plan_.columns ? Point{shape.height, shape.width} : Point{shape.width, shape.height};
  }
  [[nodiscard]] Box toGround(const Box& box) const { return mirrored(transposed(box)); }

  /// Where the ground above `y` begins; infinite if there is none.
  [[nodiscard]] double groundAbove(double y) const {
    const double next = boundsWithin({-kInfinity, y + slack() / 2, kInfinity, kInfinity}).y0;
    return next < y + slack() ? y : next;
  }

  /// Calls `visit` with the left side of each rectangle that the strip above `y` takes.
  template <typename Visit>
  void fill(double y, double depth, double width, Visit visit) const {
    double covered = -kInfinity;
    const auto nextBefore = [&](double end) {
      return boundsWithin({covered + slack() / 2, y + slack() / 2, end, y + depth + slack() / 2})
          .x0;
    };
    while (!budget_.stopped()) {
      // Mostly the ground goes straight on, and a small box is cheaper to ask about.
      double next = covered == -kInfinity ? kInfinity : nextBefore(covered + 3 * slack());
      if (next == kInfinity) next = nextBefore(kInfinity);
      if (next == kInfinity) return;
      if (next < covered + slack()) next = covered;
      visit(next);
      covered = next + width;
    }
  }

 private:
  [[nodiscard]] Box transposed(const Box& box) const {
    return plan_.columns ? Box{box.y0, box.x0, box.y1, box.x1} : box;
  }
  [[nodiscard]] Box mirrored(const Box& box) const {
    return plan_.backwards ? Box{-box.x1, box.y0, -box.x0, box.y1}
                           : Box{box.x0, -box.y1, box.x1, -box.y0};
  }
  [[nodiscard]] Box boundsWithin(const Box& box) const {
    budget_.spend(1);
    return transposed(mirrored(ground_.boundsWithin(toGround(box))));
  }

  const Ground& ground_;
  RowPlan plan_;
  Budget& budget_;
};

/// All ground below `y` is covered at this price, the last row being the one described.
struct Frontier {
  double y = 0;
  double price = 0;
  std::size_t previous = 0;
  const Shape* shape = nullptr;
  double depth = 0;
};

}  // namespace

std::optional<Layout> coverByRows(const Ground& ground, const Stock& stock,
                                  std::span<const Shape> shapes, RowPlan plan, Budget& budget) {
  const RowView view(ground, plan, budget);
  const double pixel = !ground.snap() ? 0
                       : plan.columns ? ground.snap()->stepX
                                      : ground.snap()->stepY;
  double lowestRow = kInfinity;
  for (const Shape& shape : shapes) lowestRow = std::min(lowestRow, view.sidesOf(shape).y);
  const double grain = lowestRow / (2 * plan.fineness);

  // Open frontiers by height. None is both lower and dearer than another.
  std::map<double, Frontier> open;
  const auto offer = [&](const Frontier& frontier) {
    auto above = open.lower_bound(frontier.y);
    if (above != open.end() && above->second.price <= frontier.price) return;
    above = open.insert_or_assign(above, frontier.y, frontier);
    while (above != open.begin() && std::prev(above)->second.price >= frontier.price) {
      open.erase(std::prev(above));
    }
  };
  std::vector<Frontier> closed;
  offer({.y = view.groundAbove(-kInfinity)});
  while (open.begin()->first != kInfinity) {
    if (budget.stopped()) return std::nullopt;
    const Frontier from = open.extract(open.begin()).mapped();
    if (!closed.empty() && from.y < closed.back().y + grain && !open.empty()) continue;
    closed.push_back(from);
    for (const Shape& shape : shapes) {
      const Point sides = view.sidesOf(shape);
      const auto depthAt = [&](int level) {
        const double depth = sides.y * level / plan.fineness;
        return pixel > 0 ? std::max(1.0, std::round(depth / pixel)) * pixel : depth;
      };
      const auto countAt = [&](int level) {
        int count = 0;
        view.fill(from.y, depthAt(level), sides.x, [&](double) { ++count; });
        return count;
      };
      const auto offerRow = [&](int level, int count) {
        offer({view.groundAbove(from.y + depthAt(level)),
               from.price + count * stock.price(shape.row), closed.size() - 1, &shape,
               depthAt(level)});
      };
      // The count grows with the depth: offer the deepest row for each count.
      const auto bisect = [&](const auto& self, int low, int lowCount, int high,
                              int highCount) -> void {
        if (lowCount >= highCount) return;
        if (high - low == 1) return offerRow(low, lowCount);
        const int middle = (low + high) / 2;
        const int count = countAt(middle);
        self(self, low, lowCount, middle, count);
        self(self, middle, count, high, highCount);
      };
      const int full = countAt(plan.fineness);
      offerRow(plan.fineness, full);
      if (plan.fineness > 1) bisect(bisect, 1, countAt(1), plan.fineness, full);
    }
  }

  Layout layout;
  for (Frontier row = open.begin()->second; row.shape != nullptr; row = closed[row.previous]) {
    const double y = closed[row.previous].y;
    const Point sides = view.sidesOf(*row.shape);
    view.fill(y, row.depth, sides.x, [&](double x) {
      const Box box = view.toGround({x, y, x + sides.x, y + sides.y});
      layout.push_back(placed(
          *row.shape,
          ground.snap() ? ground.boxAt(box.x0, box.y0, row.shape->width, row.shape->height) : box));
    });
  }
  if (budget.stopped()) return std::nullopt;
  return layout;
}

}  // namespace rectcover::search
