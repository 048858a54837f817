#include "processing/crs/working_crs.h"

#include <proj.h>
#include <qgscoordinatetransform.h>
#include <qgsprojutils.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>
#include <vector>

#include "processing/base/compat.h"
#include "processing/base/geometry.h"
#include "processing/crs/reprojection.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

constexpr double kRadiansPerDegree = std::numbers::pi / 180;
constexpr double kUtmError = 0.001;

/// On a globe, the vertices of a very wide part do not tell on which side of them it lies.
void sampleWidePart(const std::vector<Point>& part, std::vector<Point>& sample) {
  constexpr int kSteps = 12;
  Box box = kNoBox;
  for (const Point& point : part) box = hull(box, boxOf(point));
  if (box.width() < 90) return;
  for (int column = 0; column <= kSteps; ++column) {
    for (int row = 0; row <= kSteps; ++row) {
      sample.push_back(
          {box.x0 + box.width() * column / kSteps, box.y0 + box.height() * row / kSteps});
    }
  }
}

/// A point of the unit sphere.
struct Direction {
  double x = 0;
  double y = 0;
  double z = 0;
  [[nodiscard]] double dot(const Direction& other) const {
    return x * other.x + y * other.y + z * other.z;
  }
};

Direction directionOf(Point degrees) {
  const double longitude = degrees.x * kRadiansPerDegree;
  const double latitude = degrees.y * kRadiansPerDegree;
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

const Direction& farthestFrom(const Direction& centre, const std::vector<Direction>& places) {
  return *std::ranges::min_element(places, {}, [&](const auto& one) { return one.dot(centre); });
}

/// The longitude and latitude, to a hundredth of a degree, of the smallest cap around the places.
/// It steps towards the farthest place by ever less (Badoiu and Clarkson).
Point capCentre(const std::vector<Direction>& places) {
  constexpr int kSteps = 300;
  Direction centre = places.front();
  for (int step = 2; step < kSteps; ++step) {
    const Direction& far = farthestFrom(centre, places);
    centre = {centre.x + (far.x - centre.x) / step, centre.y + (far.y - centre.y) / step,
              centre.z + (far.z - centre.z) / step};
  }
  const auto rounded = [](double angle) {
    return std::round(angle / kRadiansPerDegree * 100) / 100;
  };
  return {rounded(std::atan2(centre.y, centre.x)),
          rounded(std::atan2(centre.z, std::hypot(centre.x, centre.y)))};
}

/// The greatest scale of a transverse Mercator projection that is true on `meridian`.
double transverseScale(double meridian, const std::vector<Direction>& places) {
  const Direction east = directionOf({meridian + 90, 0});
  double sine = 0;
  for (const Direction& place : places) sine = std::max(sine, std::abs(place.dot(east)));
  return 1 / std::sqrt(1 - sine * sine);
}

/// `greatestScale` is shared out, so that the centre is as much too small as the rim is too large.
QgsCoordinateReferenceSystem centredCrs(const QString& projection, Point centre,
                                        double greatestScale) {
  return QgsCoordinateReferenceSystem::fromProj(
      QString("+proj=%1 +lat_0=%2 +lon_0=%3 +k=%4 +x_0=0 +y_0=0 +datum=WGS84 +units=m +no_defs")
          .arg(projection)
          .arg(centre.y + 0.0)
          .arg(centre.x + 0.0)
          .arg(2 / (1 + greatestScale), 0, 'g', 5));
}

}  // namespace

QgsCoordinateReferenceSystem localCrs(const Target& target, const QgsCoordinateReferenceSystem& crs,
                                      const QgsCoordinateTransformContext& context) {
  std::vector<Point> sample = sampleOf(target, 1000);
  for (const Polygon& polygon : target.polygons) sampleWidePart(polygon.shell, sample);
  for (const Line& line : target.lines) sampleWidePart(line, sample);
  std::vector<Direction> places;
  for (const Point& point : transformed(sample, QgsCoordinateTransform(crs, wgs84(), context))) {
    places.push_back(directionOf(point));
  }

  Point centre = capCentre(places);
  if (std::abs(centre.y) > 85) centre = {0, std::copysign(90, centre.y)};
  const double rimCosine = farthestFrom(directionOf(centre), places).dot(directionOf(centre));
  if (rimCosine < 0) return QgsCoordinateReferenceSystem("EPSG:8857");

  const double stereographicScale = 2 / (1 + rimCosine);
  if (std::abs(centre.y) == 90) return centredCrs("stere", centre, stereographicScale);
  const int zone = std::clamp(static_cast<int>((centre.x + 180) / 6) + 1, 1, 60);
  if (std::abs(centre.y) < 80 && 0.9996 * transverseScale(6 * zone - 183, places) < 1 + kUtmError) {
    return QgsCoordinateReferenceSystem(
        QString("EPSG:%1").arg((centre.y < 0 ? 32700 : 32600) + zone));
  }
  const double mercatorScale = transverseScale(centre.x, places);
  return mercatorScale < stereographicScale ? centredCrs("tmerc", centre, mercatorScale)
                                            : centredCrs("stere", centre, stereographicScale);
}

std::optional<double> worstScaleError(const Target& target,
                                      const QgsCoordinateReferenceSystem& crs) {
  if (!crs.isValid() || crs.isGeographic()) return {};
  // The bare projection needs no look-up in PROJ's database, which would take longer than a
  // small problem does.
  const QByteArray definition = crs.toProj().remove("+type=crs").toUtf8();
  if (definition.isEmpty()) return {};
  const std::unique_ptr<PJ, decltype(&proj_destroy)> projection(
      proj_create(QgsProjContext::get(), definition.constData()), &proj_destroy);
  if (!projection) return {};

  std::vector<Point> sample = sampleOf(target, 200);
  sample.push_back(centreOf(boundsOf(target)));
  std::optional<double> worst;
  for (const Point& point : sample) {
    const PJ_COORD place = proj_trans(projection.get(), PJ_INV, proj_coord(point.x, point.y, 0, 0));
    if (!std::isfinite(place.lp.lam)) continue;
    const PJ_FACTORS factors = proj_factors(projection.get(), place);
    if (!(factors.tissot_semiminor > 0)) continue;
    worst =
        std::max({worst.value_or(0), factors.tissot_semimajor - 1, 1 - factors.tissot_semiminor});
  }
  return worst;
}

bool hasPublicCode(const QgsCoordinateReferenceSystem& crs) {
  return !crs.authid().isEmpty() && !crs.authid().startsWith("USER:");
}

QString identifierOf(const QgsCoordinateReferenceSystem& crs) {
  if (!crs.isValid()) return {};
  if (hasPublicCode(crs)) return crs.authid();
  const QString definition = crs.toProj().remove(" +type=crs");
  return definition.isEmpty() ? "WKT:" + crs.toWkt(compat::kGdalWkt) : "PROJ:" + definition;
}

std::string unitOf(const QgsCoordinateReferenceSystem& crs) {
  if (!crs.isValid() || crs.mapUnits() == compat::kUnknownUnit) return {};
  return QgsUnitTypes::toAbbreviatedString(crs.mapUnits()).toStdString();
}

}  // namespace rectcover::host
