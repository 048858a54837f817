// Areas and lengths, on the map or on the ground.
#pragma once

#include <qgscoordinatereferencesystem.h>
#include <qgsgeometry.h>

#include <optional>
#include <utility>

#include "rectcover/solver.h"

namespace rectcover::host {

/// How much there is of something. Only those of one dimension can be added up.
struct Magnitude {
  static constexpr int kWeight = -1;

  double amount = 0;
  int dimension = 0;  ///< 2 for an area, 1 for a length, 0 for a number of points, or kWeight.
};

/// Safe on several threads at once.
class Measure {
 public:
  /// In the coordinates' own unit.
  Measure() = default;
  /// In metres on the ellipsoid of a CRS in degrees, with edges that are straight in those.
  explicit Measure(const QgsCoordinateReferenceSystem& crs);

  [[nodiscard]] double areaOf(const Polygon& polygon) const;
  /// Its area, or else its length, or else its points. What overlaps counts twice.
  [[nodiscard]] Magnitude magnitudeOf(const Target& target) const;

 private:
  [[nodiscard]] double sizeOf(const QgsGeometry& geometry) const;

  std::optional<std::pair<double, double>> semiAxes_;
};

}  // namespace rectcover::host
