// Why samples are in the target: snapping moves each edge by at most half a unit, which cannot
// change the crossing parity of a point farther than that from the border, and the one division
// that finds a crossing errs by less than a unit. Offsets for the margin are checked exactly.
#include "solver/methods/bound/samples.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

#include "rectcover/target.h"
#include "solver/geometry/paths.h"

namespace rectcover::bound {
namespace {

/// Beyond this many vertices, those that crowd together are passed over.
constexpr std::size_t kAllVerticesUpTo = 20'000;

/// The mesh's lines across one axis. Coordinates are never negative.
class MeshLines {
 public:
  MeshLines(std::int64_t reach, std::int64_t divisions)
      : period_(reach + 1), divisions_(std::min(divisions, period_)) {}

  /// Calls `visit` with each line from `low` to `high` inclusive, while it returns true.
  template <typename Visit>
  void forEach(std::int64_t low, std::int64_t high, Visit visit) const {
    for (std::int64_t index = firstFrom(low);; ++index) {
      const std::int64_t line = lineAt(index);
      if (line > high || !visit(line)) return;
    }
  }
  [[nodiscard]] bool has(std::int64_t at) const { return lineAt(firstFrom(at)) == at; }
  [[nodiscard]] std::int64_t step() const { return period_ / divisions_; }

 private:
  [[nodiscard]] std::int64_t firstFrom(std::int64_t at) const {
    return (at * divisions_ + period_ - 1) / period_;
  }
  [[nodiscard]] std::int64_t lineAt(std::int64_t index) const {
    return index * period_ / divisions_;
  }

  std::int64_t period_;
  std::int64_t divisions_;
};

Sample sampleAt(std::int64_t x, std::int64_t y) {
  return {static_cast<std::int32_t>(y), static_cast<std::int32_t>(x)};
}

constexpr auto placeByRows = [](Sample sample) { return std::pair(sample.y, sample.x); };

std::int64_t floorRoot(std::int64_t square) {
  auto root = static_cast<std::int64_t>(std::sqrt(static_cast<double>(square)));
  while (root * root > square) --root;
  return root;
}

std::int64_t crossingAt(GridPoint a, GridPoint b, std::int64_t y) {
  return a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y);
}

/// Thins out crowded vertices: it keeps one only if that is well away from the last one kept.
class Thinner {
 public:
  explicit Thinner(std::int64_t gap) : gap_(gap), last_{-gap, -gap} {}

  bool keeps(GridPoint spot) {
    if (std::max(std::abs(spot.x - last_.x), std::abs(spot.y - last_.y)) < gap_) return false;
    last_ = spot;
    return true;
  }

 private:
  std::int64_t gap_;
  GridPoint last_;
};

/// A stretch of a horizontal line that lies in the grown target.
struct MeshChord {
  Sample from;
  std::int32_t toX = 0;
};

/// Cuts the grown target with horizontal lines.
class ChordCutter {
 public:
  ChordCutter(MeshLines rows, std::int64_t margin, std::size_t limit)
      : rows_(rows), margin_(margin), limit_(limit) {}

  void addEdge(GridPoint a, GridPoint b, bool isRing) {
    if (a.y == b.y) return;
    // Leaving out the upper end gives a ring an even number of crossings on every line.
    rows_.forEach(std::min(a.y, b.y), std::max(a.y, b.y) - 1, [&](std::int64_t y) {
      const Sample crossing = sampleAt(crossingAt(a, b, y), y);
      if (isRing) {
        crossings_.push_back(crossing);
      } else {
        chords_.push_back({crossing, crossing.x});
      }
      return !overflowed();
    });
  }

