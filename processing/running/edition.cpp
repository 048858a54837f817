#include "processing/running/edition.h"

#include <qgsgeometryengine.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "rectcover/adjust.h"
#include "rectcover/box.h"
#include "rectcover/target.h"
#include "rectcover/verify.h"

namespace rectcover::host {
namespace {

/// A sheet may move by this share of each side, and is still the same page to a reader.
constexpr double kLargestMove = 0.25;
/// The share of the limits that goes into moving sheets.
constexpr double kMovingShare = 0.25;

/// The places in Problem::start of the sheets that the edition keeps.
std::vector<std::size_t> sheetsStillOfUse(const Problem& problem, Reporter& reporter) {
  const Target& target = problem.target;
  std::array<QVector<QgsGeometry>, 3> parts;
  for (const Point& point : target.points) parts[0] << geometryOf(point);
  for (const Line& line : target.lines) parts[1] << lineGeometryOf(line);
  for (const Polygon& polygon : problem.dissolvedTarget->polygons) parts[2] << geometryOf(polygon);

  std::set<std::size_t> kept;
  for (const QVector<QgsGeometry>& ofKind : parts) {
    if (ofKind.isEmpty()) continue;
    const QgsGeometry shapes = QgsGeometry::collectGeometry(ofKind);
    const auto engine = compat::owned(QgsGeometry::createGeometryEngine(shapes.constGet()));
    engine->prepareGeometry();
    // An area that only touches a sheet is not on it.
    const double hair = (&ofKind == &parts[2] ? -10 : 1) * toleranceOf(target);
    for (std::size_t index = 0; index < problem.start.size(); ++index) {
      reporter.throwIfCancelled();
      const Placement& sheet = problem.start[index];
      const Box reach = grown(sheet.box, problem.margin + hair);
      if (sheet.locked ||
          engine->intersects(geometryOf(polygonOf(reach, problem.angle)).constGet()))
        kept.insert(index);
    }
  }
  return {kept.begin(), kept.end()};
}

Verification verified(const Problem& problem, const std::vector<Box>& boxes, Reporter& reporter) {
  std::vector<Ring> rings;
  rings.reserve(boxes.size());
  for (const Box& box : boxes) rings.push_back(ringOf({box, problem.angle}));
  return reporter.unlessCancelled(
      verify(problem.target, rings, demandsOf(problem), {.angle = problem.angle}, reporter));
}

/// Puts the start's sheets, a little moved, in the place of `added`, if they then cover.
void moveInsteadOfAdding(const Problem& problem, const Limits& limits, Solution& added,
                         Reporter& reporter) {
  AdjustProblem moving{.target = problem.target,
                       .boxes = {},
                       .angle = problem.angle,
                       .margin = problem.margin,
                       .overlap = problem.overlap,
                       .gapShare = kLargestMove,
                       .laps = problem.laps,
                       .wholeFeatures = problem.wholeFeatures};
  for (const Placement& sheet : problem.start) {
    moving.boxes.push_back(sheet.box);
    moving.locked.push_back(sheet.locked);
  }
  Unheard unheard(&reporter);
  const Adjustment moved = reporter.unlessCancelled(adjust(moving, limits, unheard));
  const auto isNear = [](const Box& was, const Box& now) {
    return contains(grown(was, kLargestMove * was.width(), kLargestMove * was.height()), now);
  };
  if (moved.status != Status::Covered || !std::ranges::equal(moving.boxes, moved.boxes, isNear))
    return;
  // adjust() knows nothing of an extent.
  const Verification check = verified(problem, moved.boxes, unheard);
  if (!check.covered || check.tooLarge.size() > added.tooLarge.size()) return;
  added.sheets.clear();
  added.gains.clear();
  added.tail.clear();
  added.cost = 0;
  added.clearance = check.clearance;
  for (const Placement& sheet : problem.start) {
    const std::size_t index = added.sheets.size();
    added.sheets.push_back(
        {{moved.boxes[index], problem.angle}, sheet.size, sheet.turned, sheet.locked, index});
    added.cost += problem.sizes[sheet.size].width * problem.sizes[sheet.size].height;
  }
}

/// Tells each locked sheet which of `start` it is, and gives it back the user's own lock.
void traceToStart(const std::vector<Placement>& start, Solution& solution) {
  std::vector<bool> isTaken(start.size());
  for (Solution::Sheet& sheet : solution.sheets) {
    if (!sheet.locked) continue;
    const Box& box = sheet.rectangle.box;
    double nearest = kInfinity;
    for (std::size_t index = 0; index < start.size(); ++index) {
      const Box& was = start[index].box;
      const double distance = std::hypot(was.x0 - box.x0, was.y0 - box.y0, was.x1 - box.x1);
      if (isTaken[index] || distance >= nearest) continue;
      nearest = distance;
      sheet.origin = index;
    }
    if (!sheet.origin) continue;
    isTaken[*sheet.origin] = true;
    sheet.locked = start[*sheet.origin].locked;
  }
}

}  // namespace

Solution nextEdition(Problem problem, const Limits& limits, Reporter& reporter) {
  if (problem.portion != Portion()) {
    throw QgsProcessingException(
        wording::tr("A new edition keeps its old sheets whatever they add, so it cannot be held to "
                    "a budget or a share. Leave that out, or let the pages be numbered afresh."));
  }
  const std::vector<std::size_t> kept = sheetsStillOfUse(problem, reporter);
  std::vector<Placement> start;
  start.reserve(kept.size());
  for (const std::size_t index : kept) start.push_back(problem.start[index]);
  problem.start = start;
  for (Placement& sheet : problem.start) sheet.locked = true;
  Solution solution = solved(problem, partOf(limits, 1 - kMovingShare), reporter);
  if (kept.empty()) return solution;
  traceToStart(start, solution);

  problem.start = start;
  const bool mayMove = !std::ranges::all_of(start, &Placement::locked);
  if (solution.count() > kept.size() && mayMove) {
    moveInsteadOfAdding(problem, partOf(limits, kMovingShare), solution, reporter);
    // The search's bound was on sheets that stay where they are.
    solution.lowerBound = static_cast<double>(kept.size());
    solution.optimal = solution.count() == kept.size();
  }
  std::size_t moved = 0;
  for (Solution::Sheet& sheet : solution.sheets) {
    if (!sheet.origin) continue;
    const Box& was = start[*sheet.origin].box;
    moved += contains(grown(was, 1e-6 * was.width()), sheet.rectangle.box) ? 0 : 1;
    sheet.origin = kept[*sheet.origin];
  }
  if (solution.covered()) {
    solution.reason = wording::tr("%1: %2 kept in place, %3 moved, %4 new")
                          .arg(wording::counted(solution.count(), reporter.noun()))
                          .arg(kept.size() - moved)
                          .arg(moved)
                          .arg(solution.count() - kept.size());
  }
  return solution;
}

PageNumbering numberingOfEdition(const PageNumbering& numbering,
                                 std::span<const EarlierPage> earlier, const Solution& solution,
                                 std::vector<Page>& pages, Reporter& reporter) {
  std::vector<EarlierPage> bySheet;
  std::set<qlonglong> dropped;
  for (const EarlierPage& page : earlier) dropped.insert(page.number.value_or(0));
  for (const Solution::Sheet& sheet : solution.sheets) {
    bySheet.push_back(sheet.origin ? earlier[*sheet.origin] : EarlierPage());
    dropped.erase(bySheet.back().number.value_or(0));
  }
  dropped.erase(0);
  QStringList numbers;
  for (const qlonglong number : dropped) numbers << QString::number(number);
  if (solution.covered() && !numbers.isEmpty()) {
    reporter.warning(wording::tr("These pages no longer show any of the target, so they are "
                                 "dropped and their numbers stay unused: %1.")
                         .arg(wording::shortList(numbers)));
  }
  return keptNumbering(numbering, bySheet, highestNumberOf(earlier), pages);
}

}  // namespace rectcover::host
