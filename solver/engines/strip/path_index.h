#pragma once

#include <cstddef>
#include <vector>

#include "solver/engines/strip/fit.h"
#include "solver/engines/strip/path.h"
#include "solver/engines/strip/uncarried.h"
#include "solver/geometry/box_tree.h"

namespace rectcover::strip {

/// Answers which points a stretch of a path has, and which stretches a page holds.
///
/// Pages repeat `overlap` of route if every piece of that length lies whole on one of them. So a
/// page "carries" a place if it holds the path from there for `overlap`, or to the end of the part.
class PathIndex {
 public:
  /// Keeps a reference to the path.
  PathIndex(const Path& path, double overlap);

  [[nodiscard]] const Path& path() const { return path_; }
  [[nodiscard]] double overlap() const { return overlap_; }
  /// What a page must hold to carry these places, which lie in one part.
  [[nodiscard]] Section withOverlap(Section places) const;
  /// Adds points that have the same convex hull as withOverlap(places), its start first.
  void collect(Section places, std::vector<Point>& points) const;
  [[nodiscard]] ConvexHull hullWith(const ConvexHull& held, Section places) const;

  /// The places whose own points lie in the rectangle, in order.
  /// Given `open`, it may leave out those that are not in there.
  [[nodiscard]] std::vector<Section> within(const Rectangle& rectangle,
                                            const Uncarried* open = nullptr) const;
  [[nodiscard]] std::vector<Section> carriedBy(const Rectangle& room) const;
  [[nodiscard]] std::vector<Section> carriedBy(const Pose& pose, const Window& window) const;

 private:
  /// Some vertices in a row, within one part.
  struct Block {
    std::size_t first = 0;
    std::size_t last = 0;
    std::vector<Point> outline;  ///< Their convex hull.
  };
  static std::vector<Block> blocksOf(const Path& path);
  static std::vector<Box> boundsOfAll(const std::vector<Block>& blocks);

  const Path& path_;
  double overlap_;
  std::vector<Block> blocks_;
  BoxTree tree_;
};

}  // namespace rectcover::strip
