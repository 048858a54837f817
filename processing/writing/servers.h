// What must be asked of a database server, through QGIS's own connections.
#pragma once

#include <qgscoordinatereferencesystem.h>

#include <optional>
#include <vector>

#include "processing/writing/locations.h"

namespace rectcover::host {

/// The same for one table, however the connection to it is spelt.
Location tableOnServer(const QString& provider, const QString& uri);
/// Also those behind a view, a query or a filter. Empty if the source names no table.
std::vector<Location> tablesReadBy(const QString& provider, const QString& uri);

/// QGIS writes SRID 0 for a CRS that has no number in the database. This finds or enters one for
/// it, or throws with the cure. Empty if QGIS's own number will do.
std::optional<int> ownSridFor(const QgsCoordinateReferenceSystem& crs,
                              const Destination& destination);
void assignSrid(int srid, const Destination& destination);

}  // namespace rectcover::host
