// The layers with which a dialog starts.
#pragma once

class QgsProcessingAlgorithm;

namespace rectcover::host {

/// QGIS would start every required layer parameter with the active layer. This gives each a layer
/// of its own that suits it, or a request to choose one. It does nothing outside the desktop, and
/// changes no default that a script sees.
void suggestLayers(QgsProcessingAlgorithm& algorithm);

}  // namespace rectcover::host
