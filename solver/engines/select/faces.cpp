#include "solver/engines/select/faces.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace rectcover::select {
namespace {

constexpr std::size_t kFewEdges = 14;
constexpr std::size_t kFewStrokes = 4;
/// Thinner faces, as a share of the tolerance, come from rounding.
constexpr double kThinnestFace = 1e-5;
constexpr double kCellsOfPilot = 2000;
/// A cell costs about as much time and memory as this many entries.
constexpr double kLeastEntriesOfCell = 8;

/// Or more, since it takes all patches to overlap.
double highestDensityIn(const Cell& cell) {
  double densest = cell.density;
  for (const Worth::Patch& patch : cell.worth.patches)
    densest += patch.density * signedArea(patch.ring) > 0 ? std::abs(patch.density) : 0;
  return densest;
}

/// What footprints gain in the cell if they are grown by the tolerance, at most.
double slackIn(const Cell& cell, double tolerance) {
  if (!cell.hasArea()) return 0;
  const Box around = grown(cell.box, tolerance);
  double length = 0;
  for (const auto& [footprint, ring] : cell.outlines) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[(i + 1) % ring.size()];
      const bool isOnSide = (a.x == b.x && (a.x == around.x0 || a.x == around.x1)) ||
                            (a.y == b.y && (a.y == around.y0 || a.y == around.y1));
      length += isOnSide ? 0 : gapBetween(a, b) + 4 * tolerance;
    }
  }
  const double scale = cell.worth.inDegrees ? kDegree : 1;
  return std::max(0.0, std::min(cell.total(), highestDensityIn(cell) * scale * length * tolerance));
}

/// Cuts cells into faces: areas into upright trapezoids, and lines into stretches.
class FaceCutter {
 public:
  FaceCutter(const Ground& ground, Faces& faces) : ground_(ground), faces_(faces) {}

  void cut(const Cell& cell) {
    cell_ = &cell;
    crossers_ = cell.crossers();
    turns_.assign(crossers_.size(), 0);
    key_ = 0;
    for (const Index holder : cell.holders) key_ += keyOf(holder);
    prober.meter.add(100 + 3 * cell.holders.size());
    if (crossers_.empty()) return add(cell.total());
    for (const Worth::Stroke& stroke : cell.worth.strokes) cutStroke(stroke);
    if (cell.hasArea()) cutArea();
    faces_.slack += slackIn(cell, ground_.catalogue.tolerance);
  }

  Prober prober;

 private:
  /// It runs from left to right, and changes the density or a footprint's turns above it.
  struct Edge {
    [[nodiscard]] double at(double x) const {
      return from.y + (to.y - from.y) * ((x - from.x) / (to.x - from.x));
    }
    Point from;
    Point to;
    double density;
    int turn;
    std::size_t crosser;
  };

  void add(double worth) {
    faces_.add(key_, worth, [&](auto visit) {
      std::ranges::for_each(cell_->holders, visit);
      for (std::size_t i = 0; i < crossers_.size(); ++i) {
        if (turns_[i] > 0) visit(crossers_[i]);
      }
      prober.meter.add(100 + 3 * (cell_->holders.size() + crossers_.size()));
    });
  }

  void turn(std::size_t crosser, int by) {
    const bool held = turns_[crosser] > 0;
    turns_[crosser] += by;
    if (held != (turns_[crosser] > 0))
      key_ = held ? key_ - keyOf(crossers_[crosser]) : key_ + keyOf(crossers_[crosser]);
  }

  void cutStroke(const Worth::Stroke& stroke) {
    const Catalogue& catalogue = ground_.catalogue;
    const Probe probe(ground_.toFrame(stroke.from), ground_.toFrame(stroke.to));
    // Where each footprint begins and ends. The latter has a complement for its index.
    std::vector<std::pair<double, std::ptrdiff_t>> events;
    for (std::ptrdiff_t i = 0; i < std::ssize(crossers_); ++i) {
      for (const auto [from, to] :
           prober.near(catalogue.shapes[crossers_[i]], probe, 0.99 * catalogue.tolerance)) {
        events.emplace_back(probe.length > 0 ? from / probe.length : 0, i);
        events.emplace_back(probe.length > 0 ? to / probe.length : 1, ~i);
      }
    }
    std::ranges::sort(events);
    prober.meter.add(50 + 50 * events.size());
    double done = 0;
    for (const auto& [share, index] : events) {
      add(stroke.worth * (share - std::exchange(done, share)));
      index >= 0 ? turn(index, 1) : turn(~index, -1);
      if (share > 0 && share < 1)
        faces_.slack += stroke.worth * std::min(1.0, catalogue.tolerance / probe.length);
    }
    add(stroke.worth * (1 - done));
  }

