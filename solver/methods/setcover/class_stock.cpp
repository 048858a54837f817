#include "solver/methods/setcover/class_stock.h"

#include <algorithm>
#include <utility>

namespace rectcover::setcover {
namespace {

std::vector<SizeClass> classesOf(const SetCoverProblem& problem) {
  const Instance instance{{}, problem.sizes, 0, problem.quarterTurns};
  auto classes =
      sizeClassesOf(instance, problem.prices, kMaxSizes).value_or(std::vector<SizeClass>());
  std::ranges::stable_sort(classes, {}, [](const SizeClass& sizeClass) {
    return sizeClass.cost / (sizeClass.width * sizeClass.height);
  });
  return classes;
}

Stock stockOf(const std::vector<SizeClass>& classes, const SetCoverProblem& problem) {
  std::vector<Size> sizes;
  std::vector<double> prices;
  for (const SizeClass& sizeClass : classes) {
    sizes.push_back({sizeClass.width, sizeClass.height, kUnlimited});
    if (classes.size() > 1 && sizeClass.count < static_cast<double>(problem.boxes.size()))
      sizes.back().count = static_cast<std::size_t>(sizeClass.count);
    prices.push_back(classes.size() == 1 ? 1 : sizeClass.cost);
  }
  return {sizes, std::move(prices), problem.quarterTurns, problem.fits, [&](double, double) {
            return Point{-problem.slack, -problem.slack};
          }};
}

}  // namespace

ClassStock::ClassStock(const SetCoverProblem& problem)
    : problem_(problem), classes_(classesOf(problem)), stock_(stockOf(classes_, problem)) {}

bool ClassStock::isCoupled() const {
  for (std::size_t row = 0; row < stock_.rows(); ++row) {
    if (stock_.left(row) < Stock::kPlenty) return true;
  }
  return false;
}

Placements ClassStock::inClasses(const Placements& layout) const {
  std::vector<std::size_t> classOfRow(problem_.sizes.size(), classes_.size());
  for (std::size_t index = 0; index < classes_.size(); ++index) {
    for (const std::size_t row : classes_[index].rows) classOfRow[row] = index;
  }
  Placements converted;
  for (const Placement& placement : layout) {
    const std::size_t index = classOfRow[placement.size];
    if (index == classes_.size()) continue;
    const OrientedSize& shape = stock_.shapeOf(
        {.size = index, .turned = placement.turned != isFlipped(placement.size, classes_[index])});
    converted.push_back(
        placed(shape, boxAround(centreOf(placement.box), shape.width, shape.height)));
  }
  return converted;
}

Placements ClassStock::inRows(Placements layout) const {
  std::vector<std::size_t> nextRow(classes_.size());
  std::vector<std::size_t> used(problem_.sizes.size());
  for (Placement& placement : layout) {
    const SizeClass& sizeClass = classes_[placement.size];
    const std::size_t row = sizeClass.rows.at(nextRow[placement.size]);
    if (++used[row] == problem_.sizes[row].count) ++nextRow[placement.size];
    placement.turned = placement.turned != isFlipped(row, sizeClass);
    placement.size = row;
  }
  return layout;
}

}  // namespace rectcover::setcover
