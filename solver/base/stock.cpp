#include "solver/base/stock.h"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

namespace rectcover {

std::vector<Box> boxesOf(std::span<const Placement> layout) {
  std::vector<Box> boxes;
  boxes.reserve(layout.size());
  for (const Placement& placement : layout) boxes.push_back(placement.box);
  return boxes;
}

Box boundsOf(std::span<const Placement> layout) {
  Box bounds = kNoBox;
  for (const Placement& placement : layout) bounds = hull(bounds, placement.box);
  return bounds;
}

std::optional<std::vector<SizeClass>> sizeClassesOf(const Instance& instance,
                                                    std::span<const double> costs, std::size_t most,
                                                    unsigned ignoredBits) {
  const auto coarse = [&](double value) {
    return std::bit_cast<std::uint64_t>(value) >> ignoredBits;
  };
  std::map<std::array<std::uint64_t, 3>, std::size_t> places;
  std::vector<SizeClass> classes;
  for (std::size_t row = 0; row < instance.sizes.size(); ++row) {
    Size size = instance.sizes[row];
    if (size.count == 0U) continue;
    if (instance.quarterTurns && size.width < size.height) std::swap(size.width, size.height);
    const auto [place, isNew] = places.try_emplace(
        {coarse(size.width), coarse(size.height), coarse(costs[row])}, classes.size());
    if (places.size() > most) return std::nullopt;
    SizeClass& joined = isNew ? classes.emplace_back() : classes[place->second];
    joined.width = std::max(joined.width, size.width);
    joined.height = std::max(joined.height, size.height);
    joined.cost = std::min(joined.cost, costs[row]);
    joined.count += countOf(size);
    joined.rows.push_back(row);
  }
  return classes;
}

Stock::Stock(std::span<const Size> sizes, std::vector<double> prices, bool quarterTurns,
             const Filter& fits, const Loss& loss)
    : prices_(std::move(prices)) {
  for (std::size_t row = 0; row < sizes.size(); ++row) {
    const Size& size = sizes[row];
    left_.push_back(std::min(size.count.value_or(kPlenty), kPlenty));
    firstShape_.push_back(shapes_.size());
    const auto offer = [&](bool turned, double width, double height) {
      const Point lost = loss ? loss(width, height) : Point();
      if (width > lost.x && height > lost.y && (!fits || fits(width, height)))
        shapes_.push_back({row, turned, width - lost.x, height - lost.y});
    };
    offer(false, size.width, size.height);
    if (quarterTurns && size.width != size.height) offer(true, size.height, size.width);
    if (shapes_.size() > firstShape_.back()) continue;
    shapes_.push_back({row, false, size.width, size.height});
    left_.back() = 0;
  }
  firstShape_.push_back(shapes_.size());
}

std::span<const OrientedSize> Stock::shapesOf(std::size_t row) const {
  return std::span(shapes_).subspan(firstShape_[row], firstShape_[row + 1] - firstShape_[row]);
}

const OrientedSize& Stock::shapeOf(const Placement& placement) const {
  return placement.turned ? shapesOf(placement.size).back() : shapesOf(placement.size).front();
}

double Stock::priceOf(std::span<const Placement> layout) const {
  double total = 0;
  for (const Placement& placement : layout) total += prices_[placement.size];
  return total;
}

std::size_t Stock::total() const {
  std::size_t total = 0;
  for (const std::size_t left : left_) total = std::min(kPlenty, total + left);
  return total;
}

Point Stock::longest() const {
  Point longest;
  for (const OrientedSize& shape : shapes_) {
    if (left_[shape.row] == 0) continue;
    longest = {std::max(longest.x, shape.width), std::max(longest.y, shape.height)};
  }
  return longest;
}

Placements Stock::trimmed(std::span<const Placement> layout) const {
  std::vector<std::size_t> used(rows());
  Placements kept;
  for (const Placement& placement : layout) {
    if (++used[placement.size] <= left_[placement.size]) kept.push_back(placement);
  }
  return kept;
}

bool Stock::holds(std::span<const Placement> layout) const {
  std::vector<std::size_t> used(rows());
  return std::ranges::all_of(layout, [&](const Placement& placement) {
    return ++used[placement.size] <= left_[placement.size];
  });
}

}  // namespace rectcover
