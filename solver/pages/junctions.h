#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solver/geometry/box_tree.h"
#include "solver/pages/trails.h"

namespace rectcover {

/// Where trails touch or cross each other, give or take a slip.
class Junctions {
 public:
  /// Keeps a reference to the trails. `side` is the shorter side of a page. The answers mean
  /// nothing once the budget is stopped.
  Junctions(const Trails& trails, double side, const Budget& budget);

  /// Whether the trail starts or ends on a longer one, away from that one's ends.
  [[nodiscard]] bool isBranch(std::size_t trail) const;
  /// Whether they form a mesh, as streets do, or a bush with no main line, as a river basin does.
  [[nodiscard]] bool formNetwork() const;

 private:
  /// A few vertices in a row.
  struct Snippet {
    std::size_t trail = 0;
    std::span<const Point> points;
  };
  static std::vector<Snippet> snippetsOf(const Trails& trails);
  static std::vector<Box> boundsOfAll(const std::vector<Snippet>& snippets);
  [[nodiscard]] bool isShorter(std::size_t trail, std::size_t other) const;
  [[nodiscard]] std::size_t touchingPairs(std::size_t enough) const;

  const Trails& trails_;
  double side_;
  Budget budget_;
  std::vector<Snippet> snippets_;
  BoxTree tree_;
};

}  // namespace rectcover
