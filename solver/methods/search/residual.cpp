#include "solver/methods/search/residual.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <utility>

#include "solver/geometry/pixels.h"

namespace rectcover::search {
namespace {

/// What more rectangles than this leave bare is worked out half by half.
constexpr std::size_t kMostCoversAtOnce = 256;

}  // namespace

Residual::Residual(Region region, double slack, std::optional<Lattice> snap,
                   std::optional<Fence> fence)
    : region_(std::move(region)), slack_(slack), snap_(snap), fence_(fence) {}

bool Residual::admits(std::span<const Placement> layout) const {
  return std::ranges::all_of(layout, [&](const Placement& one) { return admits(one); });
}

Residual Residual::within(const Box& window, std::span<const Box> fixed) const {
  Residual part(region_, slack_, snap_, fence_);
  part.window_ = intersection(window_, window);
  const Box reach = grown(part.window_, slack_);
  for (const std::span<const Box> boxes : {std::span<const Box>(fixed_), fixed}) {
    for (const Box& box : boxes) {
      if (meets(box, reach)) part.fixed_.push_back(box);
    }
  }
  return part;
}

Residual Residual::withMargin(double margin) const {
  Residual other = *this;
  other.region_ = region_.withMargin(margin);
  return other;
}

Box Residual::boundsWithin(const Box& box) const {
  const Box near = intersection(box, window_);
  return isEmpty(near) ? kNoBox : bare(near, fixed_).bounds;
}

Residual::Bare Residual::bare(const Box& box, std::span<const Box> covers, bool filled,
                              double thickness) const {
  Bare found;
  collectInHalves(box, covers, filled, thickness, found);
  if (isEmpty(found.bounds)) return found;
  // Give the slack back, so that rectangles placed against these bounds abut exactly.
  Box& bounds = found.bounds;
  for (const Box& cover : covers) {
    if (bounds.x0 == cover.x1 + slack_) bounds.x0 = cover.x1;
    if (bounds.x1 == cover.x0 - slack_) bounds.x1 = cover.x0;
    if (bounds.y0 == cover.y1 + slack_) bounds.y0 = cover.y1;
    if (bounds.y1 == cover.y0 - slack_) bounds.y1 = cover.y0;
  }
  found.unsnapped = std::exchange(bounds, snappedOut(bounds));
  return found;
}

/// Each piece that collectBare() cuts off meets all later covers, so many are first split in space.
void Residual::collectInHalves(const Box& box, std::span<const Box> covers, bool filled,
                               double thickness, Bare& found) const {
  if (covers.size() <= kMostCoversAtOnce) {
    return collectBare(box, covers, filled, thickness, found);
  }
  const auto meeting = [&](const Box& part) {
    std::vector<Box> kept;
    std::ranges::copy_if(covers, std::back_inserter(kept),
                         [&](const Box& cover) { return meets(grown(cover, slack_), part); });
    return kept;
  };
  std::vector<Box> inBox = meeting(box);
  if (inBox.size() < covers.size()) return collectInHalves(box, inBox, filled, thickness, found);
  Box centres = kNoBox;
  for (const Box& cover : covers) centres = hull(centres, boxOf(centreOf(cover)));
  const Point middle = centreOf(centres);
  Box low = box;
  Box high = box;
  if (centres.width() > centres.height()) {
    low.x1 = high.x0 = std::clamp(middle.x, box.x0, box.x1);
  } else {
    low.y1 = high.y0 = std::clamp(middle.y, box.y0, box.y1);
  }
  const std::array halves{std::pair{low, meeting(low)}, std::pair{high, meeting(high)}};
  if (std::max(halves[0].second.size(), halves[1].second.size()) == covers.size()) {
    return collectBare(box, covers, filled, thickness, found);
  }
  for (const auto& [half, own] : halves) collectInHalves(half, own, filled, thickness, found);
}

void Residual::collectBare(Box box, std::span<const Box> covers, bool filled, double thickness,
                           Bare& found) const {
  for (std::size_t i = 0; i < covers.size(); ++i) {
    const Box cover = grown(covers[i], slack_);
    if (!meets(cover, box)) continue;
    const auto rest = covers.subspan(i + 1);
    if (box.x0 < cover.x0) {
      collectBare({box.x0, box.y0, cover.x0, box.y1}, rest, filled, thickness, found);
      box.x0 = cover.x0;
    }
    if (cover.x1 < box.x1) {
      collectBare({cover.x1, box.y0, box.x1, box.y1}, rest, filled, thickness, found);
      box.x1 = cover.x1;
    }
    if (box.y0 < cover.y0) {
      collectBare({box.x0, box.y0, box.x1, cover.y0}, rest, filled, thickness, found);
    }
    if (box.y1 <= cover.y1) return;
    box.y0 = cover.y1;
  }
  const Box piece = filled ? box : region_.boundsWithin(box);
  if (isEmpty(piece)) return;
  found.bounds = hull(found.bounds, piece);
  found.measure += measureOf(piece, thickness);
}

Box Residual::boxAt(double x, double y, double width, double height) const {
  const Point low = snap_ ? snapped({x, y}, *snap_) : Point{x, y};
  return {low.x, low.y, low.x + width, low.y + height};
}

Box Residual::snappedOut(const Box& box) const {
  return snap_ ? rectcover::snappedOut(box, *snap_, slack_ / 2) : box;
}

}  // namespace rectcover::search
