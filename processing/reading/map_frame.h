#pragma once

#include <qgscoordinatereferencesystem.h>

#include <QSizeF>

#include <optional>
#include <vector>

#include "processing/base/parameters.h"
#include "processing/base/run.h"

class QgsLayoutItemMap;

namespace rectcover::host {

/// The part of a page that shows the map, in millimetres.
struct MapFrame {
  double width = 0;
  double height = 0;
  QString origin;                    ///< Where the size came from, for the log.
  std::optional<QSizeF> paper = {};  ///< The paper that the frame fills, if one was chosen.
  /// Those of a print layout's map item.
  std::optional<double> scale = {};
  QgsCoordinateReferenceSystem crs = QgsCoordinateReferenceSystem();
  const QgsLayoutItemMap* item =
      nullptr;  ///< Not to be used once the run has left the main thread.
};

/// PAPER, PAPER_MARGIN, FRAME_WIDTH, FRAME_HEIGHT, LAYOUT and MAP.
std::vector<parameter::Definition*> newFrameParameters();
/// Call on the main thread.
MapFrame mapFrameOf(const Run& run);

}  // namespace rectcover::host
