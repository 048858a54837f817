// What the parts of a target are worth, as shares that add up to 1.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover {

struct Worth {
  /// It is worth its signed area times the density, so a hole takes off what its shell gave.
  struct Patch {
    Ring ring;
    double density = 0;
    std::size_t feature = 0;
  };
  /// A segment with its worth spread evenly along it, or a point.
  struct Stroke {
    Point from;
    Point to;
    double worth = 0;
    std::size_t feature = 0;
  };

  /// The signed area of a ring: in the plane, or up to a factor on the sphere.
  [[nodiscard]] double areaWithin(const Ring& ring) const;
  /// Applies a rigid motion.
  template <typename Move>
  void move(Move moved) {
    for (Patch& patch : patches) {
      for (Point& point : patch.ring) point = moved(point);
    }
    for (Stroke& stroke : strokes) {
      stroke.from = moved(stroke.from);
      stroke.to = moved(stroke.to);
    }
  }

  std::vector<Patch> patches = {};
  std::vector<Stroke> strokes = {};
  bool inDegrees = false;
};

/// As rectcover::Weights says. Without weights, each feature is worth its own area, length or
/// number of points. The polygons of one feature may overlap only if `areDisjoint` is false.
Worth worthOf(std::span<const Target> features, std::span<const double> weights, bool inDegrees,
              bool areDisjoint);

}  // namespace rectcover