  /// The points within the margin of an edge form a convex set, so on each line it holds all that
  /// lies between the discs at the ends and the two offset edges.
  void addMargin(GridPoint a, GridPoint b) {
    const GridPoint normal = normalOf(a, b);
    const auto addRow = [&](std::int64_t y) {
      std::int64_t low = std::numeric_limits<std::int64_t>::max();
      std::int64_t high = -1;
      const auto include = [&](std::int64_t x, std::int64_t radius) {
        low = std::min(low, x - radius);
        high = std::max(high, x + radius);
      };
      for (const GridPoint end : {a, b}) {
        const std::int64_t square = margin_ * margin_ - (y - end.y) * (y - end.y);
        if (square >= 0) include(end.x, floorRoot(square));
      }
      for (const std::int64_t side : {-1, 1}) {
        const GridPoint from{a.x + side * normal.x, a.y + side * normal.y};
        const GridPoint to{b.x + side * normal.x, b.y + side * normal.y};
        if ((from.y <= y) != (to.y <= y)) include(crossingAt(from, to, y), 0);
      }
      if (low <= high) chords_.push_back({sampleAt(low, y), static_cast<std::int32_t>(high)});
      return !overflowed();
    };
    rows_.forEach(std::min(a.y, b.y) - margin_, std::max(a.y, b.y) + margin_, addRow);
  }

  [[nodiscard]] std::size_t pieces() const { return crossings_.size() + chords_.size(); }
  [[nodiscard]] bool overflowed() const { return pieces() > limit_; }

  /// The longest chords, or else points that may repeat. Must not be called after an overflow,
  /// which breaks the parity.
  std::vector<MeshChord> merged() {
    std::ranges::sort(crossings_, {}, placeByRows);
    for (std::size_t i = 0; i + 1 < crossings_.size(); i += 2) {
      chords_.push_back({crossings_[i], crossings_[i + 1].x});
    }
    // Crossings of lines are mere points, which gain nothing by merging.
    const auto isPoint = [](const MeshChord& chord) { return chord.from.x == chord.toX; };
    if (std::ranges::all_of(chords_, isPoint)) return std::move(chords_);
    std::ranges::sort(chords_, {}, [](const MeshChord& chord) { return placeByRows(chord.from); });
    std::vector<MeshChord> result;
    for (const MeshChord& chord : chords_) {
      if (!result.empty() && result.back().from.y == chord.from.y &&
          chord.from.x <= result.back().toX) {
        result.back().toX = std::max(result.back().toX, chord.toX);
      } else {
        result.push_back(chord);
      }
    }
    return result;
  }

 private:
  /// Nearly at right angles to the edge, and certainly no longer than the margin.
  [[nodiscard]] GridPoint normalOf(GridPoint a, GridPoint b) const {
    const std::int64_t dx = b.x - a.x;
    const std::int64_t dy = b.y - a.y;
    const std::int64_t square = dx * dx + dy * dy;
    std::int64_t length = floorRoot(square);
    while (length == 0 || length * length < square) ++length;
    return {-dy * margin_ / length, dx * margin_ / length};
  }

  MeshLines rows_;
  std::int64_t margin_;
  std::size_t limit_;
  std::vector<Sample> crossings_;
  std::vector<MeshChord> chords_;
};

/// Upright chords are cut from the mirror image in the diagonal. Vertices within `gap` of each
/// other share their margin. Empty if there would be more than `limit`, or the budget is stopped.
std::optional<std::vector<MeshChord>> chordsOf(const Target& target, const SampleGrid& grid,
                                               MeshLines lines, bool upright, std::int64_t gap,
                                               std::size_t limit, Budget& budget) {
  ChordCutter cutter(lines, grid.margin(), limit);
  Thinner thinner(gap);
  const auto snap = [&](Point point) {
    const GridPoint spot = grid.snap(point);
    return upright ? GridPoint{spot.y, spot.x} : spot;
  };
  forEachPath(target, [&](std::span<const Point> path, bool isRing) {
    // A line starts with an edge of no length, which is all that a lone point has.
    for (std::size_t i = 0; i < path.size() && !cutter.overflowed(); ++i) {
      const GridPoint from = snap(i > 0 ? path[i - 1] : isRing ? path.back() : path[0]);
      const GridPoint to = snap(path[i]);
      cutter.addEdge(from, to, isRing);
      if (grid.margin() > 0 && thinner.keeps(to)) cutter.addMargin(from, to);
    }
  });
  budget.spend(static_cast<std::int64_t>(cutter.pieces()) / 10);
  if (cutter.overflowed() || budget.stopped()) return std::nullopt;
  return cutter.merged();
}

class Sampler {
 public:
  Sampler(const Target& target, const SampleGrid& grid, const Mesh& mesh, std::size_t limit)
      : target_(target),
        grid_(grid),
        columns_(mesh.reach.x, mesh.divisions),
        rows_(mesh.reach.y, mesh.divisions),
        nodeColumns_(mesh.reach.x, mesh.nodes),
        nodeRows_(mesh.reach.y, mesh.nodes),
        limit_(limit),
        vertices_(vertexCount(target)),
        gap_(vertices_ > kAllVerticesUpTo ? std::max(columns_.step(), rows_.step()) / 4 : 0) {}

