#include "solver/methods/search/rows.h"

#include <cmath>
#include <map>

#include "solver/methods/search/cut_lengths.h"

namespace rectcover::search {
namespace {

/// Where a row begins.
struct Baseline {
  double y = 0;
  bool covered = false;  ///< The row below ends here, and has the region on this very line.
};

/// The region turned so that rows always run along x and follow each other up y.
class RowView {
 public:
  RowView(const Residual& residual, RowPlan plan, Budget& budget)
      : residual_(residual),
        plan_(plan),
        budget_(budget),
        epsilon_(residual.slack() / 2),
        farEnd_(transposed(mirrored(residual.region().bounds())).x1) {}

  [[nodiscard]] Point sidesOf(const OrientedSize& shape) const {
    return plan_.columns ? Point{shape.height, shape.width} : Point{shape.width, shape.height};
  }
  /// The depth of a row that ends at one of the plan's levels, in whole pixels if there are any.
  [[nodiscard]] double depthOf(const OrientedSize& shape, int level) const {
    const double depth = sidesOf(shape).y * level / plan_.fineness;
    const auto& snap = residual_.snap();
    if (!snap) return depth;
    const double pixel = plan_.columns ? snap->stepX : snap->stepY;
    return std::max(1.0, std::round(depth / pixel)) * pixel;
  }

  /// Where the region above `y` begins; infinite if there is none.
  [[nodiscard]] Baseline baselineAbove(double y) const {
    const double next = bottomWithin({-kInfinity, y + epsilon_, kInfinity, kInfinity});
    return next <= y + 2 * epsilon_ ? Baseline{y, true} : Baseline{next, false};
  }

  /// Fills a row greedily, and calls `visit` with the left side of each of the first `most`.
  template <typename Visit>
  void fill(Baseline base, double depth, const OrientedSize& shape, Visit visit,
            std::size_t most = Stock::kPlenty) const {
    const double bottom = base.y + (base.covered ? epsilon_ : -epsilon_);
    double covered = -kInfinity;
    const auto nextBefore = [&](double end) {
      return leftWithin({covered + epsilon_, bottom, end, base.y + depth + epsilon_});
    };
    for (; most > 0 && !budget_.stopped(); --most) {
      // Mostly the region goes straight on, and a small box is cheaper to ask about.
      double next = covered == -kInfinity ? kInfinity : nextBefore(covered + 6 * epsilon_);
      // Asking about the whole rest of the row each time would take quadratic time.
      for (double ahead = sidesOf(shape).x / 2;
           next == kInfinity && covered > -kInfinity && covered + ahead < farEnd_; ahead *= 8) {
        next = nextBefore(covered + ahead);
      }
      if (next == kInfinity) next = nextBefore(kInfinity);
      if (next == kInfinity) return;
      if (next <= covered + 2 * epsilon_) next = covered;
      visit(next);
      covered = next + sidesOf(shape).x;
    }
  }

  /// Fills a row with the cheapest pieces of these shapes. The shortest comes first.
  [[nodiscard]] std::vector<Cut> cutsOf(Baseline base, double depth,
                                        std::span<const OrientedSize> shapes,
                                        const Stock& stock) const {
    const double bottom = base.y + (base.covered ? epsilon_ : -epsilon_);
    std::vector<Section> intervals;
    fill(base, depth, shapes.front(), [&](double x) {
      const double end = x + sidesOf(shapes.front()).x;
      const double to = boundsWithin({x - epsilon_, bottom, end, base.y + depth + epsilon_}).x1;
      intervals.push_back({x, std::max(to, x + 2 * epsilon_)});
    });
    std::vector<PricedLength> lengths;
    lengths.reserve(shapes.size());
    for (const OrientedSize& shape : shapes)
      lengths.push_back({sidesOf(shape).x, stock.price(shape.row)});
    return cheapestCuts(intervals, lengths, epsilon_, budget_);
  }

  [[nodiscard]] Placement placedAt(double x, double y, const OrientedSize& shape) const {
    const Box box = mirrored(transposed({x, y, x + sidesOf(shape).x, y + sidesOf(shape).y}));
    return placed(
        shape, residual_.snap() ? residual_.boxAt(box.x0, box.y0, shape.width, shape.height) : box);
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
    budget_.spend(residual_.workOfQuestion());
    return transposed(mirrored(residual_.boundsWithin(mirrored(transposed(box)))));
  }
  [[nodiscard]] double leftWithin(const Box& box) const { return startWithin(box, !plan_.columns); }
  [[nodiscard]] double bottomWithin(const Box& box) const {
    return startWithin(box, plan_.columns);
  }
  /// Where the region begins in the box, along the map's x or y as this view runs through it.
  [[nodiscard]] double startWithin(const Box& box, bool alongX) const {
    budget_.spend(residual_.workOfQuestion());
    const Box onMap = mirrored(transposed(box));
    if (alongX == plan_.backwards)
      return -residual_.sideWithin(onMap, alongX ? &Box::x1 : &Box::y1);
    return residual_.sideWithin(onMap, alongX ? &Box::x0 : &Box::y0);
  }

