// Polygons, and where a segment runs in or near them. All of select's search rests on this.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/geometry/box_tree.h"
#include "solver/geometry/plane.h"

namespace rectcover::select {

/// A segment or a point, along which places are named by their distance from its start.
struct Probe {
  Probe(Point start, Point end);
  [[nodiscard]] Point at(double distance) const {
    return {from.x + distance * along.x, from.y + distance * along.y};
  }

  Point from;
  Point along;
  double length;
  Box box;
};

/// Disjoint, and in rising order.
using Sections = std::vector<Section>;

/// Polygons with disjoint interiors.
class Shape {
 public:
  /// A few edges in a row, with the inside on their left.
  using Chain = std::span<const Point>;

  Shape(std::span<const Polygon> polygons, Point origin);

  [[nodiscard]] const Box& box() const { return box_; }
  /// The chains of a ring follow each other.
  [[nodiscard]] std::size_t chains() const { return chains_.size(); }
  [[nodiscard]] Chain chain(std::size_t index) const {
    return std::span(vertices_).subspan(chains_[index].first, chains_[index].second);
  }
  /// A vertex of each polygon.
  [[nodiscard]] const std::vector<Point>& anchors() const { return anchors_; }

  /// Visits at least the chains whose bounds pass the test.
  template <typename Test, typename Visit>
  void forEachChain(Test test, Visit visit) const {
    if (tree_) return tree_->forEach(test, [&](std::size_t index) { visit(chain(index)); });
    for (std::size_t index = 0; index < chains(); ++index) visit(chain(index));
  }

 private:
  void addRing(const Ring& ring, bool isShell, Point origin);

  std::vector<Point> vertices_;
  std::vector<std::pair<std::size_t, std::size_t>> chains_;  ///< The first vertex, and how many.
  std::vector<Point> anchors_;
  std::optional<BoxTree> tree_;
  Box box_ = kNoBox;
};

/// Holds the memory that probing needs, so each thread has its own.
class Prober {
 public:
  /// Where the probe is within `growth` of the shape. The next call overwrites the answer.
  const Sections& near(const Shape& shape, const Probe& probe, double growth);
  bool holds(const Shape& shape, Point point, double growth) {
    return contains(grown(shape.box(), growth), point) &&
           !near(shape, {point, point}, growth).empty();
  }
  void subtract(Sections& from, const Sections& taken);
  void intersect(Sections& one, const Sections& other);

  WorkMeter meter;

 private:
  Sections found_;
  Sections rest_;
  std::vector<double> crossings_;
};

}  // namespace rectcover::select