  void addEdges(const Ring& ring, double density, int turn, std::size_t crosser) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[(i + 1) % ring.size()];
      if (a.x < b.x) edges_.push_back({a, b, density, turn, crosser});
      if (a.x > b.x) edges_.push_back({b, a, -density, -turn, crosser});
    }
  }

  void cutArea() {
    const Box& box = cell_->box;
    edges_.clear();
    if (cell_->density != 0)
      addEdges({{box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}},
               cell_->density, 0, 0);
    for (const Worth::Patch& patch : cell_->worth.patches)
      addEdges(patch.ring, patch.density, 0, 0);
    std::size_t crosser = 0;
    for (const auto& [footprint, ring] : cell_->outlines) {
      if (crossers_[crosser] != footprint) ++crosser;
      addEdges(ring, 0, 1, crosser);
    }
    const std::vector<double> stops = stopsOfSweep();
    for (std::size_t i = 1; i < stops.size(); ++i) cutSlab(stops[i - 1], stops[i]);
  }

  /// Between two of these, no edge ends or crosses another.
  std::vector<double> stopsOfSweep() {
    const double thinnest = kThinnestFace * ground_.catalogue.tolerance;
    std::vector<double> stops;
    for (auto one = edges_.begin(); one != edges_.end(); ++one) {
      stops.insert(stops.end(), {one->from.x, one->to.x});
      for (auto other = edges_.begin(); other != one; ++other) {
        const double left = std::max(one->from.x, other->from.x);
        const double right = std::min(one->to.x, other->to.x);
        if (left >= right) continue;
        const double before = one->at(left) - other->at(left);
        const double after = one->at(right) - other->at(right);
        if (std::min(before, after) < -thinnest && std::max(before, after) > thinnest)
          stops.push_back(std::lerp(left, right, before / (before - after)));
      }
    }
    prober.meter.add(3 * edges_.size() * edges_.size() + 20 * stops.size());
    for (double& stop : stops) stop = std::clamp(stop, cell_->box.x0, cell_->box.x1);
    std::ranges::sort(stops);
    stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
    return stops;
  }

  void cutSlab(double left, double right) {
    const double middle = (left + right) / 2;
    slab_.clear();
    for (const Edge& edge : edges_) {
      if (edge.from.x <= left && right <= edge.to.x) slab_.emplace_back(edge.at(middle), &edge);
    }
    std::ranges::sort(slab_);
    prober.meter.add(2 * edges_.size() + 35 * slab_.size());
    double density = 0;
    double densest = 0;
    for (std::size_t i = 0; i < slab_.size(); ++i) {
      const auto& [height, edge] = slab_[i];
      density += edge->density;
      densest = std::max(densest, density);
      if (edge->turn != 0) turn(edge->crosser, edge->turn);
      if (i + 1 == slab_.size() || density <= 1e-13 * densest) continue;
      const auto& [nextHeight, next] = slab_[i + 1];
      if (nextHeight - height <= kThinnestFace * ground_.catalogue.tolerance) continue;
      add(density * (cell_->worth.inDegrees ? cell_->worth.areaWithin({{left, edge->at(left)},
                                                                       {right, edge->at(right)},
                                                                       {right, next->at(right)},
                                                                       {left, next->at(left)}})
                                            : (right - left) * (nextHeight - height)));
    }
  }

  const Ground& ground_;
  Faces& faces_;
  const Cell* cell_ = nullptr;
  Indices crossers_;
  std::vector<int> turns_;  ///< Of each of those, round the place that the cut has come to.
  std::uint64_t key_ = 0;
  std::vector<Edge> edges_;
  std::vector<std::pair<double, const Edge*>> slab_;
};

