#include "processing/crs/working_crs.h"

#include <proj_experimental.h>
#include <qgscoordinatetransform.h>
#include <qgsprojutils.h>

#include <QRegularExpression>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

#include "processing/base/compat.h"
#include "processing/base/crs_unit.h"
#include "processing/base/geometry.h"
#include "processing/base/proj_object.h"
#include "processing/crs/reprojection.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

constexpr double kRadiansPerDegree = std::numbers::pi / 180;
constexpr double kUtmError = 0.001;

/// Adds a grid of points over a part that spans 90° of longitude or more. Its vertices alone would
/// not show which way round the globe it goes.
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
struct UnitVector {
  double x = 0;
  double y = 0;
  double z = 0;
  [[nodiscard]] double dot(const UnitVector& other) const {
    return x * other.x + y * other.y + z * other.z;
  }
};

UnitVector directionOf(Point degrees) {
  const double longitude = degrees.x * kRadiansPerDegree;
  const double latitude = degrees.y * kRadiansPerDegree;
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

const UnitVector& farthestFrom(const UnitVector& centre, const std::vector<UnitVector>& places) {
  return *std::ranges::min_element(places, {}, [&](const auto& one) { return one.dot(centre); });
}

/// The centre, to a hundredth of a degree, of the smallest spherical cap around the places. This is
/// Badoiu and Clarkson's enclosing ball: step k moves 1/k of the way to the farthest place.
Point capCentre(const std::vector<UnitVector>& places) {
  constexpr int kSteps = 300;
  UnitVector centre = places.front();
  for (int step = 2; step < kSteps; ++step) {
    const UnitVector& farthest = farthestFrom(centre, places);
    centre = {centre.x + (farthest.x - centre.x) / step, centre.y + (farthest.y - centre.y) / step,
              centre.z + (farthest.z - centre.z) / step};
  }
  const auto rounded = [](double angle) {
    return std::round(angle / kRadiansPerDegree * 100) / 100;
  };
  return {rounded(std::atan2(centre.y, centre.x)),
          rounded(std::atan2(centre.z, std::hypot(centre.x, centre.y)))};
}

/// The greatest scale of a transverse Mercator projection that is true on `meridian`.
double transverseScale(double meridian, const std::vector<UnitVector>& places) {
  const UnitVector east = directionOf({meridian + 90, 0});
  double sine = 0;
  for (const UnitVector& place : places) sine = std::max(sine, std::abs(place.dot(east)));
  return 1 / std::sqrt(1 - sine * sine);
}

/// "Earth", "Mars", "Non-Earth body", or empty if the CRS has no ellipsoid.
QString bodyOf(const QgsCoordinateReferenceSystem& crs) {
  const ProjObject object = projObjectOf(crs);
  return object ? proj_get_celestial_body_name(QgsProjContext::get(), object.get()) : "";
}

bool isOnEarth(const QgsCoordinateReferenceSystem& crs) {
  const QString body = bodyOf(crs);
  return body.isEmpty() || body == "Earth";
}

QgsCoordinateReferenceSystem crsOfObject(const ProjObject& object) {
  if (!object) return {};
  return QgsCoordinateReferenceSystem::fromWkt(
      QString::fromUtf8(proj_as_wkt(QgsProjContext::get(), object.get(), PJ_WKT2_2019, nullptr)));
}

/// A projection in metres on baseCrsOf(crs).
QgsCoordinateReferenceSystem projectedCrs(const QgsCoordinateReferenceSystem& crs,
                                          const QString& projection) {
  const QString text = "+proj=" + projection + " +x_0=0 +y_0=0 +datum=WGS84 +units=m +no_defs";
  if (isOnEarth(crs)) return QgsCoordinateReferenceSystem::fromProj(text);
  PJ_CONTEXT* context = QgsProjContext::get();
  const ProjObject onEarth(proj_create(context, (text + " +type=crs").toUtf8().constData()));
  const ProjObject moved(
      proj_crs_alter_geodetic_crs(context, onEarth.get(), projObjectOf(baseCrsOf(crs)).get()));
  const QString name = bodyOf(crs) + " / Local projection";
  return crsOfObject(ProjObject(proj_alter_name(context, moved.get(), name.toUtf8().constData())));
}

/// `greatestScale` is the scale at the target's rim if the centre is true. The scale factor is set
/// so that lengths at the centre are as much too short as those at the rim are too long.
QString centredOn(const QString& projection, Point centre, double greatestScale) {
  // Adding 0 turns -0 into 0.
  return QString("%1 +lat_0=%2 +lon_0=%3 +k=%4")
      .arg(projection)
      .arg(centre.y + 0.0)
      .arg(centre.x + 0.0)
      .arg(2 / (1 + greatestScale), 0, 'g', 5);
}

bool hasName(const QgsCoordinateReferenceSystem& crs) {
  return !crs.description().isEmpty() && crs.description() != "unknown";
}

QString projStringOf(const QgsCoordinateReferenceSystem& crs) {
  return crs.toProj().remove(" +type=crs");
}

}  // namespace

