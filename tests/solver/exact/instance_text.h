// An instance as one line of numbers, as instances.py writes it. Each list starts with its length:
// the polygons, their rings and their points (x y), and then the sizes (width height).
#pragma once

#include <istream>
#include <stdexcept>

#include "rectcover/target.h"
#include "solver/base/instance.h"

namespace rectcover {

inline Instance readInstance(std::istream& in) {
  const auto length = [&] {
    std::size_t count = 0;
    if (!(in >> count)) throw std::runtime_error("expected the length of a list");
    return count;
  };
  Instance instance;
  instance.target.polygons.resize(length());
  for (Polygon& polygon : instance.target.polygons) {
    for (std::size_t rings = length(); rings > 0; --rings) {
      Ring& ring = polygon.shell.empty() ? polygon.shell : polygon.holes.emplace_back();
      ring.resize(length());
      for (Point& point : ring) in >> point.x >> point.y;
    }
  }
  instance.sizes.resize(length());
  for (Size& size : instance.sizes) in >> size.width >> size.height;
  if (!in) throw std::runtime_error("the instance is cut short");
  instance.tolerance = toleranceOf(instance.target);
  return instance;
}

}  // namespace rectcover
