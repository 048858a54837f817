// The route of a strip's book, as it lies on the pages that are printed.
#pragma once

#include "processing/book/book_plan.h"
#include "processing/book/ground_unit.h"
#include "rectcover/strip.h"

namespace rectcover::host::book {

/// Its distances are those of the solver, on the map, unless they are called ground distances.
class PartRoute {
 public:
  PartRoute(FollowedStrip strip, const BookPart& part);

  [[nodiscard]] const FollowedStrip& strip() const { return strip_; }
  /// The printed number of a page that the strip counts from 1.
  [[nodiscard]] qlonglong numberOf(std::size_t page) const { return numbers_[page - 1]; }
  /// In the CRS's unit.
  [[nodiscard]] double groundDistanceAt(double distance) const;
  [[nodiscard]] double distanceAt(double groundDistance) const;
  [[nodiscard]] Point pointAt(double distance) const;
  /// Points at most `step` apart on all of the route that lies in the box.
  [[nodiscard]] std::vector<Point> samplesIn(const Box& box, double step) const;

 private:
  FollowedStrip strip_;
  std::vector<qlonglong> numbers_;
  // In step, for each vertex of the route.
  std::vector<Point> points_;
  std::vector<double> distances_;
  std::vector<double> groundDistances_;
};

/// By part. Empty where the target has no lines, or they are not the route of those pages.
std::vector<std::optional<PartRoute>> routesOf(const BookPlan& plan, const Table& target,
                                               const QgsCoordinateTransformContext& context,
                                               Reporter& reporter);

}  // namespace rectcover::host::book
