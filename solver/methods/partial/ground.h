#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solver/base/random.h"
#include "solver/geometry/box_tree.h"
#include "solver/geometry/region.h"
#include "solver/methods/partial/summed_tiles.h"
#include "solver/methods/partial/worth_tree.h"

namespace rectcover::partial {

struct GroundParameters {
  double cellsPerSide = 40;
};

/// Something that counts only if it lies whole in one rectangle.
struct Item {
  Box box;
  double worth = 0;
};

/// The worth with each item as a point at its centre.
Worth withCentres(Worth worth, std::span<const Item> items);

/// What there is to gain, as the searches ask for it: what a box adds to some others.
class Ground {
 public:
  /// `region` holds the worth, but not the items. No rectangle has longer sides than `longest`.
  Ground(const Worth& worth, std::vector<Item> items, Region region, Point longest, Budget& budget);

  [[nodiscard]] double gainOf(const Box& box, std::span<const Box> others, WorkMeter& meter) const;
  /// Much quicker, but blurred by a small part of a side.
  [[nodiscard]] double roughGainOf(const Box& box, std::span<const Box> others,
                                   WorkMeter& meter) const;
  /// Bounds what the box adds.
  [[nodiscard]] Box boundsOfGain(const Box& box, std::span<const Box> others) const;
  /// Places at which there may be something to gain, in random order.
  [[nodiscard]] const std::vector<Point>& spots() const { return spots_; }
  [[nodiscard]] const Box& bounds() const { return bounds_; }

 private:
  template <typename Visit>
  void forEachItemGained(const Box& box, std::span<const Box> others, WorkMeter& meter,
                         Visit visit) const;
  void drawSpots(const Worth& worth);

  WorthTree tree_;
  Region region_;
  std::vector<Item> items_;
  BoxTree itemTree_;
  std::optional<SummedTiles> tiles_;
  /// Where the items are too many to count each time, they are in the tiles, and a rectangle loses
  /// this much on each side for them.
  std::optional<Point> itemInset_;
  std::vector<Point> spots_;
  Box bounds_;
};

}  // namespace rectcover::partial
