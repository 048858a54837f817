#include "solver/methods/partial/ground.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "rectcover/target.h"
#include "solver/geometry/plane.h"

namespace rectcover::partial {
namespace {

constexpr std::size_t kSpots = 8192;
constexpr double kMostItemsCounted = 60;  ///< In a typical rectangle.

/// Sums `valueOf` over boxes that make up what the others, each moved in by `inset`, leave of a
/// box.
template <typename ValueOf>
double sumOverBare(Box box, std::span<const Box> others, Point inset, const ValueOf& valueOf) {
  double total = 0;
  for (std::size_t i = 0; i < others.size(); ++i) {
    const Box hole = intersection(box, grown(others[i], -inset.x, -inset.y));
    if (hole.x0 >= hole.x1 || hole.y0 >= hole.y1) continue;
    const auto add = [&](const Box& part) {
      if (part.x0 < part.x1 && part.y0 < part.y1)
        total += sumOverBare(part, others.subspan(i + 1), inset, valueOf);
    };
    add({box.x0, box.y0, hole.x0, box.y1});
    add({hole.x1, box.y0, box.x1, box.y1});
    add({hole.x0, box.y0, hole.x1, hole.y0});
    add({hole.x0, hole.y1, hole.x1, box.y1});
    return total;
  }
  return valueOf(box);
}

std::vector<Box> boxesOfItems(std::span<const Item> items) {
  std::vector<Box> boxes;
  boxes.reserve(items.size());
  for (const Item& item : items) boxes.push_back(item.box);
  return boxes;
}

}  // namespace

Worth withCentres(Worth worth, std::span<const Item> items) {
  for (const Item& item : items)
    worth.strokes.push_back({centreOf(item.box), centreOf(item.box), item.worth});
  return worth;
}

Ground::Ground(const Worth& worth, std::vector<Item> items, Region region, Point longest,
               Budget& budget)
    : tree_(worth, budget),
      region_(std::move(region)),
      items_(std::move(items)),
      itemTree_(boxesOfItems(items_), budget) {
  if (budget.stopped()) return;
  const Worth all = items_.empty() ? Worth() : withCentres(worth, items_);
  bounds_ = WorthSpread(items_.empty() ? worth : all).bounds;
  drawSpots(items_.empty() ? worth : all);
  constexpr std::size_t kProbes = 32;
  WorkMeter meter;
  double held = 0;
  for (std::size_t i = 0; i < std::min(kProbes, spots_.size()); ++i)
    forEachItemGained(boxAround(spots_[i], longest.x, longest.y), {}, meter,
                      [&](const Item&) { ++held; });
  const bool areMany = held > kMostItemsCounted * kProbes;
  if (areMany || !worth.patches.empty() || !worth.strokes.empty()) {
    tiles_ = SummedTiles::of(areMany ? all : worth, longest,
                             budget.parameters<GroundParameters>().cellsPerSide, budget);
  }
  if (!areMany || !tiles_) return;
  Point inset;
  for (const auto& [box, share] : items_) {
    const auto count = static_cast<double>(2 * items_.size());
    inset = {inset.x + box.width() / count, inset.y + box.height() / count};
  }
  itemInset_ = inset;
}

/// Half are drawn by worth. The others are vertices, since what stays bare is mostly at the border.
void Ground::drawSpots(const Worth& worth) {
  std::vector<double> worths;
  std::vector<std::size_t> vertices;
  const auto note = [&](double value, std::size_t count) {
    worths.push_back((worths.empty() ? 0 : worths.back()) + std::max(0.0, value));
    vertices.push_back((vertices.empty() ? 0 : vertices.back()) + count);
  };
  std::vector<Box> bounds;
  for (const auto& [ring, density, feature] : worth.patches) {
    note(density * signedArea(ring), ring.size());
    bounds.push_back(boundsOfPath(ring));
  }
  for (const Worth::Stroke& stroke : worth.strokes) note(stroke.worth, 1);
  Random random(1);
  while (spots_.size() < kSpots && !worths.empty()) {
    const bool byWorth = spots_.size() % 2 == 0;
    const auto index = static_cast<std::size_t>(
        byWorth
            ? std::ranges::lower_bound(worths, random.between(0, worths.back())) - worths.begin()
            : std::ranges::upper_bound(vertices, random.below(vertices.back())) - vertices.begin());
    if (index >= bounds.size()) {
      const Worth::Stroke& stroke = worth.strokes[index - bounds.size()];
      spots_.push_back(pointBetween(stroke.from, stroke.to, random.between(0, 1)));
    } else if (const Box& box = bounds[index]; byWorth) {
      spots_.push_back({random.between(box.x0, box.x1), random.between(box.y0, box.y1)});
    } else {
      const Ring& ring = worth.patches[index].ring;
      spots_.push_back(ring[random.below(ring.size())]);
    }
  }
}

template <typename Visit>
void Ground::forEachItemGained(const Box& box, std::span<const Box> others, WorkMeter& meter,
                               Visit visit) const {
  itemTree_.forEach(
      [&](const Box& bounds) {
        meter.add(6);
        return meets(bounds, box);
      },
      [&](std::size_t index) {
        const Item& item = items_[index];
        const auto holds = [&](const Box& holder) { return contains(holder, item.box); };
        if (holds(box) && std::ranges::none_of(others, holds)) visit(item);
        meter.add(2 * others.size());
      });
}

double Ground::gainOf(const Box& box, std::span<const Box> others, WorkMeter& meter) const {
  if (isEmpty(box)) return 0;
  meter.add(20 + 5 * others.size());
  double gain =
      sumOverBare(box, others, {}, [&](const Box& bare) { return tree_.within(bare, meter); });
  forEachItemGained(box, others, meter, [&](const Item& item) { gain += item.worth; });
  return gain;
}

double Ground::roughGainOf(const Box& box, std::span<const Box> others, WorkMeter& meter) const {
  if (!tiles_ || isEmpty(box)) return gainOf(box, others, meter);
  const Point inset = itemInset_.value_or(Point());
  const Box inner = grown(box, -inset.x, -inset.y);
  const SummedTiles::Tile tile = tiles_->tileFor(inner);
  std::size_t work = 20 + 4 * others.size();
  double gain = 0;
  if (!tile.isEmpty() && !isEmpty(inner)) {
    gain = sumOverBare(inner, others, inset, [&](const Box& bare) {
      work += 40;
      return tile.within(bare);
    });
  }
  meter.add(work);
  if (!itemInset_)
    forEachItemGained(box, others, meter, [&](const Item& item) { gain += item.worth; });
  return gain;
}

Box Ground::boundsOfGain(const Box& box, std::span<const Box> others) const {
  Box bounds = kNoBox;
  WorkMeter unused;
  forEachItemGained(box, others, unused,
                    [&](const Item& item) { bounds = hull(bounds, item.box); });
  sumOverBare(box, others, {}, [&](const Box& bare) {
    if (const Box held = region_.boundsWithin(bare); !isEmpty(held)) bounds = hull(bounds, held);
    return 0.0;
  });
  return bounds;
}

}  // namespace rectcover::partial
