#include "solver/verify/cover/bare_cells.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "rectcover/box.h"

namespace rectcover::cover_check {
namespace {

constexpr std::size_t kSampleSize = 9;

struct Axis {
  double Box::*low;
  double Box::*high;
};
constexpr std::array<Axis, 2> kAxes{{{&Box::x0, &Box::x1}, {&Box::y0, &Box::y1}}};

struct Cut {
  double at = 0;
  std::size_t crossed = std::numeric_limits<std::size_t>::max();
};

bool sharesArea(const Box& a, const Box& b) {
  return a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;
}

/// Takes off the end of the region that the box covers from side to side, if there is one.
void trim(Box& region, const Box& box) {
  if (box.y0 <= region.y0 && region.y1 <= box.y1) {
    if (box.x0 <= region.x0) {
      region.x0 = box.x1;
    } else if (region.x1 <= box.x1) {
      region.x1 = box.x0;
    }
  } else if (box.x0 <= region.x0 && region.x1 <= box.x1) {
    if (box.y0 <= region.y0) {
      region.y0 = box.y1;
    } else if (region.y1 <= box.y1) {
      region.y1 = box.y0;
    }
  }
}

/// The median of the sample's sides that lie strictly inside the region.
Cut medianCut(const Box& region, std::span<const Box> sample, Axis axis) {
  std::array<double, 2 * kSampleSize> sides{};
  std::size_t count = 0;
  for (const Box& box : sample) {
    if (box.*axis.low > region.*axis.low) sides[count++] = box.*axis.low;
    if (box.*axis.high < region.*axis.high) sides[count++] = box.*axis.high;
  }
  if (count == 0) return {};
  std::nth_element(sides.data(), sides.data() + count / 2, sides.data() + count);
  Cut cut{sides[count / 2], 0};
  for (const Box& box : sample) {
    if (box.*axis.low < cut.at && cut.at < box.*axis.high) ++cut.crossed;
  }
  return cut;
}

class Subdivision {
 public:
  explicit Subdivision(const std::function<bool(const Box&)>& visit) : visit_(visit) {}

  bool search(Box region, std::span<Box> boxes, std::size_t firstAxis) {
    // Trimming spares most of the cuts, but on a long chain of boxes it would take a pass for each.
    for (int pass = 0;; ++pass) {
      const Box before = region;
      const bool trimming = pass == 0 || boxes.size() <= kSampleSize;
      std::size_t kept = 0;
      for (Box& box : boxes) {
        if (!sharesArea(box, region)) continue;
        if (contains(box, region)) return false;
        if (trimming) trim(region, box);
        std::swap(box, boxes[kept++]);
      }
      boxes = boxes.first(kept);
      if (region == before) break;
    }
    if (boxes.empty()) return visit_(region);

    // Each box that is left has a side inside the region, so one of the axes has a cut.
    const std::span<const Box> sample = sampleOf(boxes);
    const Cut first = medianCut(region, sample, kAxes[firstAxis]);
    const Cut second = medianCut(region, sample, kAxes[1 - firstAxis]);
    const bool takeFirst = first.crossed <= second.crossed;
    const std::size_t axis = takeFirst ? firstAxis : 1 - firstAxis;
    Box low = region;
    Box high = region;
    low.*kAxes[axis].high = high.*kAxes[axis].low = takeFirst ? first.at : second.at;
    return search(low, boxes, 1 - axis) || search(high, boxes, 1 - axis);
  }

 private:
  /// Scattered picks, so that boxes listed row by row do not yield a single column.
  std::span<const Box> sampleOf(std::span<Box> boxes) {
    if (boxes.size() <= kSampleSize) return boxes;
    for (std::size_t i = 0; i < kSampleSize; ++i) {
      scatter_ = scatter_ * 6364136223846793005U + 1;
      std::swap(boxes[i], boxes[i + (scatter_ >> 32U) % (boxes.size() - i)]);
    }
    return boxes.first(kSampleSize);
  }

  const std::function<bool(const Box&)>& visit_;
  std::uint64_t scatter_ = 1;
};

}  // namespace

bool findBareCell(const Box& frame, std::vector<Box>& boxes,
                  const std::function<bool(const Box&)>& visit) {
  const auto isFlat = [](const Box& box) { return !(box.x0 < box.x1 && box.y0 < box.y1); };
  std::erase_if(boxes, isFlat);
  return !isFlat(frame) && Subdivision(visit).search(frame, boxes, 0);
}

}  // namespace rectcover::cover_check
