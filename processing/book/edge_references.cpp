#include "processing/book/edge_references.h"

#include <qgscoordinatetransform.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "processing/book/page_finder.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host::book {
namespace {

bool runsAcross(Side side) { return side == Up || side == Down; }

/// A side as a segment in the sheet's own frame, a hair outside it.
Box edgeOf(const Box& sheet, Side side) {
  const double hair = 1e-4 * std::min(sheet.width(), sheet.height());
  Box edge = sheet;
  if (side == Up) edge.y0 = edge.y1 += hair;
  if (side == Right) edge.x0 = edge.x1 += hair;
  if (side == Down) edge.y1 = edge.y0 -= hair;
  if (side == Left) edge.x1 = edge.x0 -= hair;
  return edge;
}

Point pointOf(const QgsPointXY& point) { return {point.x(), point.y()}; }

/// A point on the map, near the side, that stands for the neighbour.
Point meetingPoint(const Rectangle& sheet, Side side, const Rectangle& neighbour,
                   const QgsGeometry& lines) {
  const Box edge = edgeOf(sheet.box, side);
  const QgsGeometry shared = lineGeometryOf({rotated(Point{edge.x0, edge.y0}, sheet.angle),
                                             rotated(Point{edge.x1, edge.y1}, sheet.angle)})
                                 .intersection(shapeOf(neighbour));
  if (shared.isEmpty()) return rotated(centreOf(neighbour.box), neighbour.angle);
  const QgsGeometry middle = shared.centroid();
  const QgsGeometry crossings = lines.isEmpty() ? lines : lines.intersection(shared);
  return pointOf((crossings.isEmpty() ? middle : crossings.nearestPoint(middle)).asPoint());
}

/// Moves the references as little as keeps them apart and between `first` and `last`.
void spread(std::vector<EdgeReference>& references, double first, double last, double step) {
  std::ranges::stable_sort(references, {}, &EdgeReference::offset);
  step = std::clamp((last - first) / static_cast<double>(references.size()), 0.0, step);
  double limit = first + step / 2;
  for (EdgeReference& reference : references) {
    reference.offset = std::max(reference.offset, limit);
    limit = reference.offset + step;
  }
  limit = last - step / 2;
  for (std::size_t left = references.size(); left > 0; --left) {
    double& offset = references[left - 1].offset;
    offset = std::min(offset, limit);
    limit = offset - step;
  }
}

std::set<qlonglong> namedNeighbours(const BookPlan& plan, const BookPage& page, Side side) {
  std::set<qlonglong> numbers;
  for (const QString prefix : {"all_", "page_"}) {
    const QVariant value = plan.valueOf(page, prefix + kSideNames[side]);
    if (value.isNull()) continue;
    for (const QString& word : value.toString().split(',')) {
      bool isNumber = false;
      const qlonglong number = word.trimmed().toLongLong(&isNumber);
      if (isNumber) numbers.insert(number);
    }
  }
  return numbers;
}

/// The target's lines, cut to the surroundings of each page.
std::map<qlonglong, QVector<QgsGeometry>> linesByPage(const BookPart& part, const Table& target,
                                                      const QgsCoordinateTransformContext& context,
                                                      Reporter& reporter) {
  std::map<qlonglong, QVector<QgsGeometry>> lines;
  const PageFinder finder(part, target.crs, context);
  for (const Row& row : target.rows) {
    if (row.geometry.isEmpty() || row.geometry.constGet()->dimension() != 1) continue;
    QgsGeometry line = finder.inPart(row.geometry);
    for (const qlonglong number : finder.pagesNear(line)) {
      reporter.throwIfCancelled();
      QgsRectangle surroundings = shapeOf(part.pages.at(number).sheet).boundingBox();
      surroundings.scale(1.01);
      const QgsGeometry piece = line.clipped(surroundings);
      if (!piece.isEmpty()) lines[number] << piece.asGeometryCollection();
    }
  }
  return lines;
}

}  // namespace

void placeReferences(BookPlan& plan, const Table& target,
                     const QgsCoordinateTransformContext& context, Reporter& reporter) {
  std::set<qlonglong> missing;
  for (BookPart& part : plan.parts) {
    auto lines = linesByPage(part, target, context, reporter);
    for (auto& [number, page] : part.pages) {
      reporter.throwIfCancelled();
      const QgsGeometry ownLines = QgsGeometry::collectGeometry(lines[number]);
      const Point centre = centreOf(page.sheet.box);
      const double millimetres = 1 / page.groundLength();
      for (const Side side : {Up, Right, Down, Left}) {
        for (const qlonglong other : namedNeighbours(plan, page, side)) {
          if (!part.pages.contains(other)) {
            missing.insert(other);
            continue;
          }
          const Point place =
              rotated(meetingPoint(page.sheet, side, part.pages.at(other).sheet, ownLines),
                      -page.sheet.angle);
          page.references[side].push_back(
              {other, millimetres * (runsAcross(side) ? place.x - centre.x : centre.y - place.y)});
        }
        if (page.references[side].empty()) continue;
        const double half = (runsAcross(side) ? page.frame.width() : page.frame.height()) / 2;
        const auto [atStart, atEnd] = plan.margin.takenOf(side, page.frame);
        spread(page.references[side], atStart - half, half - atEnd,
               runsAcross(side) ? plan.margin.referenceWidth : 2 * plan.margin.row);
      }
    }
  }
  QStringList numbers;
  for (const qlonglong number : missing) numbers << QString::number(number);
  if (!missing.empty()) {
    reporter.warning(QString("The margins leave out neighbours that are not among the sheets: %1. "
                             "If sheets were deleted or renumbered, run Number pages first.")
                         .arg(wording::shortList(numbers)));
  }
}

}  // namespace rectcover::host::book