  const Residual& residual_;
  RowPlan plan_;
  Budget& budget_;
  double epsilon_;
  double farEnd_;
};

/// All region below `next` is covered at this price, the last row being the one described.
struct Frontier {
  Baseline next;
  double price = 0;
  std::size_t previous = 0;
  const OrientedSize* shape = nullptr;
  double depth = 0;
};

/// The dynamic program. It extends the lowest open frontier by every row worth laying, and keeps
/// no frontier that is both lower and dearer than another.
class RowPlanner {
 public:
  RowPlanner(const RowView& view, const Stock& stock, std::span<const OrientedSize> shapes,
             RowPlan plan)
      : view_(view),
        stock_(stock),
        shapes_(shapes),
        fineness_(plan.fineness),
        cutsToLength_(plan.cutsToLength) {
    for (const OrientedSize& shape : shapes)
      grain_ = std::min(grain_, view.sidesOf(shape).y / (2 * fineness_));
    offer({view.baselineAbove(-kInfinity)});
  }

  [[nodiscard]] bool done() const { return open_.begin()->first == kInfinity; }

  void extendLowest() {
    const Frontier from = open_.extract(open_.begin()).mapped();
    if (!closed_.empty() && from.next.y < closed_.back().next.y + grain_ && !open_.empty()) return;
    closed_.push_back(from);
    for (const OrientedSize& shape : cutsToLength_ ? shapes_.first(1) : shapes_) {
      const TrialRow full = rowOf(shape, fineness_);
      offer(full);
      if (fineness_ > 1) offerBetween(rowOf(shape, 1), full);
    }
  }

  [[nodiscard]] Placements layout() const {
    Placements layout;
    for (Frontier row = open_.begin()->second; row.shape != nullptr; row = closed_[row.previous]) {
      const Baseline base = closed_[row.previous].next;
      fill(base, row.depth, *row.shape, [&](double x, const OrientedSize& shape) {
        layout.push_back(view_.placedAt(x, base.y, shape));
      });
    }
    return layout;
  }

 private:
  /// A row on the frontier that was closed last.
  struct TrialRow {
    const OrientedSize* shape;
    int level;
    double price;
  };

  template <typename Visit>
  void fill(Baseline base, double depth, const OrientedSize& shape, Visit visit) const {
    if (!cutsToLength_) return view_.fill(base, depth, shape, [&](double x) { visit(x, shape); });
    for (const auto& [from, kind] : view_.cutsOf(base, depth, shapes_, stock_))
      visit(from, shapes_[kind]);
  }

  [[nodiscard]] TrialRow rowOf(const OrientedSize& shape, int level) const {
    TrialRow row{&shape, level, 0};
    fill(closed_.back().next, view_.depthOf(shape, level), shape,
         [&](double, const OrientedSize& laid) { row.price += stock_.price(laid.row); });
    return row;
  }

  /// The price grows with the depth, so bisection finds the deepest row of each price.
  void offerBetween(const TrialRow& low, const TrialRow& high) {
    if (low.price >= high.price) return;
    if (high.level - low.level == 1) return offer(low);
    const TrialRow middle = rowOf(*low.shape, (low.level + high.level) / 2);
    offerBetween(low, middle);
    offerBetween(middle, high);
  }

  void offer(const TrialRow& row) {
    const Frontier& from = closed_.back();
    const double depth = view_.depthOf(*row.shape, row.level);
    offer({view_.baselineAbove(from.next.y + depth), from.price + row.price, closed_.size() - 1,
           row.shape, depth});
  }

  void offer(const Frontier& frontier) {
    auto above = open_.lower_bound(frontier.next.y);
    if (above != open_.end() && above->second.price <= frontier.price) return;
    above = open_.insert_or_assign(above, frontier.next.y, frontier);
    while (above != open_.begin() && std::prev(above)->second.price >= frontier.price) {
      open_.erase(std::prev(above));
    }
  }

  const RowView& view_;
  const Stock& stock_;
  std::span<const OrientedSize> shapes_;
  int fineness_;
  bool cutsToLength_;
  double grain_ = kInfinity;  ///< Frontiers closer than this are not both extended.
  std::map<double, Frontier> open_;
  std::vector<Frontier> closed_;
};

}  // namespace

std::optional<Placements> coverByRows(const Residual& residual, const Stock& stock,
                                      std::span<const OrientedSize> shapes, RowPlan plan,
                                      Budget& budget) {
  const RowView view(residual, plan, budget);
  RowPlanner planner(view, stock, shapes, plan);
  while (!planner.done() && !budget.stopped()) planner.extendLowest();
  Placements layout = planner.layout();
  return budget.stopped() ? std::nullopt : std::optional(std::move(layout));
}

Placements firstRows(const Residual& residual, const OrientedSize& shape, RowPlan plan,
                     std::size_t most, Budget& budget) {
  const RowView view(residual, plan, budget);
  const double depth = view.depthOf(shape, plan.fineness);
  Placements layout;
  Baseline base = view.baselineAbove(-kInfinity);
  while (base.y < kInfinity && layout.size() < most && !budget.stopped()) {
    const auto lay = [&](double x) { layout.push_back(view.placedAt(x, base.y, shape)); };
    view.fill(base, depth, shape, lay, most - layout.size());
    base = view.baselineAbove(base.y + depth);
  }
  return layout;
}

}  // namespace rectcover::search
