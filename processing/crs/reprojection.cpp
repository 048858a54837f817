#include "processing/crs/reprojection.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "processing/crs/working_crs.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

Point between(Point from, Point to, double share) {
  return {from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

double longerSide(const Box& box) { return std::max(box.width(), box.height()); }

double distanceToChord(Point point, Point from, Point to) {
  const double dx = to.x - from.x;
  const double dy = to.y - from.y;
  const double along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy);
  // Only the chord's middle half counts. An edge's midpoint that lands near one end shows a jump,
  // as at a projection's seam, and must not pass for lying on the chord.
  const Point foot = between(from, to, std::isnan(along) ? 0 : std::clamp(along, 0.25, 0.75));
  return std::hypot(point.x - foot.x, point.y - foot.y);
}

/// Cuts each edge into equal pieces no longer than `step`.
Line densified(const Line& line, double step) {
  Line result{line.front()};
  for (std::size_t end = 1; end < line.size(); ++end) {
    const Point from = line[end - 1];
    const Point to = line[end];
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    const int pieces = length > step ? static_cast<int>(std::ceil(length / step)) : 1;
    for (int piece = 1; piece < pieces; ++piece) {
      result.push_back(between(from, to, static_cast<double>(piece) / pieces));
    }
    result.push_back(to);
  }
  return result;
}

Line closed(Ring ring) {
  ring.push_back(ring.front());
  return ring;
}

Line transformedInTurn(Line points, std::span<const QgsCoordinateTransform> transforms) {
  for (const QgsCoordinateTransform& one : transforms) points = transformed(std::move(points), one);
  return points;
}

/// Transforms lines, splitting each edge until its middle lies within `deviation` of its chord.
class Tracer {
 public:
  Tracer(std::span<const QgsCoordinateTransform> transforms, double longestStep, double deviation,
         Reporter& reporter)
      : transforms_(transforms),
        longestStep_(longestStep),
        deviation_(deviation),
        reporter_(reporter) {}

  /// Empty if it takes too many vertices.
  std::optional<Target> trace(const Target& target) {
    Target result{{}, {}, transformedInTurn(target.points, transforms_)};
    for (const Line& line : target.lines) result.lines.push_back(traceLine(line));
    for (const Polygon& polygon : target.polygons) {
      Polygon& traced = result.polygons.emplace_back(Polygon{traceRing(polygon.shell)});
      for (const Ring& hole : polygon.holes) traced.holes.push_back(traceRing(hole));
    }
    if (added_ > kMaxAddedVertices) return {};
    return result;
  }

 private:
  static constexpr int kMaxDepth = 30;
  static constexpr std::size_t kEdgesAtOnce = 4096;

  Ring traceRing(const Ring& ring) {
    Ring result = traceLine(closed(ring));
    if (result.size() > 1) result.pop_back();
    return result;
  }

  Line traceLine(const Line& line) {
    // Short steps first: the middle of a long, S-shaped edge may lie on its chord.
    const Line source = densified(line, longestStep_);
    Line result = transformedInTurn({source.front()}, transforms_);
    for (std::size_t first = 0; first + 1 < source.size(); first += kEdgesAtOnce) {
      reporter_.throwIfCancelled();
      const std::size_t count = std::min(kEdgesAtOnce + 1, source.size() - first);
      follow(std::span(source).subspan(first, count), 0, result);
    }
    return result;
  }

  /// Appends the image of all but the first point.
  void follow(std::span<const Point> source, int depth, Line& result) {
    Line probes;
    for (std::size_t end = 1; end < source.size(); ++end) {
      probes.push_back(between(source[end - 1], source[end], 0.5));
      probes.push_back(source[end]);
    }
    probes = transformedInTurn(std::move(probes), transforms_);
    for (std::size_t end = 1; end < source.size(); ++end) {
      const Point image = probes[2 * end - 1];
      const double stray = distanceToChord(probes[2 * end - 2], result.back(), image);
      if (stray > deviation_ && added_ <= kMaxAddedVertices) {
        if (depth < kMaxDepth) {
          split(source[end - 1], source[end], stray / deviation_, depth, result);
          continue;
        }
        requireSmallJump(stray, source[end]);
      }
      if (image != result.back()) result.push_back(image);
    }
  }

  /// Where one datum shift gives way to another, an edge jumps by some metres. That does no harm.
  void requireSmallJump(double jump, Point place) const {
    if (jump < (transforms_.back().destinationCrs().isGeographic() ? 0.01 : 1000)) return;
    throw QgsProcessingException(
        QString("The target crosses a seam of the working CRS near %1. Choose a CRS that is "
                "centred on it.")
            .arg(wording::place(place)));
  }

  void split(Point from, Point to, double excess, int depth, Line& result) {
    reporter_.throwIfCancelled();
    // A chord's deviation falls with the square of its length.
    const int pieces = static_cast<int>(std::min(std::ceil(1.02 * std::sqrt(excess)), 64.0));
    Line finer;
    for (int piece = 0; piece < pieces; ++piece) {
      finer.push_back(between(from, to, static_cast<double>(piece) / pieces));
    }
    finer.push_back(to);
    added_ += finer.size() - 2;
    follow(finer, depth + 1, result);
  }

  std::span<const QgsCoordinateTransform> transforms_;
  double longestStep_;
  double deviation_;
  Reporter& reporter_;
  std::size_t added_ = 0;
};

/// A closed line in degrees without jumps at the antimeridian. Around a pole, it ends a whole
/// turn from its start.
Line unwrapped(const Line& line, const QgsCoordinateTransform& toDegrees) {
  Line result = transformed(line, toDegrees);
  for (std::size_t index = 1; index < result.size(); ++index) {
    result[index].x += 360 * std::round((result[index - 1].x - result[index].x) / 360);
  }
  return result;
}

QgsGeometry areaInDegrees(const Line& outline, const QgsCoordinateTransform& toDegrees) {
  Ring ring = unwrapped(outline, toDegrees);
  if (std::abs(ring.back().x - ring.front().x) > 180) {
    const double pole = std::copysign(90, ring.front().y);
    ring.insert(ring.end(), {{ring.back().x, pole}, {ring.front().x, pole}});
  }
  QgsGeometry area = geometryOf(Polygon{ring});
  if (area.boundingBox().xMinimum() >= -180 && area.boundingBox().xMaximum() <= 180) return area;

  Target pieces;
  for (const double turn : {-360, 0, 360}) {
    QgsGeometry moved = area.makeValid();
    moved.translate(turn, 0);
    appendParts(moved.intersection(QgsGeometry::fromRect(QgsRectangle(-180, -90, 180, 90))),
                pieces);
  }
  QVector<QgsGeometry> areas;
  for (const Polygon& piece : pieces.polygons) areas.append(geometryOf(piece));
  return QgsGeometry::unaryUnion(areas);
}

/// How far the outline's edges stray, on the working map, when they are drawn straight in degrees.
double strayInDegrees(const Line& outline, const QgsCoordinateTransform& toDegrees) {
  const Line degrees = unwrapped(outline, toDegrees);
  double worst = 0;
  for (std::size_t end = 1; end < outline.size(); ++end) {
    const Point middle = between(degrees[end - 1], degrees[end], 0.5);
    const QgsPointXY image =
        toDegrees.transform(middle.x, middle.y, Qgis::TransformDirection::Reverse);
    worst =
        std::max(worst, distanceToChord({image.x(), image.y()}, outline[end - 1], outline[end]));
  }
  return worst;
}

}  // namespace

