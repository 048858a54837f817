#include "solver/goals/dial.h"

#include <algorithm>
#include <cmath>

#include "rectcover/target.h"
#include "solver/verify/cover/cover_check.h"

namespace rectcover::goals {
namespace {

constexpr std::int64_t kPolishWork = 50'000;

}  // namespace

Dial::Dial(const Frame& frame, const Setting& setting)
    : frame_(frame), setting_(setting), scales_(frame.problem().goal == Goal::SmallestFactor) {}

search::Ground Dial::groundAt(double level) const {
  return scales_ ? setting_.ground : setting_.ground.withMargin(frame_.innerMargin(-level));
}

search::Stock Dial::stockAt(double level) const {
  if (!scales_) return setting_.stock;
  const std::vector<Size> sizes = frame_.innerSizes(level);
  return {sizes, std::vector<double>(sizes.size(), 1), frame_.problem().quarterTurns};
}

std::vector<Instance> Dial::necessaryAt(double level) const {
  return scales_ ? frame_.necessary(frame_.problem().margin, level) : frame_.necessary(-level, 1);
}

bool Dial::exactAt(double level) const {
  return frame_.necessarySuffices(scales_ ? frame_.problem().margin : -level);
}

Layout Dial::resized(Layout layout, double level) const {
  if (!scales_) return layout;
  const search::Stock stock = stockAt(level);
  for (Placement& placement : layout) {
    const search::Shape& shape = stock.shapeOf(placement);
    placement.box = boxAround(centreOf(placement.box), shape.width, shape.height);
  }
  return layout;
}

double Dial::plainBound() const {
  if (scales_) return 0;
  // The disc around any point of the target must fit into the stock's area, grown by the tolerance.
  double area = 0;
  for (const Size& size : frame_.problem().sizes) {
    area += static_cast<double>(size.count.value_or(0)) * (size.width + frame_.tolerance()) *
            (size.height + frame_.tolerance());
  }
  return -std::sqrt(area / 3);
}

double Dial::lowest() const {
  if (!scales_) return plainBound();
  double shortest = kInfinity;
  for (const Size& size : frame_.problem().sizes) {
    if (size.count != 0) shortest = std::min({shortest, size.width, size.height});
  }
  return (frame_.problem().overlap + 64 * setting_.ground.slack()) / shortest * (1 + 1e-9);
}

double Dial::span(double level) const {
  const Point longest = setting_.stock.longest();
  return scales_ ? level : std::min(longest.x, longest.y) / 2;
}

double Dial::closeEnough(double level) const {
  return scales_ ? 1e-7 * level : 100 * setting_.ground.slack();
}

Fit Dial::measured(Layout cover, double level, Budget& budget) const {
  if (scales_) return {std::move(cover), level};
  const double slack = setting_.ground.slack();
  std::vector<Box> boxes = search::boxesOf(cover);
  boxes.insert(boxes.end(), setting_.ground.fixed().begin(), setting_.ground.fixed().end());
  for (Box& box : boxes) box = grown(box, slack);
  const double inner = std::max(0.0, clearanceOf(frame_.target(), boxes) - 2 * slack);
  budget.spend(static_cast<std::int64_t>(5 * boxes.size() + vertexCount(frame_.target()) / 4));
  return {std::move(cover), std::min(level, -inner - frame_.problem().overlap / 2)};
}

std::optional<Fit> Dial::polished(const Layout& layout, double level, Random& random,
                                  Budget& budget) const {
  if (setting_.tidyRows || !setting_.slider->suits(setting_.ground, layout.size()))
    return std::nullopt;
  const SlideOptions options{
      .objective = scales_ ? Objective::SmallestFactor : Objective::WidestMargin,
      .inset = frame_.problem().overlap};
  auto slid = setting_.slider->slide(groundAt(level), layout, options, kPolishWork, random, budget);
  if (!slid) return std::nullopt;
  if (!scales_) return measured(std::move(slid->layout), level, budget);
  // A hair more than the LP's factor, so that the cover does not lean on the tolerance.
  const double factor = std::max(lowest(), level * slid->factor * (1 + 1e-12));
  return Fit{resized(std::move(slid->layout), factor), factor};
}

Fit Dial::singleRectangle() const {
  const Box bounds = setting_.ground.bounds();
  const Problem& problem = frame_.problem();
  const search::Stock full(problem.sizes, std::vector<double>(problem.sizes.size(), 1),
                           problem.quarterTurns);
  Fit fit{{}, kInfinity};
  for (const search::Shape& shape : full.shapes()) {
    const double factor = std::max({(bounds.width() + problem.overlap) / shape.width,
                                    (bounds.height() + problem.overlap) / shape.height, lowest()});
    if (full.left(shape.row) > 0 && factor < fit.level) fit = {{placed(shape, bounds)}, factor};
  }
  return {resized(fit.cover, fit.level), fit.level};
}

}  // namespace rectcover::goals