bool hasFewStrokesOnly(const Cell& cell) {
  return !cell.hasArea() && cell.worth.strokes.size() <= kFewStrokes;
}

/// Adds each footprint's share of the cell, or more.
void addSharesOf(const Cell& cell, double total, const Ground& ground, Prober& prober,
                 setcover::CellShares& shares) {
  shares.addCell(total);
  for (const Index holder : cell.holders) shares.addShare(holder, 1);
  std::vector<Probe> probes;
  probes.reserve(cell.worth.strokes.size());
  for (const Worth::Stroke& stroke : cell.worth.strokes)
    probes.emplace_back(ground.toFrame(stroke.from), ground.toFrame(stroke.to));
  const double densest = highestDensityIn(cell);
  auto outline = cell.outlines.begin();
  for (const Index crosser : cell.crossers()) {
    double held = 0;
    for (; outline != cell.outlines.end() && outline->footprint == crosser; ++outline)
      held += densest * cell.worth.areaWithin(outline->ring);
    for (std::size_t i = 0; i < probes.size(); ++i) {
      const double length = probes[i].length;
      for (const Section& section :
           prober.near(ground.catalogue.shapes[crosser], probes[i], ground.catalogue.tolerance))
        held += cell.worth.strokes[i].worth * (length > 0 ? section.length() / length : 1);
    }
    shares.addShare(crosser, held / total);
  }
}

CoarseFaces inCellsOf(double worth, const Ground& ground, std::span<const Index> footprints,
                      Budget& budget) {
  CoarseFaces coarse;
  Prober prober;
  const Catalogue& catalogue = ground.catalogue;
  const auto takes = [&](const Cell& cell) {
    const double total = cell.total();
    if (total > worth && !cell.isIndivisible && !cell.outlines.empty()) return false;
    if (!(total > 0)) return true;
    addSharesOf(cell, total, ground, prober, coarse.shares);
    coarse.sample.slack += slackIn(cell, catalogue.tolerance);
    Point point = centreOf(cell.box);
    if (const auto& strokes = cell.worth.strokes; !strokes.empty()) {
      const Worth::Stroke& stroke = strokes[strokes.size() / 2];
      point = pointBetween(stroke.from, stroke.to, 0.5);
    }
    Indices holders = cell.holders;
    for (const Index crosser : cell.crossers()) {
      if (prober.holds(catalogue.shapes[crosser], ground.toFrame(point), catalogue.hold))
        holders.push_back(crosser);
    }
    std::uint64_t key = 0;
    for (const Index holder : holders) key += keyOf(holder);
    coarse.sample.add(key, total, [&](auto visit) { std::ranges::for_each(holders, visit); });
    return true;
  };
  ground.forEachCell(footprints, takes, budget);
  return coarse;
}

}  // namespace

std::optional<Faces> exactFaces(const Ground& ground, std::span<const Index> footprints,
                                double mostEntries, Budget& budget) {
  Faces faces;
  FaceCutter cutter(ground, faces);
  double done = 0;
  const auto takes = [&](const Cell& cell) {
    if (cell.edges > kFewEdges && !cell.isIndivisible && !cell.outlines.empty() &&
        !hasFewStrokesOnly(cell))
      return false;
    cutter.cut(cell);
    done += cell.total();
    // It gives up early where the part that is done shows how it will end.
    const bool isTooMuch =
        static_cast<double>(faces.holders.entries()) > mostEntries * std::min(1.0, 0.1 + 2 * done);
    budget.spend(isTooMuch ? budget.left() : cutter.prober.meter.take());
    return true;
  };
  ground.forEachCell(footprints, takes, budget);
  return budget.exhausted() ? std::nullopt : std::optional(std::move(faces));
}

CoarseFaces coarseFaces(const Ground& ground, std::span<const Index> footprints, double entries,
                        Budget& budget) {
  const setcover::CellShares pilot =
      inCellsOf(1 / kCellsOfPilot, ground, footprints, budget).shares;
  double held = 0;
  for (const auto& shares : pilot.ofColumn) {
    for (const auto [cell, share] : shares) held += pilot.worths[cell] * share;
  }
  const double depth = std::max(held, kLeastEntriesOfCell);
  return inCellsOf(depth / entries, ground, footprints, budget);
}

}  // namespace rectcover::select
