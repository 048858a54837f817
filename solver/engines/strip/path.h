// A route as one list of points, each with its place: the distance travelled up to it.
#pragma once

#include <cstddef>
#include <vector>

#include "solver/geometry/plane.h"
#include "solver/pages/trails.h"

namespace rectcover::strip {

struct Path {
  std::vector<Point> points;
  std::vector<double> places;  ///< Rising strictly. A gap takes up a little room.
  std::vector<Section> parts;  ///< The unbroken ones, from vertex to vertex. Some may be points.

  /// Adds a point to the last part, unless it lies no further on.
  void extend(Point point, double place);
  void startPart(Point point, double place);
  /// Copies a section of another path as a part that begins at the place `start`.
  void addPart(const Path& source, Section section, double start, bool backwards = false);

  /// The last vertex at or before the place.
  [[nodiscard]] std::size_t vertexAt(double place) const;
  [[nodiscard]] Point pointAt(double place) const;
  [[nodiscard]] const Section& partAt(double place) const;
};

/// The whole route. Slips between its lines are bridged.
class MeasuredPath {
 public:
  /// `side` is the shorter side of a page.
  MeasuredPath(const Trails& trails, double side);

  [[nodiscard]] const Path& path() const { return path_; }
  /// The length of the lines up to a place, without gaps and bridges.
  [[nodiscard]] double distanceAt(double place) const;
  [[nodiscard]] double longestBridge() const { return longestBridge_; }

 private:
  struct Skip {
    Section places;
    double before = 0;  ///< The length of all earlier ones.
  };
  Path path_;
  std::vector<Skip> skips_;
  double longestBridge_ = 0;
};

/// Leaves out what runs again, either way, through the very vertices of an earlier stretch, except
/// for what the `overlap` needs at its ends. Places are kept.
Path withoutRepeats(const Path& path, double overlap);

/// Leaves out vertices while the point at each place moves by at most `tolerance`. Returns the
/// most that one did move.
double simplify(Path& path, double tolerance);

}  // namespace rectcover::strip