QgsCoordinateReferenceSystem baseCrsOf(const QgsCoordinateReferenceSystem& crs) {
  if (isOnEarth(crs)) return wgs84();
  // The layer's own CRS may count longitudes westward, or latitudes from the planet's centre.
  PJ_CONTEXT* context = QgsProjContext::get();
  const ProjObject own(proj_crs_get_geodetic_crs(context, projObjectOf(crs).get()));
  const ProjObject datum(proj_crs_get_datum_forced(context, own.get()));
  const ProjObject axes(
      proj_create_ellipsoidal_2D_cs(context, PJ_ELLPS2D_LATITUDE_LONGITUDE, nullptr, 0));
  return crsOfObject(ProjObject(proj_create_geographic_crs_from_datum(
      context, proj_get_name(datum.get()), datum.get(), axes.get())));
}

QgsCoordinateReferenceSystem withKnownBody(const QgsCoordinateReferenceSystem& crs) {
  return bodyOf(crs) == "Non-Earth body" ? crsOfObject(projObjectOf(crs)) : crs;
}

std::pair<double, double> semiAxesOf(const QgsCoordinateReferenceSystem& crs) {
  const ProjObject ellipsoid(proj_get_ellipsoid(QgsProjContext::get(), projObjectOf(crs).get()));
  std::pair<double, double> axes;
  proj_ellipsoid_get_parameters(QgsProjContext::get(), ellipsoid.get(), &axes.first, &axes.second,
                                nullptr, nullptr);
  return axes;
}

double longestUnitOf(const QgsCoordinateReferenceSystem& crs) {
  // A meridian is flattest at the poles.
  const auto [major, minor] = semiAxesOf(crs);
  return major * major / minor * 2 * std::numbers::pi / unitsPerTurn(crs).value_or(360);
}

QgsCoordinateReferenceSystem localCrs(const Target& target, const QgsCoordinateReferenceSystem& crs,
                                      const QgsCoordinateTransformContext& context) {
  std::vector<Point> sample = sampleOf(target, 1000);
  for (const Polygon& polygon : target.polygons) sampleWidePart(polygon.shell, sample);
  for (const Line& line : target.lines) sampleWidePart(line, sample);
  std::vector<UnitVector> places;
  const bool onEarth = isOnEarth(crs);
  const QgsCoordinateTransform toDegrees(crs, baseCrsOf(crs), context);
  for (const Point& point : transformed(sample, toDegrees)) places.push_back(directionOf(point));

  Point centre = capCentre(places);
  if (std::abs(centre.y) > 85) centre = {0, std::copysign(90, centre.y)};
  const double rimCosine = farthestFrom(directionOf(centre), places).dot(directionOf(centre));
  if (rimCosine < 0) {
    return onEarth ? QgsCoordinateReferenceSystem("EPSG:8857") : projectedCrs(crs, "eqearth");
  }

  const double stereographicScale = 2 / (1 + rimCosine);
  const QString stereographic = centredOn("stere", centre, stereographicScale);
  if (std::abs(centre.y) == 90) return projectedCrs(crs, stereographic);
  const int zone = std::clamp(static_cast<int>((centre.x + 180) / 6) + 1, 1, 60);
  if (onEarth && std::abs(centre.y) < 80 &&
      0.9996 * transverseScale(6 * zone - 183, places) < 1 + kUtmError) {
    return QgsCoordinateReferenceSystem(
        QString("EPSG:%1").arg((centre.y < 0 ? 32700 : 32600) + zone));
  }
  const double mercatorScale = transverseScale(centre.x, places);
  return projectedCrs(crs, mercatorScale < stereographicScale
                               ? centredOn("tmerc", centre, mercatorScale)
                               : stereographic);
}