QgsCoordinateReferenceSystem wgs84() { return QgsCoordinateReferenceSystem("EPSG:4326"); }

std::vector<Point> transformed(std::vector<Point> points, const QgsCoordinateTransform& transform) {
  if (points.empty()) return points;
  std::vector<double> xs;
  std::vector<double> ys;
  std::vector<double> zs(points.size());
  for (const Point& point : points) {
    xs.push_back(point.x);
    ys.push_back(point.y);
  }
  const auto outOfReach = [&](Point point) {
    return QgsProcessingException(
        QString("The point %1 cannot be taken from %2 to %3. Check the layer's CRS, or choose "
                "another working CRS.")
            .arg(wording::place(point), identifierOf(transform.sourceCrs()),
                 identifierOf(transform.destinationCrs())));
  };
  // An invalid transform would leave the points as they are.
  if (!transform.isValid()) throw outOfReach(points.front());
  try {
    transform.transformCoords(static_cast<int>(points.size()), xs.data(), ys.data(), zs.data());
  } catch (const QgsCsException&) {
    throw outOfReach(points.front());
  }
  for (std::size_t index = 0; index < points.size(); ++index) {
    if (!std::isfinite(xs[index] + ys[index])) throw outOfReach(points[index]);
    points[index] = {xs[index], ys[index]};
  }
  return points;
}

TracedTarget reprojected(const Target& target, std::span<const QgsCoordinateTransform> transforms,
                         Reporter& reporter) {
  const double longestStep = longerSide(boundsOf(target)) / 256;
  Target rough{{}, {}, transformedInTurn(sampleOf(target, 1000), transforms)};
  // Rounding in PROJ moves points by some nanometres, which no splitting can undo.
  const double noise = transforms.back().destinationCrs().isGeographic() ? 1e-12 : 1e-7;
  const double finest = std::max(kChordShare * toleranceOf(rough), noise);
  for (double deviation = finest;; deviation *= 100) {
    if (auto traced = Tracer(transforms, longestStep, deviation, reporter).trace(target)) {
      // Edges along a pole or both sides of the antimeridian now coincide, which needs a repair.
      return {repaired(std::move(*traced)), deviation > finest ? deviation : 0};
    }
  }
}

QgsGeometry inDegrees(const Polygon& polygon, const QgsCoordinateTransform& toDegrees) {
  const double step = longerSide(boundsOf({{{polygon.shell}}})) / 32;
  QgsGeometry area = areaInDegrees(densified(closed(polygon.shell), step), toDegrees);
  for (const Ring& hole : polygon.holes) {
    area = area.difference(areaInDegrees(densified(closed(hole), step), toDegrees));
  }
  area.convertToMultiType();
  return area;
}

QgsGeometry inDegrees(const Box& box, double angle, const QgsCoordinateTransform& toDegrees) {
  const double side = longerSide(box);
  double step = side / 4;
  const auto outline = [&](double growth) {
    return densified(closed(polygonOf(grown(box, growth), angle).shell), step);
  };
  double stray = strayInDegrees(outline(0), toDegrees);
  while (stray > 1e-6 * side && step > side / 256) {
    step /= 2;
    stray = strayInDegrees(outline(0), toDegrees);
  }
  QgsGeometry area = areaInDegrees(outline(1.5 * stray), toDegrees);
  area.convertToMultiType();
  return area;
}

}  // namespace rectcover::host
