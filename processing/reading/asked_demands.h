// The margin, the overlaps and whole features, as the user asks for them.
#pragma once

#include <span>

#include "processing/base/feature_values.h"
#include "rectcover/demands.h"

namespace rectcover::host {

/// Lengths are on the map, in the working CRS.
struct AskedDemands {
  double margin = 0;
  double overlap = 0;
  Laps laps = {};
  bool keepsWhole = false;
  bool inExtent = false;      ///< Margin and overlap end at a strict extent.
  double overlapOnPaper = 0;  ///< At 1:1. Times the scale, it takes the place of `overlap`.

  /// Along the layout's width and height: lengths, or shares.
  [[nodiscard]] Point overlaps() const {
    return {laps.x.value_or(overlap), laps.y.value_or(overlap)};
  }
  void setOverlaps(Point overlaps);
  [[nodiscard]] bool hasOverlap() const { return overlaps() != Point(); }
  [[nodiscard]] bool hasLengths() const { return margin > 0 || (hasOverlap() && !laps.areShares); }
  [[nodiscard]] bool hasAny() const { return margin > 0 || hasOverlap() || keepsWhole; }
  /// `slack` widens the margin. The features must outlive the result.
  [[nodiscard]] Demands forSolver(double slack, std::span<const Target> features) const;
};

/// The parameters OVERLAP_UNIT, SEAMS_ONLY and KEEP_WHOLE, which hold for every target.
class DemandOptions {
 public:
  DemandOptions() = default;
  /// `pixels` are those of RASTER, if there is one.
  explicit DemandOptions(const Run& run, const std::optional<Lattice>& pixels = {});

  /// Uses only the labels of `run`, and so is safe on any thread.
  [[nodiscard]] AskedDemands with(const TargetValues& values, const Run& run) const;
  /// Throws if an overlap that is no share leaves nothing of a rectangle with these sides.
  void requireRoom(const AskedDemands& demands, const Size& size, const Run& run) const;

 private:
  AskedDemands shared_;
  Point unit_{1, 1};  ///< The length of a pixel on each axis, if overlaps are given in those.
};

}  // namespace rectcover::host
