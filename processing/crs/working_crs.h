// Picks and names the CRS in which rectangles are placed, and measures its distortion.
#pragma once

#include <qgscoordinatereferencesystem.h>
#include <qgscoordinatetransformcontext.h>

#include <optional>
#include <utility>

#include "rectcover/solver.h"

namespace rectcover::host {

/// The CRS in degrees on which localCrs() builds: WGS 84 or, on another planet, one on the datum of
/// `crs`.
QgsCoordinateReferenceSystem baseCrsOf(const QgsCoordinateReferenceSystem& crs);
/// PROJ tells a planet by its size when it reads WKT, but not when it reads a PROJ string, and it
/// refuses to transform between the two. This gives the first kind.
QgsCoordinateReferenceSystem withKnownBody(const QgsCoordinateReferenceSystem& crs);
/// The ellipsoid's two semi-axes in metres, the longer first.
std::pair<double, double> semiAxesOf(const QgsCoordinateReferenceSystem& crs);
/// The most metres on the ground that one unit of the geographic `crs` stands for.
double longestUnitOf(const QgsCoordinateReferenceSystem& crs);

/// A projection in metres for a target in the geographic `crs`: its UTM zone where that is true to
/// 0.1%, else a conformal projection centred on it, or Equal Earth beyond a hemisphere. Only the
/// Earth has UTM zones.
QgsCoordinateReferenceSystem localCrs(const Target& target, const QgsCoordinateReferenceSystem& crs,
                                      const QgsCoordinateTransformContext& context);

/// Names a centred projection of localCrs(), such as "WGS 84 / Local Stereographic 54.05N 14.98E".
/// A PROJ string cannot hold a name. Any other CRS is returned as it is.
QgsCoordinateReferenceSystem withLocalName(const QgsCoordinateReferenceSystem& crs);

/// The greatest relative difference between a map length and a ground length within the target.
/// Empty where the CRS is no projection or does not reach the target.
std::optional<double> worstScaleError(const Target& target,
                                      const QgsCoordinateReferenceSystem& crs);

/// Text that QGIS takes as a CRS parameter: "EPSG:32633", "PROJ:+proj=..." or "WKT:...".
/// Empty for no CRS.
QString identifierOf(const QgsCoordinateReferenceSystem& crs);
/// The same for a message, with the CRS's name if it has one.
QString crsTitleOf(const QgsCoordinateReferenceSystem& crs);
/// Whether an authority's code names the CRS on every machine.
bool hasPublicCode(const QgsCoordinateReferenceSystem& crs);
/// Whether it is one of the entries by which a GeoPackage says that a layer has no CRS.
bool isPlaceholderCrs(const QgsCoordinateReferenceSystem& crs);

}  // namespace rectcover::host
