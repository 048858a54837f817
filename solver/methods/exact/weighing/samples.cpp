#include "solver/methods/exact/weighing/samples.h"

#include <algorithm>

#include "solver/methods/exact/gaps.h"

namespace rectcover::exact {
namespace {

constexpr std::size_t kSampleTries = 2500;
constexpr std::size_t kSamplesPerRound = 80;
/// A sample that misses the target by less than this share of a side is moved to its border.
constexpr double kSampleSnap = 0.15;

}  // namespace

// Every part of the target is within a rectangle's reach of a known witness, or soon will be.
void Samples::addMore(const CaseView& view, Budget& budget) {
  std::vector<GridPoint> known;
  view.pool.forEach(view.pool.all(), [&](WitnessId id) { known.push_back(view.pool[id].point); });
  const std::vector<KindSpan>& shapes = view.pool.shapes();
  for (std::size_t left = kSamplesPerRound * view.selection.most; left > 0 && !budget.stopped();
       --left) {
    ++tries_;
    const Point centre = grid_.pointAt(known[random_.below(known.size())]);
    const Span span = shapes[random_.below(shapes.size())].span;
    const Point side = grid_.pointAt({span.x, span.y});
    const double width = std::min(side.x, grid_.bounds().width());
    const double height = std::min(side.y, grid_.bounds().height());
    const std::optional<Point> point = nearestWithin(
        region_,
        {centre.x + random_.between(-width, width), centre.y + random_.between(-height, height)},
        kSampleSnap * std::min(width, height), budget);
    if (!point) continue;
    const GridPoint sample = grid_.nearest(*point);
    if (target_.isWitness(sample.x, sample.y, budget)) points_.push_back(sample);
  }
}

std::vector<GridPoint> Samples::draw(const CaseView& view, Budget& budget) {
  if (tries_ < kSampleTries * view.selection.most) addMore(view, budget);
  std::vector<GridPoint> drawn;
  for (std::size_t left = std::min(points_.size(), kSamplesPerRound * view.selection.most);
       left > 0; --left) {
    next_ = (next_ + 1) % points_.size();
    if (!view.isInCore(points_[next_])) drawn.push_back(points_[next_]);
  }
  return drawn;
}

}  // namespace rectcover::exact
