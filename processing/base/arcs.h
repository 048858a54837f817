// Replaces arcs by chords. QGIS works from an arc's centre, which for a nearly straight arc is so
// far away that its vertices come out wrong, or never stop coming.
#pragma once

#include <qgsgeometry.h>

#include <numbers>

namespace rectcover::host {

/// The geometry with straight edges only, and without empty parts. No chord lies further than
/// `deviation` from its arc, or stands for more than `maxSweep` radians of it.
QgsGeometry withChords(const QgsGeometry& geometry, double deviation,
                       double maxSweep = 2 * std::numbers::pi);

}  // namespace rectcover::host
