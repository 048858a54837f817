#pragma once

#include <qgscoordinatereferencesystem.h>

#include <utility>

#include "processing/crs/frame.h"
#include "rectcover/solver.h"

class QgsRasterLayer;

namespace rectcover::host {

/// The pixels of a raster as its file has them, which QGIS may show resampled. All boxes are in
/// frame(), whose x runs along the file's rows and whose y along its columns.
class RasterPixels {
 public:
  /// Call on the main thread. Throws if the raster has no fixed pixels on the map.
  explicit RasterPixels(const QgsRasterLayer& raster);

  [[nodiscard]] const QString& name() const { return name_; }
  [[nodiscard]] const QgsCoordinateReferenceSystem& crs() const { return crs_; }
  [[nodiscard]] const Frame& frame() const { return frame_; }
  [[nodiscard]] Lattice lattice() const;
  [[nodiscard]] const Box& extent() const { return extent_; }
  /// The one box that is not in the frame.
  [[nodiscard]] Box boundsOnMap() const;

  /// An unlimited stock of tiles with these sides in pixels.
  [[nodiscard]] Size sizeOf(double columns, double rows) const;
  /// The largest box of whole pixels in this one.
  [[nodiscard]] Box wholePixelsIn(const Box& box) const;
  /// The first column and the first row of a box of whole pixels.
  [[nodiscard]] std::pair<qlonglong, qlonglong> offsetsOf(const Box& box) const;

 private:
  QString name_;
  QgsCoordinateReferenceSystem crs_;
  Frame frame_;
  Point origin_;  ///< The outer corner of the file's first pixel.
  Point step_;    ///< To the next column and to the next row. Either may be negative.
  Box extent_;
};

}  // namespace rectcover::host
