#include "processing/crs/reprojection.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "processing/base/crs_unit.h"
#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "processing/crs/chords.h"
#include "processing/crs/working_crs.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

Line transformedInTurn(Line points, std::span<const QgsCoordinateTransform> transforms,
                       bool eastwards) {
  for (const QgsCoordinateTransform& one : transforms) points = transformed(std::move(points), one);
  for (Point& point : points) point.x += eastwards && point.x < 0 ? 360 : 0;
  return points;
}

/// Transforms lines, splitting each edge until its middle lies within `deviation` of its chord.
class Tracer {
 public:
  Tracer(std::span<const QgsCoordinateTransform> transforms, bool eastwards, double longestStep,
         double deviation, Reporter& reporter)
      : transforms_(transforms),
        eastwards_(eastwards),
        longestStep_(longestStep),
        deviation_(deviation),
        reporter_(reporter) {}

  /// The edges took too many vertices, so they were not followed to the end.
  [[nodiscard]] bool gaveUp() const { return added_ > kMaxAddedVertices; }

  Target trace(const Target& target) {
    Target result{{}, {}, transformedInTurn(target.points, transforms_, eastwards_)};
    for (const Line& line : target.lines) result.lines.push_back(traceLine(line));
    for (const Polygon& polygon : target.polygons) {
      Polygon& traced = result.polygons.emplace_back(Polygon{traceRing(polygon.shell)});
      for (const Ring& hole : polygon.holes) traced.holes.push_back(traceRing(hole));
    }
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
    Line result = transformedInTurn({source.front()}, transforms_, eastwards_);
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
    probes = transformedInTurn(std::move(probes), transforms_, eastwards_);
    for (std::size_t end = 1; end < source.size(); ++end) {
      const Point image = probes[2 * end - 1];
      const double stray = distanceToChord(probes[2 * end - 2], result.back(), image);
      if (stray > deviation_ && !gaveUp()) {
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
    if (jump < (isAngular(transforms_.back().destinationCrs()) ? 0.01 : 1000)) return;
    throw SeamCrossed(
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
  bool eastwards_;
  double longestStep_;
  double deviation_;
  Reporter& reporter_;
  std::size_t added_ = 0;
};

}  // namespace

void TracedTarget::change(const std::function<void(Target&)>& step) {
  if (features.empty()) return step(target);
  target = {};
  for (Target& feature : features) {
    step(feature);
    appendParts(feature, target);
  }
}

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
            .arg(wording::place(point), crsTitleOf(transform.sourceCrs()),
                 crsTitleOf(transform.destinationCrs())));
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

TracedTarget reprojected(const TracedTarget& source,
                         std::span<const QgsCoordinateTransform> transforms, Reporter& reporter,
                         bool eastwards) {
  const Target& target = source.target;
  const double longestStep = longerSide(boundsOf(target)) / 256;
  Target rough{{}, {}, transformedInTurn(sampleOf(target, 1000), transforms, eastwards)};
  // Rounding in PROJ moves points by some nanometres, which no splitting can undo.
  const double noise = isAngular(transforms.back().destinationCrs()) ? 1e-12 : 1e-7;
  const double finest = std::max(kChordShare * toleranceOf(rough), noise);
  for (double deviation = finest;; deviation *= 100) {
    Tracer tracer(transforms, eastwards, longestStep, deviation, reporter);
    TracedTarget result{source.features.empty() ? tracer.trace(target) : Target(),
                        deviation > finest ? deviation : 0};
    for (const Target& feature : source.features) result.features.push_back(tracer.trace(feature));
    if (tracer.gaveUp()) continue;
    // Edges along a pole or both sides of the antimeridian now coincide, which needs a repair.
    result.change([](Target& shapes) { shapes = repaired(std::move(shapes)); });
    return result;
  }
}

}  // namespace rectcover::host
