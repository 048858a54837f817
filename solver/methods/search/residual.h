#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "rectcover/box.h"
#include "rectcover/solver.h"
#include "solver/geometry/fence.h"
#include "solver/geometry/region.h"

namespace rectcover::search {

/// What a search must cover: a window of the region, less what fixed rectangles cover already.
class Residual {
 public:
  /// A rectangle counts as covering what lies within `slack` of it, so that exact fits hold.
  Residual(Region region, double slack, std::optional<Lattice> snap = {},
           std::optional<Fence> fence = {});

  /// The part of this region inside `window` and outside `fixed`.
  [[nodiscard]] Residual within(const Box& window, std::span<const Box> fixed = {}) const;
  [[nodiscard]] Residual withMargin(double margin) const;

  [[nodiscard]] const Region& region() const { return region_; }
  [[nodiscard]] double slack() const { return slack_; }
  [[nodiscard]] const std::optional<Lattice>& snap() const { return snap_; }
  [[nodiscard]] const std::optional<Fence>& fence() const { return fence_; }
  /// Whether the rectangle keeps to the fence, if there is one.
  [[nodiscard]] bool admits(const Placement& placement) const {
    return !fence_ || fence_->holds(placement.box);
  }
  [[nodiscard]] bool admits(std::span<const Placement> layout) const;
  [[nodiscard]] const Box& window() const { return window_; }
  [[nodiscard]] const std::vector<Box>& fixed() const { return fixed_; }
  /// Those that may cover something in the box.
  [[nodiscard]] std::vector<Box> fixedNear(const Box& box) const;

  /// Bounds the region in `box`, fixed rectangles taken off.
  [[nodiscard]] Box boundsWithin(const Box& box) const;
  [[nodiscard]] Box bounds() const { return boundsWithin(kPlane); }
  /// One side of boundsWithin(), which is mostly quicker to find.
  [[nodiscard]] double sideWithin(const Box& box, double Box::*side) const;
  /// What one of these questions costs, in Budget units.
  [[nodiscard]] std::int64_t workOfQuestion() const;

  struct Bare {
    Box bounds = kNoBox;
    Box unsnapped = kNoBox;  ///< Snapping may move `bounds` off a line that lies on a pixel's edge.
    double measure = 0;      ///< The pieces' boxes summed by measureOf().
  };
  /// What `covers` leave bare of the region in `box`; the caller includes the fixed rectangles.
  /// `filled` promises that the region holds the whole box, which saves asking it.
  [[nodiscard]] Bare bare(const Box& box, std::span<const Box> covers, bool filled = false,
                          double thickness = 0, const Region::Nearby* nearby = nullptr) const;
  /// Whether that is anything, which is quicker to find.
  [[nodiscard]] bool leavesBare(const Box& box, std::span<const Box> covers) const;

  /// An area in which lines and points weigh something too.
  static double measureOf(const Box& box, double thickness) {
    return (box.width() + thickness) * (box.height() + thickness);
  }
  /// A rectangle with its lower left corner here, or on the nearest point of the lattice.
  [[nodiscard]] Box boxAt(double x, double y, double width, double height) const;
  /// The smallest box of whole pixels around this one, if there is a lattice.
  [[nodiscard]] Box snappedOut(const Box& box) const;

 private:
  struct FixedIndex;

  /// It is built when it is first needed.
  [[nodiscard]] const FixedIndex& index() const;
  [[nodiscard]] Box boundsByIndex(const Box& box) const;
  /// Both cut what the covers leave of the box into pieces, and visit each.
  template <typename Visit>
  void collectInHalves(const Box& box, std::span<const Box> covers, const Visit& visit) const;
  template <typename Visit>
  void collectBare(Box box, std::span<const Box> covers, const Visit& visit) const;

  Region region_;
  double slack_;
  std::optional<Lattice> snap_;
  std::optional<Fence> fence_;
  Box window_ = kPlane;
  std::vector<Box> fixed_;
  std::shared_ptr<FixedIndex> index_;  ///< Null if they are few.
};

}  // namespace rectcover::search
