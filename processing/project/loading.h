// Brings the outputs into the user's project.
#pragma once

#include <qgscoordinatereferencesystem.h>

#include <QStringList>

#include <map>
#include <vector>

#include "processing/base/run.h"
#include "processing/writing/destination.h"

class QgsMapLayer;
class QgsProcessingFeedback;
class QgsProject;

namespace rectcover::host {

/// The layer files that a run writes, and the project's layers that show them.
class ShownOutputs {
 public:
  ShownOutputs() = default;
  /// Call on the main thread. Throws if a destination would replace a layer that is being edited.
  ShownOutputs(const std::vector<Destination>& destinations, const Run& run);

  /// Lets those layers read the results, and keep their styles. Has QGIS load a file that has none,
  /// provided that the user asked for that.
  void show(const QVariantMap& results, const Run& run) const;

 private:
  std::map<QString, QStringList> layerIds_;  ///< By parameter.
};

/// Call when a run ends. A CRS in QGIS's caches is emptied, for all its users, when the thread that
/// made it ends, as an idle pool thread does after 30 seconds. Out of the caches, it lasts.
void outliveThisThread(const QgsCoordinateReferenceSystem& crs, QgsProject* project);

/// The files of a project's layers that were read are closed by an event. At its exit, qgis_process
/// would handle that only after shutting GDAL down, and crash.
void closeLayersBeforeGdal(const QgsProject* project);

/// Call on the main thread when a run has ended. A GeoPackage that QGIS opened for it under a
/// second spelling has lost its locks. QGIS takes them again on closing the last connection, but an
/// idle one would outlive the run's layers.
void closeIdleConnections(QgsProcessingContext& context);

/// Puts a layer's CRS among the recent ones, which a print layout's map offers. One without a code
/// must first become a custom CRS of the user's profile. Call on the main thread.
void offerCrsOf(QgsMapLayer& layer, QgsProcessingFeedback* feedback);

}  // namespace rectcover::host
