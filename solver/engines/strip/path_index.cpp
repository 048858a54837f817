#include "solver/engines/strip/path_index.h"

#include <algorithm>
#include <cmath>

#include "rectcover/target.h"

namespace rectcover::strip {
namespace {

constexpr std::size_t kBlockSegments = 64;

}  // namespace

PathIndex::PathIndex(const Path& path, double overlap)
    : path_(path), overlap_(overlap), blocks_(blocksOf(path)), tree_(boundsOfAll(blocks_)) {}

std::vector<PathIndex::Block> PathIndex::blocksOf(const Path& path) {
  std::vector<Block> blocks;
  for (const Section& part : path.parts) {
    const std::size_t end = path.vertexAt(part.to);
    std::size_t first = path.vertexAt(part.from);
    do {
      const std::size_t last = std::min(end, first + kBlockSegments);
      const auto points = std::span(path.points).subspan(first, last - first + 1);
      blocks.push_back({first, last, ConvexHull().with(points).vertices()});
      first = last;
    } while (first < end);
  }
  return blocks;
}

std::vector<Box> PathIndex::boundsOfAll(const std::vector<Block>& blocks) {
  std::vector<Box> bounds;
  bounds.reserve(blocks.size());
  for (const Block& block : blocks) bounds.push_back(boundsOfPath(block.outline));
  return bounds;
}

Section PathIndex::withOverlap(Section places) const {
  return {places.from, std::min(places.to + overlap_, path_.partAt(places.from).to)};
}

void PathIndex::collect(Section places, std::vector<Point>& points) const {
  const Section held = withOverlap(places);
  points.push_back(path_.pointAt(held.from));
  points.push_back(path_.pointAt(held.to));
  const std::size_t last = path_.vertexAt(held.to);
  std::size_t next = path_.vertexAt(held.from) + 1;
  auto block = std::ranges::lower_bound(blocks_, next, {}, &Block::first);
  while (next <= last) {
    if (block != blocks_.end() && block->first == next && block->last <= last) {
      points.insert(points.end(), block->outline.begin(), block->outline.end());
      next = block++->last;
    } else {
      points.push_back(path_.points[next++]);
    }
  }
}

ConvexHull PathIndex::hullWith(const ConvexHull& held, Section places) const {
  std::vector<Point> points;
  collect(places, points);
  return held.with(points);
}

std::vector<Section> PathIndex::within(const Rectangle& rectangle, const Uncarried* open) const {
  const Box bounds = boxInFrame(rectangle, 0);
  std::vector<std::size_t> near;
  tree_.forEach([&](const Box& box) { return meets(box, bounds); },
                [&](std::size_t index) { near.push_back(index); });
  std::ranges::sort(near);

  std::vector<Section> sections;
  const auto add = [&](double from, double to) {
    if (sections.empty() || sections.back().to < from) sections.push_back({from, to});
    sections.back().to = to;
  };
  const Point axis = rotated(Point{1, 0}, rectangle.angle);
  const std::vector<double>& places = path_.places;
  for (const std::size_t index : near) {
    const Block& block = blocks_[index];
    if (open != nullptr && !open->meets({places[block.first], places[block.last]})) continue;
    Box seen = kNoBox;
    for (const Point& point : block.outline) seen = hull(seen, boxOf(seenAlong(point, axis)));
    if (contains(rectangle.box, seen)) {
      add(places[block.first], places[block.last]);
    } else if (meets(rectangle.box, seen)) {
      for (std::size_t i = block.first; i < block.last; ++i) {
        const auto shares = sectionWithin(seenAlong(path_.points[i], axis),
                                          seenAlong(path_.points[i + 1], axis), rectangle.box);
        if (!shares) continue;
        add(std::lerp(places[i], places[i + 1], shares->from),
            std::lerp(places[i], places[i + 1], shares->to));
      }
    }
  }
  return sections;
}

std::vector<Section> PathIndex::carriedBy(const Pose& pose, const Window& window) const {
  const Window loose = window.grownBy(window.play);
  return carriedBy(rectangleAt(pose, loose.width, loose.height));
}

std::vector<Section> PathIndex::carriedBy(const Rectangle& room) const {
  std::vector<Section> carried = within(room);
  for (Section& section : carried) {
    if (section.to < path_.partAt(section.from).to) section.to -= overlap_;
  }
  std::erase_if(carried, [](const Section& section) { return section.length() < 0; });
  return carried;
}

}  // namespace rectcover::strip
