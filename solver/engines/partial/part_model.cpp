#include "solver/engines/partial/part_model.h"

#include <algorithm>
#include <cmath>

#include "rectcover/rectangle.h"
#include "solver/engines/setcover/whole_boxes.h"
#include "solver/geometry/paths.h"

namespace rectcover::engines {

PartModel::PartModel(const NormalisedProblem& problem, const Target& target, const Budget& budget)
    : problem_(problem), overlaps_(problem.overlaps()) {
  worth =
      problem.features.empty() || (problem.weights.empty() && problem.demands.wholeFeatures.empty())
          ? worthOf({&target, 1}, {}, false, true)
          : worthOf(problem.features, problem.weights, false, false);
  worth.move([&](Point point) { return problem.frame.toFrame(point); });
  if (problem.demands.wholeFeatures.empty()) {
    spread = problem.frame.toFrame(target);
    return;
  }
  const WholeBoxes whole(problem, budget);
  tooLarge = whole.tooLarge;
  std::vector<bool> isCut(problem.features.size());
  for (const OversizeFeature& large : tooLarge) {
    isCut[large.feature] = true;
    append(problem.features[large.feature], spread);
  }
  spread = problem.frame.toFrame(dissolved(std::move(spread)));
  std::vector<double> worths(problem.features.size());
  for (const auto& [ring, density, feature] : worth.patches)
    worths[feature] += density * signedArea(ring);
  for (const Worth::Stroke& stroke : worth.strokes) worths[stroke.feature] += stroke.worth;
  const auto isWhole = [&](const auto& part) { return !isCut[part.feature]; };
  std::erase_if(worth.patches, isWhole);
  std::erase_if(worth.strokes, isWhole);
  for (std::size_t i = 0; i < worths.size(); ++i) {
    if (isCut[i] || worths[i] <= 0) continue;
    items.push_back(
        {problem.frame.toFrame(boxInFrame(problem.features[i], problem.frame.angle)), worths[i]});
  }
}

bool PartModel::hasWideMargin() const {
  return 2 * problem_.demands.margin > std::min(overlaps_.least().x, overlaps_.least().y);
}

bool PartModel::isExact() const {
  return !hasWideMargin() && !overlaps_.isSeamsOnly() &&
         (items.empty() || overlaps_.most() == Point());
}

Point PartModel::insetOf(Point sides, bool keepsMargin) const {
  const Point overlap = overlaps_.exact(sides.x, sides.y);
  const double margin = keepsMargin ? problem_.demands.margin : 0;
  return {std::max(margin, overlap.x / 2), std::max(margin, overlap.y / 2)};
}

partial::PieceRules PartModel::rules(bool keepsMargin) const {
  partial::PieceRules rules{problem_.freeStock(),   {},
                            problem_.tolerance / 2, problem_.demands.extent.value_or(kPlane),
                            problem_.fence,         problem_.demands.pixels};
  for (const OrientedSize& shape : rules.stock.shapes())
    rules.insets.push_back(insetOf({shape.width, shape.height}, keepsMargin));
  for (const Placement& lock : problem_.locked) {
    const Box served = rules.servedBy(lock.box, insetOf(problem_.sidesOf(lock), keepsMargin));
    if (!isEmpty(served)) rules.fixed.push_back(served);
  }
  return rules;
}

partial::RelaxedPart PartModel::relaxed() const {
  // A whole feature counts in part where another rectangle gives it the overlap, so its centre need
  // only be in one.
  const bool losesOverlap = items.empty() && !overlaps_.isSeamsOnly();
  const Box extent = grown(problem_.demands.extent.value_or(kPlane), -2 * problem_.tolerance);
  const auto lossOf = [&](double width, double height) {
    const Point overlap = losesOverlap ? overlaps_.exact(width, height) : Point();
    // A side on the extent's edge loses nothing.
    const auto sidesLosing = [&](double side, double room) {
      return room == kInfinity ? 1 : side < room ? 0.5 : 0;
    };
    return Point{overlap.x * sidesLosing(width, extent.width()) - problem_.tolerance,
                 overlap.y * sidesLosing(height, extent.height()) - problem_.tolerance};
  };
  std::vector<Box> locked;
  const partial::PieceRules plain = rules(false);
  for (const Placement& lock : problem_.locked) {
    locked.push_back(
        plain.servedBy(lock.box, losesOverlap ? insetOf(problem_.sidesOf(lock), false) : Point()));
  }
  std::erase_if(locked, [](const Box& box) { return isEmpty(box); });
  return {partial::withCentres(worth, items), problem_.freeStock(lossOf), std::move(locked)};
}

double PartModel::plainBound(const partial::RelaxedPart& relaxed, const search::Aim& aim) const {
  const bool isEven = problem_.features.empty() && !worth.patches.empty();
  const auto shareIn = [&](double area) {
    return isEven ? std::min(1.0, std::abs(worth.patches[0].density) * area) : 1;
  };
  double rest = 0;
  for (const Box& lock : relaxed.locked) {
    if (meets(lock, problem_.bounds)) rest += shareIn(areaOf(intersection(lock, problem_.bounds)));
  }
  std::vector<double> loads(relaxed.stock.rows());
  for (const auto& [row, turned, width, height] : relaxed.stock.shapes()) {
    loads[row] = std::max(loads[row], shareIn(std::min(width, problem_.bounds.width()) *
                                              std::min(height, problem_.bounds.height())));
  }
  return partial::boundFrom(rest, loads, relaxed.stock, aim);
}

search::Aim PartModel::aim() const {
  double shortest = kInfinity;
  for (const Size& size : problem_.sizes) shortest = std::min({shortest, size.width, size.height});
  // The bound allows for the tolerance at each seam, which no share can use.
  return {problem_.budget, problem_.coverage - 1e-13, search::priceStepOf(problem_.prices.ofRow),
          1e-12, std::min(1e-4, 1e-10 + 2 * problem_.tolerance / shortest)};
}

std::optional<std::vector<partial::Item>> PartModel::allAsItems() const {
  std::vector<partial::Item> all = items;
  for (const Worth::Stroke& stroke : worth.strokes) {
    if (stroke.from != stroke.to) return std::nullopt;
    all.push_back({boxOf(stroke.from), stroke.worth});
  }
  return worth.patches.empty() ? std::optional(std::move(all)) : std::nullopt;
}

}  // namespace rectcover::engines
