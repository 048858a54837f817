// The bound by weighted points for targets with much area, where the points are all nodes of a
// raster. See docs/bounds.md.
#pragma once

#include <memory>
#include <vector>

#include "solver/methods/bound/kinds.h"
#include "solver/methods/raster/raster_lp.h"

namespace rectcover::bound {

struct RasterBoundParameters {
  bool enabled = true;
  /// It is tried where the area alone takes so many rectangles of one shape, or of several.
  double fewest = 600;
  double fewestMixed = 60;
  double rasterShareAhead = 0.92;
  double rasterShareBehind = 0.2;
  /// A ragged target gains most from a finer raster, and a compact one from more steps. It is
  /// compact if the bound by area is this share of a first cover's price.
  double leastCompact = 0.82;
  int raggedSteps = 300;
  int compactSteps = 600;
  int certificatesPerStage = 3;
  /// The shares' pace rises through a stage, so that the weights first move fast and then converge.
  float firstPace = 3;
  float lastPace = 15;
  /// Each sample moves the weights' average by this share, divided by the steps so far.
  float averagingLag = 8;
};

/// Solves the relaxation on ever finer rasters, and has the weights certified now and then. Each
/// stage starts afresh, since the solution before is no quicker a start. Deterministic.
class RasterBound {
 public:
  /// As for PointBound. No raster has much more than `mostNodes`. Each takes `steps`, and the
  /// finest then three times as many.
  RasterBound(const Instance& instance, std::vector<double> costs, double mostNodes,
              int steps = RasterBoundParameters().raggedSteps);

  void advance(Budget& budget);
  /// No cover costs less. It never falls.
  [[nodiscard]] double value() const { return value_; }
  /// Until the end of its first stage, its value says little about what it can reach.
  [[nodiscard]] bool hasSolvedOnce() const { return hasSolvedOnce_; }
  /// At once, if the target or the stock does not suit a raster.
  [[nodiscard]] bool finished() const { return finished_; }

 private:
  bool prepare();
  /// Takes a finer raster, or else more steps on the finest. False if neither is worth it.
  bool beginStage(Budget& budget);
  void step(Budget& budget);

  const Instance& instance_;
  std::vector<double> costs_;
  double mostNodes_;
  int usualSteps_;
  std::unique_ptr<SampleGrid> grid_;
  std::vector<Kind> kinds_;
  std::unique_ptr<raster::RasterLp> lp_;
  Point side_;          ///< Of the main kind, either way up.
  double perSide_ = 0;  ///< The next stage's nodes along it.
  double mostPerSide_ = 0;
  Span step_;
  int steps_ = 0;
  int stepsOfStage_ = 0;
  double value_ = 0;
  bool hasSolvedOnce_ = false;
  bool finished_ = false;
};

}  // namespace rectcover::bound
