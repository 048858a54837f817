#include "solver/engines/select/mender.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

namespace rectcover::select {
namespace {

/// The first sample has at least this many points across a footprint.
constexpr double kSamplesAcross = 2;

}  // namespace

Mender::Mender(Selection& selection, std::uint64_t seed)
    : selection_(selection),
      catalogue_(selection.catalogue),
      finder_(catalogue_, selection.fixed),
      cover_(selection.prices, seed) {}

void Mender::begin(Budget& budget) {
  sample(budget);
  Indices all(catalogue_.size());
  std::iota(all.begin(), all.end(), Index{0});
  do {
    closeGaps(budget);
  } while (selection_.pool.add(anchorsOf(all, cover_.chosen(), budget)) > 0 && !budget.stopped());
  // From now on, each island of footprints within the target has a witness.
  selection_.pool.add(anchorsOf(cover_.chosen(), {}, budget));
  if (!budget.stopped()) selection_.offer(cover_.chosen());
}

void Mender::mend(std::span<const Index> choice, Budget& budget) {
  cover_.restart(choice);
  closeGaps(budget);
  if (!budget.stopped()) selection_.offer(cover_.chosen());
}

/// Each footprint asks for the points near its middle, of a grid that suits its size. Footprints of
/// like size share a grid, so the sample does not grow with how deep they lie.
void Mender::sample(Budget& budget) {
  Flags isFixed(catalogue_.size());
  for (const Index footprint : selection_.fixed) isFixed[footprint] = 1;
  std::set<std::tuple<int, double, double>> cells;
  std::vector<Witness> witnesses;
  for (const Shape& shape : catalogue_.shapes) {
    const Box box = intersection(shape.box(), catalogue_.area.box());
    if (isEmpty(box) || areaOf(box) == 0 || budget.stopped()) continue;
    const double area = std::min(areaOf(shape.box()), areaOf(catalogue_.area.box()));
    const int level = std::ilogb(std::sqrt(area) / kSamplesAcross);
    const double step = std::ldexp(1.0, level);
    const double x = std::floor(centreOf(box).x / step);
    const double y = std::floor(centreOf(box).y / step);
    const Point point{(x + 0.5) * step, (y + 0.5) * step};
    if (!cells.emplace(level, x, y).second || !prober_.holds(catalogue_.area, point, 0)) continue;
    Witness witness = catalogue_.witnessAt(point, prober_);
    if (std::ranges::none_of(witness.holders, [&](Index holder) { return isFixed[holder] != 0; }))
      witnesses.push_back(std::move(witness));
  }
  selection_.pool.add(std::move(witnesses));
}

void Mender::closeGaps(Budget& budget) {
  takeNewRows();
  do {
    cover_.complete(budget);
  } while (findGaps(budget) && !budget.stopped());
}

void Mender::takeNewRows() {
  for (const Witness* witness : selection_.pool.from(cover_.rows()))
    cover_.addRow(witness->holders);
}

bool Mender::findGaps(Budget& budget) {
  std::vector<Witness> gaps = finder_.gapsOf(cover_.chosen(), budget);
  if (gaps.empty()) return budget.stopped();
  selection_.pool.add(std::move(gaps));
  takeNewRows();
  return true;
}

std::vector<Witness> Mender::anchorsOf(std::span<const Index> footprints, Indices others,
                                       Budget& budget) {
  others.insert(others.end(), selection_.fixed.begin(), selection_.fixed.end());
  std::vector<Box> boxes;
  boxes.reserve(others.size());
  for (const Index other : others)
    boxes.push_back(grown(catalogue_.shapes[other].box(), catalogue_.tolerance));
  const BoxTree tree(boxes);
  std::vector<Witness> witnesses;
  for (const Index footprint : footprints) {
    if (budget.stopped()) break;
    for (const Point anchor : catalogue_.shapes[footprint].anchors()) {
      bool isHeld = false;
      tree.forEach([&](const Box& box) { return !isHeld && contains(box, anchor); },
                   [&](std::size_t other) {
                     isHeld =
                         prober_.holds(catalogue_.shapes[others[other]], anchor, catalogue_.hold);
                   });
      if (!isHeld && prober_.holds(catalogue_.area, anchor, 0))
        witnesses.push_back(catalogue_.witnessAt(anchor, prober_));
    }
  }
  return witnesses;
}

}  // namespace rectcover::select
