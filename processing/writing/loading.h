// Brings the outputs into the user's project.
#pragma once

#include <qgscoordinatereferencesystem.h>

#include <QStringList>

#include "processing/base/run.h"
#include "processing/writing/destination.h"

class QgsProject;

namespace rectcover::host {

/// The ids of the project's layers that show what the destination will replace.
/// Call on the main thread. Throws if one of them is being edited.
QStringList layersShowing(const Destination& destination, const Run& run);

/// Lets those layers read `source`, and keep their styles. If there are none, has QGIS load it,
/// provided that the user asked for that.
void showOutput(const QString& parameter, const QString& source, const QStringList& layerIds,
                const Run& run);

/// Call when a run ends. A CRS in QGIS's caches is emptied, for all its users, when the thread that
/// made it ends, as an idle pool thread does after 30 seconds. Out of the caches, it lasts.
void outliveThisThread(const QgsCoordinateReferenceSystem& crs, QgsProject* project);

/// Puts a layer's CRS among the recent ones, which a print layout's map offers. One without a code
/// must first become a custom CRS of the user's profile. Call on the main thread.
void offerCrsOf(QgsMapLayer& layer, QgsProcessingFeedback* feedback);

}  // namespace rectcover::host
