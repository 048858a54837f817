#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rectcover/demands.h"
#include "solver/base/stock.h"
#include "solver/geometry/fence.h"
#include "solver/model/frame.h"
#include "solver/model/overlaps.h"

namespace rectcover {

/// What the goal counts for each row, as whole numbers of one unit where the costs allow it, so
/// that bounds can be rounded up.
struct Prices {
  std::vector<double> ofRow;
  double unit = 1;
};
Prices pricesOf(const Problem& problem);

/// Gives a problem with footprints a size for each, and a start of those that are locked.
Problem withFootprintsAsStock(Problem problem);

/// A valid problem as every engine takes it, with all coordinates in the frame. The target is not
/// part of it, so an engine may copy it and set another engine to work on a part.
struct NormalisedProblem {
  /// The problem's features, weights and footprints must outlive this.
  explicit NormalisedProblem(const Problem& problem);

  /// Whether a rectangle of these sides can stay within the extent.
  [[nodiscard]] bool fits(double width, double height) const;
  /// The sizes, each way up that is allowed and fits, less `loss`.
  [[nodiscard]] Stock stock(const Stock::Loss& loss = {}) const;
  /// The same without the locked rectangles.
  [[nodiscard]] Stock freeStock(const Stock::Loss& loss = {}) const;
  [[nodiscard]] Overlaps overlaps() const { return {demands, sizes, quarterTurns}; }
  [[nodiscard]] bool isInPart() const { return budget || coverage < 1; }
  [[nodiscard]] Point sidesOf(const Placement& placement) const;
  /// The locked rectangles just as they were given, and then these, for a Result.
  [[nodiscard]] Placements restored(const Placements& layout) const;

  Frame frame;
  Box bounds;  ///< Of the target.
  double tolerance;
  Goal goal;
  std::vector<Size> sizes;           ///< Those that fit in no way have a count of 0.
  std::vector<std::size_t> leftOut;  ///< The rows that do not fit each way up that is allowed.
  Prices prices;
  /// Its whole features stay on the map. An extent that lies askew has become `fence`.
  Demands demands;
  std::optional<Fence> fence;
  std::optional<Box> wish;  ///< An upright extent, strict or not.
  Placements start;         ///< Unlocked, at the stock's exact sizes and on the pixels.
  Placements locked;
  bool quarterTurns;
  bool tidyRows;
  bool wantProof;
  bool wantPartial;
  std::string unit;
  /// The most that the unlocked rectangles may cost, in prices. If there is one, the largest share
  /// is sought, and else the lowest price that reaches `coverage`.
  std::optional<double> budget;
  double coverage;
  /// These three stay on the map. The features are those that are whole or have weights, if any.
  std::span<const Target> features;
  std::span<const double> weights;
  std::span<const Footprint> footprints;  ///< Each is a row of the stock, with a count of 1.
  bool inDegrees;

 private:
  void placeExtent(const Extent& extent);
  void placeStart(Placement placement);

  Placements lockedAsGiven_;
};

/// No cover by the problem's limited stock keeps a wider margin, at any angle.
double widestConceivableMargin(const std::vector<Size>& sizes, const std::optional<Box>& extent,
                               double tolerance);

}  // namespace rectcover
