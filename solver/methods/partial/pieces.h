#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "solver/base/stock.h"
#include "solver/geometry/fence.h"
#include "solver/geometry/pixels.h"
#include "solver/methods/search/best_part.h"

namespace rectcover::partial {

/// A rectangle, and the part of it in which the target counts as covered.
struct Piece {
  std::size_t shape = 0;
  Box box;
  Box served;
};
using Pieces = std::vector<Piece>;
using BestPart = search::BestPart<Placements>;

/// Where rectangles may stand, and what each then serves.
struct PieceRules {
  /// As near to this place as the extent and the pixels allow.
  [[nodiscard]] Piece pieceAt(std::size_t shape, Point lowerLeft) const {
    const OrientedSize& size = stock.shapes()[shape];
    Point low = pixels ? snapped(lowerLeft, *pixels) : lowerLeft;
    low = {std::max(std::min(low.x, extent.x1 - size.width), extent.x0),
           std::max(std::min(low.y, extent.y1 - size.height), extent.y0)};
    Box box{low.x, low.y, low.x + size.width, low.y + size.height};
    if (fence) box = fence->movedIn(box);
    return {shape, box, servedBy(box, insets[shape])};
  }
  [[nodiscard]] Piece pieceAround(std::size_t shape, Point centre) const {
    const OrientedSize& size = stock.shapes()[shape];
    return pieceAt(shape, {centre.x - size.width / 2, centre.y - size.height / 2});
  }
  [[nodiscard]] Piece moved(const Piece& piece, Point by) const {
    return pieceAt(piece.shape, {piece.box.x0 + by.x, piece.box.y0 + by.y});
  }
  /// A side on the extent's edge loses nothing.
  [[nodiscard]] Box servedBy(const Box& box, Point inset) const {
    const Box core = grown(extent, -slack);
    return {box.x0 + (box.x0 > core.x0 ? inset.x : 0) - slack,
            box.y0 + (box.y0 > core.y0 ? inset.y : 0) - slack,
            box.x1 - (box.x1 < core.x1 ? inset.x : 0) + slack,
            box.y1 - (box.y1 < core.y1 ? inset.y : 0) + slack};
  }

  [[nodiscard]] std::size_t shapes() const { return stock.shapes().size(); }
  [[nodiscard]] std::size_t shapeOf(const Placement& placement) const {
    return static_cast<std::size_t>(&stock.shapeOf(placement) - stock.shapes().data());
  }
  [[nodiscard]] std::size_t rowOf(std::size_t shape) const { return stock.shapes()[shape].row; }
  [[nodiscard]] double priceOf(std::size_t shape) const { return stock.price(rowOf(shape)); }
  [[nodiscard]] double priceOf(const Pieces& pieces) const {
    double price = 0;
    for (const Piece& piece : pieces) price += priceOf(piece.shape);
    return price;
  }
  [[nodiscard]] Placements layoutOf(const Pieces& pieces) const {
    Placements layout;
    layout.reserve(pieces.size());
    for (const Piece& piece : pieces)
      layout.push_back(placed(stock.shapes()[piece.shape], piece.box));
    return layout;
  }

  Stock stock;                ///< At full sizes, without the locked rectangles.
  std::vector<Point> insets;  ///< For each of its shapes.
  double slack = 0;
  Box extent = kPlane;
  std::optional<Fence> fence = {};
  std::optional<Lattice> pixels = {};
  std::vector<Box> fixed = {};  ///< What the locked rectangles serve.
};

}  // namespace rectcover::partial
