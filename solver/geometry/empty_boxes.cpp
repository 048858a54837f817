#include "solver/geometry/empty_boxes.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "rectcover/box.h"

namespace rectcover {
namespace {

bool hasArea(const Box& box) { return box.x0 < box.x1 && box.y0 < box.y1; }

/// Adds the largest of the pieces that the cut boxes keep beyond one side of a rectangle, where
/// their `facing` side then lies `at`. Only a box that ends there too can contain such a piece.
void addPiecesBeyond(double Box::*facing, double at, const std::vector<Box>& cut,
                     const std::vector<Box>& touching, std::vector<Box>& open) {
  const auto first = static_cast<std::ptrdiff_t>(open.size());
  for (Box piece : cut) {
    piece.*facing = at;
    const auto holdsPiece = [&](const Box& box) { return contains(box, piece); };
    if (!hasArea(piece) || std::any_of(touching.begin(), touching.end(), holdsPiece) ||
        std::any_of(open.begin() + first, open.end(), holdsPiece)) {
      continue;
    }
    const auto liesInPiece = [&](const Box& box) { return contains(piece, box); };
    open.erase(std::remove_if(open.begin() + first, open.end(), liesInPiece), open.end());
    open.push_back(piece);
  }
}

}  // namespace

std::vector<Box> maximalEmptyBoxes(std::span<const Box> rectangles, const Box& frame,
                                   Budget& budget) {
  constexpr std::size_t kBoxesPerWork = 100;
  // From left to right, so that boxes which lie behind need not be looked at again.
  std::vector<Box> sorted(rectangles.begin(), rectangles.end());
  std::erase_if(sorted, [](const Box& box) { return !hasArea(box); });
  std::sort(sorted.begin(), sorted.end(), [](const Box& a, const Box& b) { return a.x0 < b.x0; });

  std::vector<Box> done;
  std::vector<Box> open;
  if (hasArea(frame)) open.push_back(frame);
  std::vector<Box> cut;
  std::vector<Box> touching;
  for (const Box& rectangle : sorted) {
    if (budget.stopped()) break;
    cut.clear();
    touching.clear();
    std::size_t kept = 0;
    for (const Box& box : open) {
      if (box.x1 < rectangle.x0) {
        done.push_back(box);
      } else if (hasArea(intersection(box, rectangle))) {
        cut.push_back(box);
      } else {
        if (meets(box, rectangle)) touching.push_back(box);
        open[kept++] = box;
      }
    }
    open.resize(kept);
    addPiecesBeyond(&Box::x1, rectangle.x0, cut, touching, open);
    addPiecesBeyond(&Box::x0, rectangle.x1, cut, touching, open);
    addPiecesBeyond(&Box::y1, rectangle.y0, cut, touching, open);
    addPiecesBeyond(&Box::y0, rectangle.y1, cut, touching, open);
    budget.spend(static_cast<std::int64_t>(1 + open.size() / kBoxesPerWork));
  }
  done.insert(done.end(), open.begin(), open.end());
  return done;
}

}  // namespace rectcover
