#include "solver/verify/cover/whole_check.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>
#include <vector>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/verify/cover/bounds_tree.h"
#include "solver/verify/cover/verifier.h"

namespace rectcover::cover_check {
namespace {

/// What a rectangle at this angle must hold of the feature and its margin, in the angle's frame.
Box neededAt(const Target& feature, double angle, const Demands& demands) {
  const Box needed = grown(boxInFrame(feature, angle), demands.margin);
  if (!demands.extent || std::remainder(angle, 90) != 0) return needed;
  return intersection(needed, boxInFrame(Rectangle{*demands.extent}, angle));
}

}  // namespace

void checkWholeFeatures(std::span<const Ring> rings, const Demands& demands,
                        const Questions& questions, double tolerance, const Budget& budget,
                        Verification& result, const VisitWhole& visit) {
  if (demands.wholeFeatures.empty()) return;
  std::vector<Rectangle> rectangles;
  std::vector<Box> bounds;
  std::set<std::tuple<double, double, double>> sizes;
  for (const Ring& ring : rings) {
    // What is no rectangle holds nothing.
    Rectangle rectangle = rectangleOf(ring, questions.angle).value_or(Rectangle{kNoBox, 0});
    bounds.push_back(grown(boxInFrame(ring, 0), 2 * tolerance));
    if (!isEmpty(rectangle.box)) {
      const double rounding = rectangle.angle == 0 ? 0 : roundingWithin(bounds.back());
      const double misfit = std::max(0.0, misfitOf(ring, rectangle) - rounding / 2);
      sizes.emplace(rectangle.angle, rectangle.box.width() - 2 * misfit,
                    rectangle.box.height() - 2 * misfit);
      rectangle.box = grown(rectangle.box, std::max(tolerance, rounding) - misfit);
    }
    rectangles.push_back(rectangle);
  }
  const BoundsTree tree(bounds);

  std::vector<bool> isOnlyHolder(rings.size());
  for (std::size_t index = 0; index < demands.wholeFeatures.size() && !budget.stopped(); ++index) {
    const Target& feature = demands.wholeFeatures[index];
    const Box onMap = boundsOf(feature);
    if (isEmpty(onMap)) continue;
    const Box needed = neededAt(feature, questions.angle, demands);
    const auto neededIn = [&](double angle) {
      return angle == questions.angle ? needed : neededAt(feature, angle, demands);
    };
    std::vector<std::size_t> holders;
    tree.findAny([&](const Box& box) { return contains(box, onMap); },
                 [&](std::size_t at) {
                   const auto& [box, angle] = rectangles[at];
                   if (contains(box, neededIn(angle))) holders.push_back(at);
                   return holders.size() > 1 && !visit;
                 });
    if (holders.size() == 1) isOnlyHolder[holders.front()] = true;
    if (!holders.empty() && visit) visit(index, holders);
    if (!holders.empty()) continue;
    const bool fits = questions.couldHold ? questions.couldHold(needed)
                                          : std::ranges::any_of(sizes, [&](const auto& size) {
                                              const auto [angle, width, height] = size;
                                              const Box box = neededIn(angle);
                                              return box.width() <= width && box.height() <= height;
                                            });
    if (fits) {
      result.cut.push_back(index);
    } else {
      result.tooLarge.push_back({index, needed.width(), needed.height()});
    }
  }
  std::erase_if(result.redundant, [&](std::size_t index) { return isOnlyHolder[index]; });
}

}  // namespace rectcover::cover_check
