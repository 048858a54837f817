#pragma once

#include <cstddef>
#include <vector>

#include "rectcover/pages.h"
#include "solver/geometry/box_tree.h"
#include "solver/geometry/plane.h"

namespace rectcover {

/// Sheets placed by hand rarely touch exactly. This share of a side is too little to matter.
inline constexpr double kHandSlack = 0.02;
/// What reaches this share of a sheet beyond its side goes on there.
inline constexpr double kJustBeyond = 1e-5;
inline constexpr std::array kSides{Up, Right, Down, Left};

/// The sheets in the common frame, in which most of them are upright. A sheet's own frame is that
/// of its printed page.
class SheetSet {
 public:
  SheetSet(const std::vector<Rectangle>& sheets, double commonAngle, const Budget& budget);

  [[nodiscard]] std::size_t size() const { return bounds_.size(); }
  /// In the common frame.
  [[nodiscard]] const std::vector<Box>& bounds() const { return bounds_; }
  /// The bounds, grown by the hand's slack.
  [[nodiscard]] const BoxTree& tree() const { return tree_; }
  [[nodiscard]] double shortestSide() const { return shortestSide_; }

  /// In its own frame.
  [[nodiscard]] const Box& box(std::size_t sheet) const { return boxes_[sheet]; }
  [[nodiscard]] bool isUpright(std::size_t sheet) const { return axes_[sheet] == Point{1, 0}; }
  [[nodiscard]] bool areParallel(std::size_t a, std::size_t b) const;
  [[nodiscard]] Point toOwn(std::size_t sheet, Point common) const {
    return seenAlong(common, axes_[sheet]);
  }
  [[nodiscard]] Point toCommon(std::size_t sheet, Point own) const {
    return seenAlong(own, {axes_[sheet].x, -axes_[sheet].y});
  }

  /// Visits the other sheets whose bounds touch this one's, give or take the hand's slack.
  template <typename Visit>
  void forEachNear(std::size_t sheet, Visit visit) const {
    tree_.forEach([&](const Box& box) { return meets(box, bounds_[sheet]); },
                  [&](std::size_t other) {
                    if (other != sheet) visit(other);
                  });
  }

 private:
  std::vector<Box> boxes_;
  std::vector<Point> axes_;
  std::vector<Box> bounds_;
  BoxTree tree_;
  double shortestSide_ = kInfinity;
};

/// A point as seen from one side of a box: x runs along the side from 0 to 1, from the left or from
/// the top, and y is how far it lies beyond the side, as a share of the box.
Point seenFromSide(const Box& box, Side side, Point point);
/// The other way round.
Point pointAtSide(const Box& box, Side side, Point seen);

}  // namespace rectcover