QgsCoordinateReferenceSystem withLocalName(const QgsCoordinateReferenceSystem& crs) {
  if (!crs.isValid() || hasName(crs)) return crs;
  static const QRegularExpression centred(
      R"(^\+proj=(tmerc|stere) \+lat_0=(-?)([\d.]+) \+lon_0=(-?)([\d.]+) \+k=[\d.]+ )"
      R"(\+x_0=0 \+y_0=0 \+datum=WGS84 \+units=m \+no_defs$)");
  const QRegularExpressionMatch parts = centred.match(projStringOf(crs));
  if (!parts.hasMatch()) return crs;
  // No degree signs: QGIS 3.22 garbles a name that is not ASCII.
  const QString name =
      QString("WGS 84 / Local %1 %2%3 %4%5")
          .arg(parts.captured(1) == "tmerc" ? "Transverse Mercator" : "Stereographic",
               parts.captured(3), parts.captured(2).isEmpty() ? "N" : "S", parts.captured(5),
               parts.captured(4).isEmpty() ? "E" : "W");
  return QgsCoordinateReferenceSystem::fromWkt(
      crs.toWkt(compat::kGdalWkt)
          .replace(R"(PROJCRS["unknown")", R"(PROJCRS[")" + name + '"')
          .replace(R"(BASEGEOGCRS["unknown")", R"(BASEGEOGCRS["WGS 84")"));
}

std::optional<double> worstScaleError(const Target& target,
                                      const QgsCoordinateReferenceSystem& crs) {
  if (!crs.isValid() || isAngular(crs)) return {};
  // The bare projection needs no look-up in PROJ's database, which would take longer than
  // solving a small problem. The prime meridian is left out, because proj_trans() gives longitudes
  // from Greenwich but proj_factors() takes them from that meridian.
  const QString definition = projStringOf(crs).remove(QRegularExpression(R"( \+pm=\S+)"));
  if (definition.isEmpty()) return {};
  const ProjObject projection(proj_create(QgsProjContext::get(), definition.toUtf8().constData()));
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
  // A PROJ string cannot name another planet.
  const QString definition = isOnEarth(crs) ? projStringOf(crs) : QString();
  return definition.isEmpty() ? "WKT:" + crs.toWkt(compat::kGdalWkt) : "PROJ:" + definition;
}

QString crsTitleOf(const QgsCoordinateReferenceSystem& crs) {
  QString identifier = identifierOf(crs);
  if (!hasName(crs)) return identifier;
  if (identifier.startsWith("WKT:")) return crs.description();
  return QString("%1 (%2)").arg(identifier, crs.description());
}

bool isPlaceholderCrs(const QgsCoordinateReferenceSystem& crs) {
  // Exported to a shapefile, the name gains a prefix and underscores.
  static const QRegularExpression name("^(GCS_)?Undefined[ _]((geographic|Cartesian)[ _])?SRS",
                                       QRegularExpression::CaseInsensitiveOption);
  return crs.description().contains(name);
}

}  // namespace rectcover::host
