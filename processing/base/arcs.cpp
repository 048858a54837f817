#include "processing/base/arcs.h"

#include <qgscircularstring.h>
#include <qgscompoundcurve.h>
#include <qgslinestring.h>
#include <qgsmultipolygon.h>
#include <qgspolygon.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <memory>

#include "processing/base/compat.h"

namespace rectcover::host {
namespace {

using Complex = std::complex<double>;

struct Straightener {
  double deviation = 0;
  double maxSweep = 0;

  /// Appends all but the first vertex of the arc that turns left by twice `half` radians.
  void appendArc(Complex from, Complex to, double half, QgsLineString& line) const {
    const double radius = std::abs((to - from) / (2 * std::sin(half)));
    // A chord over the angle 2a lies at most radius * a * a / 2 from its arc.
    const double needed =
        std::abs(half) * std::max(std::sqrt(radius / (2 * deviation)), 2 / maxSweep);
    const int chords = std::isfinite(needed) ? static_cast<int>(std::ceil(needed)) : 1;
    for (int chord = 1; chord < chords; ++chord) {
      const double part = half * chord / chords;
      const Complex vertex =
          from + (to - from) * std::polar(1.0, part - half) * (std::sin(part) / std::sin(half));
      line.addVertex(QgsPoint(vertex.real(), vertex.imag()));
    }
    line.addVertex(QgsPoint(to.real(), to.imag()));
  }

  /// The angle under which a chord is seen from a third point of its circle, which is half of its
  /// arc's sweep. Three points in a line make no arc.
  static double halfSweep(Complex from, Complex to, Complex third) {
    const Complex turn = (to - third) * std::conj(from - third);
    return turn.imag() == 0 ? 0 : std::arg(turn);
  }

  void appendCurve(const QgsCurve& curve, QgsLineString& line) const {
    if (const auto* compound = qgsgeometry_cast<const QgsCompoundCurve*>(&curve)) {
      for (int part = 0; part < compound->nCurves(); ++part) {
        appendCurve(*compound->curveAt(part), line);
      }
      return;
    }
    const bool hasArcs = qgsgeometry_cast<const QgsCircularString*>(&curve) != nullptr;
    const auto at = [&](int index) { return Complex(curve.xAt(index), curve.yAt(index)); };
    for (int index = 0; index < curve.numPoints(); ++index) {
      if (!hasArcs || index % 2 == 0 || index + 1 == curve.numPoints()) {
        line.addVertex(QgsPoint(curve.xAt(index), curve.yAt(index)));
        continue;
      }
      const Complex from = at(index - 1);
      const Complex middle = at(index);
      const Complex to = at(++index);
      // An arc that ends where it starts is a whole circle.
      constexpr double kRightAngle = std::numbers::pi / 2;
      appendArc(from, middle, from == to ? kRightAngle : halfSweep(from, middle, to), line);
      appendArc(middle, to, from == to ? kRightAngle : halfSweep(middle, to, from), line);
    }
  }

  [[nodiscard]] std::unique_ptr<QgsLineString> lineOf(const QgsCurve& curve) const {
    auto line = std::make_unique<QgsLineString>();
    appendCurve(curve, *line);
    return line;
  }

  [[nodiscard]] std::unique_ptr<QgsAbstractGeometry> of(const QgsAbstractGeometry& shape) const {
    if (const auto* parts = qgsgeometry_cast<const QgsGeometryCollection*>(&shape)) {
      std::unique_ptr<QgsGeometryCollection> result = std::make_unique<QgsGeometryCollection>();
      if (qgsgeometry_cast<const QgsMultiSurface*>(parts) != nullptr) {
        result = std::make_unique<QgsMultiPolygon>();
      }
      for (int index = 0; index < parts->numGeometries(); ++index) {
        const QgsAbstractGeometry& part = *parts->geometryN(index);
        if (!part.isEmpty()) result->addGeometry(of(part).release());
      }
      return result;
    }
    if (const auto* surface = qgsgeometry_cast<const QgsCurvePolygon*>(&shape)) {
      auto polygon = std::make_unique<QgsPolygon>();
      polygon->setExteriorRing(lineOf(*surface->exteriorRing()).release());
      for (int hole = 0; hole < surface->numInteriorRings(); ++hole) {
        polygon->addInteriorRing(lineOf(*surface->interiorRing(hole)).release());
      }
      return polygon;
    }
    if (const auto* curve = qgsgeometry_cast<const QgsCurve*>(&shape)) return lineOf(*curve);
    return compat::owned(shape.clone());
  }
};

}  // namespace

QgsGeometry withChords(const QgsGeometry& geometry, double deviation, double maxSweep) {
  if (geometry.isEmpty()) return geometry;
  const auto flat = QgsWkbTypes::flatType(geometry.wkbType());
  if (!QgsWkbTypes::isCurvedType(flat) && flat != compat::WkbType::GeometryCollection) {
    return geometry;
  }
  return QgsGeometry(Straightener{deviation, maxSweep}.of(*geometry.constGet()));
}

}  // namespace rectcover::host
