#include "processing/book/part_route.h"

#include <algorithm>
#include <cmath>

#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "processing/book/page_finder.h"
#include "processing/crs/reprojection.h"
#include "processing/reading/batch_targets.h"
#include "processing/reading/strip_route.h"
#include "rectcover/box.h"

namespace rectcover::host::book {
namespace {

/// The index of the segment of a rising list that holds the value, and the share of it.
std::pair<std::size_t, double> placeIn(const std::vector<double>& rising, double value) {
  const auto after = std::upper_bound(rising.begin() + 1, rising.end() - 1, value);
  const double length = *after - *(after - 1);
  return {after - rising.begin() - 1,
          length > 0 ? std::clamp((value - *(after - 1)) / length, 0.0, 1.0) : 0};
}

std::vector<QgsFeature> sheetsOfPart(const BookPlan& plan, const BookPart& part) {
  std::vector<QgsFeature> sheets;
  for (const auto& [number, page] : part.pages) {
    QgsFeature& sheet = sheets.emplace_back(plan.sheets->featureOf(*page.row));
    sheet.setAttribute("match", plan.valueOf(page, "match"));
  }
  return sheets;
}

std::vector<Line> linesOfStages(std::span<const QgsFeature> stages,
                                const QgsCoordinateTransform& transform, Reporter& reporter) {
  TracedTarget shapes;
  for (const QgsFeature& stage : stages) {
    QgsGeometry straight = stage.geometry();
    if (straight.isEmpty()) continue;
    straight.convertToStraightSegment();
    appendParts(straight, shapes.target);
  }
  shapes.target = {.lines = std::move(shapes.target.lines)};
  if (shapes.target.lines.empty() || transform.isShortCircuited()) return shapes.target.lines;
  return reprojected(shapes, {&transform, 1}, reporter).target.lines;
}

}  // namespace

PartRoute::PartRoute(FollowedStrip strip, const BookPart& part) : strip_(std::move(strip)) {
  std::vector<qlonglong> bySheet;
  for (const auto& [number, page] : part.pages) bySheet.push_back(number);
  for (const std::size_t sheet : strip_.sheets) numbers_.push_back(bySheet[sheet]);

  const Ground ground(part.isStretched ? part.crs : QgsCoordinateReferenceSystem());
  // The stretch changes along a segment that runs over many pages.
  const double longest = part.pages.begin()->second.sheet.box.width();
  const auto add = [&](Point point, double distance) {
    const double step = points_.empty() ? 0 : distance - distances_.back();
    const double before = points_.empty() ? 0 : groundDistances_.back();
    groundDistances_.push_back(step > 0 ? before + step * ground.stretchOf(points_.back(), point)
                                        : before);
    points_.push_back(point);
    distances_.push_back(distance);
  };
  for (const auto& [points, distances] : strip_.route) {
    add(points.front(), distances.front());
    for (std::size_t i = 1; i < points.size(); ++i) {
      const auto pieces = static_cast<int>(
          std::clamp(std::ceil((distances[i] - distances[i - 1]) / longest), 1.0, 1e4));
      for (int piece = 1; piece <= pieces; ++piece) {
        const double share = static_cast<double>(piece) / pieces;
        add({std::lerp(points[i - 1].x, points[i].x, share),
             std::lerp(points[i - 1].y, points[i].y, share)},
            std::lerp(distances[i - 1], distances[i], share));
      }
    }
  }
  if (points_.size() == 1) add(Point(points_.back()), distances_.back());
}

double PartRoute::groundDistanceAt(double distance) const {
  const auto [index, share] = placeIn(distances_, distance);
  return std::lerp(groundDistances_[index], groundDistances_[index + 1], share);
}

double PartRoute::distanceAt(double groundDistance) const {
  const auto [index, share] = placeIn(groundDistances_, groundDistance);
  return std::lerp(distances_[index], distances_[index + 1], share);
}

Point PartRoute::pointAt(double distance) const {
  const auto [index, share] = placeIn(distances_, distance);
  return {std::lerp(points_[index].x, points_[index + 1].x, share),
          std::lerp(points_[index].y, points_[index + 1].y, share)};
}

std::vector<Point> PartRoute::samplesIn(const Box& box, double step) const {
  std::vector<Point> samples;
  for (std::size_t i = 1; i < points_.size(); ++i) {
    if (!meets(box, hull(boxOf(points_[i - 1]), boxOf(points_[i])))) continue;
    for (auto count = std::llround(std::ceil(distances_[i - 1] / step));
         static_cast<double>(count) * step < distances_[i]; ++count) {
      const Point point = pointAt(static_cast<double>(count) * step);
      if (contains(box, point)) samples.push_back(point);
    }
  }
  return samples;
}

std::vector<std::optional<PartRoute>> routesOf(const BookPlan& plan, const Table& target,
                                               const QgsCoordinateTransformContext& context,
                                               Reporter& reporter) {
  std::vector<QgsFeature> features;
  features.reserve(target.rows.size());
  for (const Row& row : target.rows) features.emplace_back(target.featureOf(row)).setId(row.id);
  const auto& crs = target.crs.isValid() ? target.crs : plan.sheets->crs;
  const auto keyOf = [&](const BookPart& part) {
    const QVariant key = plan.valueOf(part.pages.begin()->second, "target");
    return key.isNull() ? QString() : key.toString();
  };
  std::map<QString, QgsRectangle> extents;
  for (const BookPart& part : plan.parts) {
    if (plan.parts.size() > 1 || !part.name.isEmpty())
      extents[keyOf(part)] =
          extentIn(crs, part, context).value_or(QgsRectangle(-400, -90, 400, 90));
  }
  auto groups = featuresByTarget(features, extents);

  std::vector<std::optional<PartRoute>> routes;
  for (const BookPart& part : plan.parts) {
    std::optional<PartRoute>& route = routes.emplace_back();
    if (features.empty()) continue;
    std::vector<QgsFeature>& stages =
        groups.empty() && plan.parts.size() == 1 ? features : groups[keyOf(part)];
    const std::vector<QgsFeature> sheets = sheetsOfPart(plan, part);
    std::vector<Rectangle> rectangles;
    for (const auto& [number, page] : part.pages) rectangles.push_back(page.sheet);
    QString cause = wording::tr("The target is not the route of these sheets.");
    try {
      sortStagesFor(sheets, stages, wording::tr("the target"));
      const QgsCoordinateTransform transform(crs, part.crs, context);
      auto strip = routeOnSheets(sheets, std::move(rectangles),
                                 linesOfStages(stages, transform, reporter), reporter);
      if (strip) route.emplace(std::move(*strip), part);
    } catch (...) {
      reporter.throwIfCancelled();
      cause = describe(std::current_exception(), reporter.words);
    }
    if (route) continue;
    reporter.warning((part.name.isEmpty() ? "" : part.name + ": ") +
                     wording::tr("The pages get no start, end or distance marks. %1").arg(cause));
  }
  return routes;
}

}  // namespace rectcover::host::book
