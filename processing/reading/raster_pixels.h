#pragma once

#include <qgscoordinatereferencesystem.h>

#include "rectcover/solver.h"

class QgsRasterLayer;

namespace rectcover::host {

struct RasterPixels {
  Lattice lattice;  ///< Its origin is the raster's top left corner.
  Box extent;
  QgsCoordinateReferenceSystem crs;

  /// The largest box of whole pixels in this one.
  [[nodiscard]] Box wholePixelsIn(const Box& box) const;
};

/// Call on the main thread. Throws if the raster has no fixed, upright pixels.
RasterPixels pixelsOf(const QgsRasterLayer& raster);

}  // namespace rectcover::host