  std::vector<Sample> run(Budget& budget) {
    const bool fits = addChords(false, budget) && addChords(true, budget) && addVertices();
    budget.spend(static_cast<std::int64_t>(vertices_ / 20 + samples_.size() / 100));
    if (!fits) return {};
    return std::move(samples_);
  }

 private:
  bool add(std::int64_t x, std::int64_t y) {
    samples_.push_back(sampleAt(x, y));
    return samples_.size() <= limit_;
  }

  bool addChords(bool upright, Budget& budget) {
    const auto chords =
        chordsOf(target_, grid_, upright ? columns_ : rows_, upright, gap_, limit_, budget);
    if (!chords) return false;
    for (const auto& [from, toX] : *chords) {
      const std::int64_t line = from.y;
      const auto addOnLine = [&](std::int64_t at) {
        return upright ? add(line, at) : add(at, line);
      };
      if (from.x == toX) {
        if (!addOnLine(toX)) return false;
        continue;
      }
      if (!upright) {
        nodeColumns_.forEach(from.x, toX, addOnLine);
      } else if (!nodeColumns_.has(line)) {
        nodeRows_.forEach(from.x, toX, addOnLine);
      }
      if (!addOnLine(from.x) || !addOnLine(toX)) return false;
    }
    return true;
  }

  bool addVertices() {
    const std::int64_t margin = grid_.margin();
    Thinner thinner(gap_);
    forEachVertex(target_, [&](Point point) {
      const GridPoint spot = grid_.snap(point);
      if (samples_.size() > limit_ || !thinner.keeps(spot)) return;
      add(spot.x - margin, spot.y);
      if (margin == 0) return;
      add(spot.x + margin, spot.y);
      add(spot.x, spot.y - margin);
      add(spot.x, spot.y + margin);
    });
    return samples_.size() <= limit_;
  }

  const Target& target_;
  const SampleGrid& grid_;
  MeshLines columns_;
  MeshLines rows_;
  MeshLines nodeColumns_;
  MeshLines nodeRows_;
  std::size_t limit_;
  std::size_t vertices_;
  std::int64_t gap_;
  std::vector<Sample> samples_;
};

}  // namespace

std::vector<Sample> sampleTarget(const Target& target, const SampleGrid& grid, const Mesh& mesh,
                                 std::size_t limit, Budget& budget) {
  return Sampler(target, grid, mesh, limit).run(budget);
}

raster::Raster nodesIn(const Target& target, const SampleGrid& grid, Span step, Budget& budget) {
  const std::size_t vertices = vertexCount(target);
  const std::int64_t gap = vertices > kAllVerticesUpTo ? std::min(step.x, step.y) / 4 : 0;
  const auto chords =
      chordsOf(target, grid, MeshLines(step.y - 1, 1), false, gap, kMostSamples, budget);
  budget.spend(static_cast<std::int64_t>(vertices / 40));
  raster::Raster nodes;
  if (!chords) return nodes;
  for (const auto& [from, toX] : *chords) {
    nodes.add(static_cast<std::int32_t>(from.y / step.y),
              static_cast<std::int32_t>((from.x + step.x - 1) / step.x),
              static_cast<std::int32_t>(toX / step.x + 1));
  }
  return nodes;
}

}  // namespace rectcover::bound
