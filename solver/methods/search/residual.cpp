#include "solver/methods/search/residual.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <mutex>
#include <utility>

#include "solver/geometry/box_tree.h"
#include "solver/geometry/pixels.h"

namespace rectcover::search {
namespace {

/// What more rectangles than this leave bare is worked out half by half.
constexpr std::size_t kMostCoversAtOnce = 256;
/// The work of a question about so many, which have an index.
constexpr std::int64_t kIndexedWork = 4;

/// A side of what is bare, the side of a cover that it faces, and the way from that to it.
struct FacingSides {
  double Box::*bare;
  double Box::*cover;
  double sign;
};
constexpr std::array<FacingSides, 4> kCoverSides{{{&Box::x0, &Box::x1, 1},
                                                  {&Box::x1, &Box::x0, -1},
                                                  {&Box::y0, &Box::y1, 1},
                                                  {&Box::y1, &Box::y0, -1}}};

}  // namespace

/// For many fixed rectangles: where they are, and the pieces of the region that they leave bare.
struct Residual::FixedIndex {
  std::once_flag isBuilt;
  std::optional<BoxTree> fixed;
  std::vector<Box> pieces;
  std::optional<BoxTree> held;               ///< Of the region's bounds in each piece.
  std::array<std::vector<double>, 4> sides;  ///< Sorted, in the order of kCoverSides.
};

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
  if (part.fixed_.size() > kMostCoversAtOnce) part.index_ = std::make_shared<FixedIndex>();
  return part;
}

Residual Residual::withMargin(double margin) const {
  Residual other = *this;
  other.region_ = region_.withMargin(margin);
  if (index_) other.index_ = std::make_shared<FixedIndex>();
  return other;
}

const Residual::FixedIndex& Residual::index() const {
  FixedIndex& index = *index_;
  std::call_once(index.isBuilt, [&] {
    index.fixed.emplace(fixed_);
    std::vector<Box> held;
    const auto keep = [&](const Box& piece) {
      const Box bounds = region_.boundsWithin(piece);
      if (isEmpty(bounds)) return;
      index.pieces.push_back(piece);
      held.push_back(bounds);
    };
    collectInHalves(intersection(window_, region_.bounds()), fixed_, keep);
    index.held.emplace(held);
    for (std::size_t i = 0; i < kCoverSides.size(); ++i) {
      for (const Box& box : fixed_) index.sides[i].push_back(box.*kCoverSides[i].cover);
      std::ranges::sort(index.sides[i]);
    }
  });
  return index;
}

std::vector<Box> Residual::fixedNear(const Box& box) const {
  const Box reach = grown(box, 2 * slack_);
  const auto isNear = [&](const Box& other) { return meets(other, reach); };
  std::vector<Box> near;
  if (index_) {
    index().fixed->forEach(isNear, [&](std::size_t i) { near.push_back(fixed_[i]); });
  } else {
    std::ranges::copy_if(fixed_, std::back_inserter(near), isNear);
  }
  return near;
}

std::int64_t Residual::workOfQuestion() const {
  return index_ ? kIndexedWork : 1 + std::ssize(fixed_) / 20;
}

Box Residual::boundsWithin(const Box& box) const {
  const Box near = intersection(box, window_);
  if (isEmpty(near)) return kNoBox;
  return index_ ? boundsByIndex(near) : bare(near, fixed_).bounds;
}

double Residual::sideWithin(const Box& box, double Box::*side) const {
  if (fixed_.empty() && !snap_) return region_.sideWithin(intersection(box, window_), side);
  return boundsWithin(box).*side;
}

Box Residual::boundsByIndex(const Box& box) const {
  const FixedIndex& known = index();
  const Box reach = grown(box, slack_);
  Box found = kNoBox;
  known.held->forEach(
      [&](const Box& held) {
        if (contains(box, held)) found = hull(found, held);
        return meets(held, reach) && !contains(found, held);
      },
      [&](std::size_t piece) {
        found = hull(found, region_.boundsWithin(intersection(box, known.pieces[piece])));
      });
  if (isEmpty(found)) return found;
  // The slack is given back as in bare().
  for (std::size_t i = 0; i < kCoverSides.size(); ++i) {
    double& side = found.*kCoverSides[i].bare;
    const auto reached = [&](double cover) { return cover + kCoverSides[i].sign * slack_; };
    const auto cover = std::ranges::lower_bound(known.sides[i], side, {}, reached);
    if (cover != known.sides[i].end() && reached(*cover) == side) side = *cover;
  }
  return snappedOut(found);
}

Residual::Bare Residual::bare(const Box& box, std::span<const Box> covers, bool filled,
                              double thickness, const Region::Nearby* nearby) const {
  Bare found;
  collectInHalves(box, covers, [&](const Box& open) {
    const Box piece = filled ? open : region_.boundsWithin(open, nearby);
    if (isEmpty(piece)) return;
    found.bounds = hull(found.bounds, piece);
    found.measure += measureOf(piece, thickness);
  });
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

bool Residual::leavesBare(const Box& box, std::span<const Box> covers) const {
  bool found = false;
  Budget uncounted;
  collectInHalves(box, covers,
                  [&](const Box& open) { found = found || region_.pointIn(open, uncounted); });
  return found;
}

/// Each piece that collectBare() cuts off meets all later covers, so many are first split in space.
template <typename Visit>
void Residual::collectInHalves(const Box& box, std::span<const Box> covers,
                               const Visit& visit) const {
  if (covers.size() <= kMostCoversAtOnce) {
    return collectBare(box, covers, visit);
  }
  const auto meeting = [&](const Box& part) {
    std::vector<Box> kept;
    std::ranges::copy_if(covers, std::back_inserter(kept),
                         [&](const Box& cover) { return meets(grown(cover, slack_), part); });
    return kept;
  };
  std::vector<Box> inBox = meeting(box);
  if (inBox.size() < covers.size()) return collectInHalves(box, inBox, visit);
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
    return collectBare(box, covers, visit);
  }
  for (const auto& [half, own] : halves) collectInHalves(half, own, visit);
}

template <typename Visit>
void Residual::collectBare(Box box, std::span<const Box> covers, const Visit& visit) const {
  for (std::size_t i = 0; i < covers.size(); ++i) {
    const Box cover = grown(covers[i], slack_);
    if (!meets(cover, box)) continue;
    const auto rest = covers.subspan(i + 1);
    if (box.x0 < cover.x0) {
      collectBare({box.x0, box.y0, cover.x0, box.y1}, rest, visit);
      box.x0 = cover.x0;
    }
    if (cover.x1 < box.x1) {
      collectBare({cover.x1, box.y0, box.x1, box.y1}, rest, visit);
      box.x1 = cover.x1;
    }
    if (box.y0 < cover.y0) {
      collectBare({box.x0, box.y0, box.x1, cover.y0}, rest, visit);
    }
    if (box.y1 <= cover.y1) return;
    box.y0 = cover.y1;
  }
  visit(box);
}

Box Residual::boxAt(double x, double y, double width, double height) const {
  const Point low = snap_ ? snapped({x, y}, *snap_) : Point{x, y};
  return {low.x, low.y, low.x + width, low.y + height};
}

Box Residual::snappedOut(const Box& box) const {
  return snap_ ? rectcover::snappedOut(box, *snap_, slack_ / 2) : box;
}

}  // namespace rectcover::search
