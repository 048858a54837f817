#include "processing/reading/raster_pixels.h"

#include <qgsexception.h>
#include <qgsrasterlayer.h>

#include <array>
#include <cmath>

#include "processing/base/gdal_source.h"
#include "processing/crs/working_crs.h"
#include "rectcover/box.h"
#include "rectcover/rectangle.h"

namespace rectcover::host {
namespace {

/// Where the pixels lie on the map.
struct PixelLayout {
  Point origin;
  Point nextColumn;
  Point nextRow;
  int columns = 0;
  int rows = 0;
};

[[noreturn]] void refuseRaster(const QgsRasterLayer& raster, const QString& fault) {
  throw QgsProcessingException(QString("Raster '%1' %2").arg(raster.name(), fault));
}

PixelLayout pixelLayoutOf(const QgsRasterLayer& raster) {
  if (raster.width() <= 0 || raster.height() <= 0) {
    refuseRaster(raster, "has no fixed pixels, as a web map has none. Export it to a file first.");
  }
  if (raster.providerType() == "gdal") {
    const GDALDatasetUniquePtr file = GdalSource(raster).open();
    if (!file) refuseRaster(raster, "no longer opens. Restore its file, and load it again.");
    if (std::array<double, 6> at{}; GDALGetGeoTransform(file.get(), at.data()) == CE_None) {
      return {{at[0], at[3]},
              {at[1], at[4]},
              {at[2], at[5]},
              file->GetRasterXSize(),
              file->GetRasterYSize()};
    }
    if (file->GetGCPCount() > 0 || file->GetMetadata("RPC") != nullptr) {
      refuseRaster(raster,
                   "is placed by control points or a camera model, so its pixels form no regular "
                   "grid on the map. Warp it first.");
    }
  }
  const QgsRectangle extent = raster.extent();
  return {{extent.xMinimum(), extent.yMaximum()},
          {extent.width() / raster.width(), 0},
          {0, -extent.height() / raster.height()},
          raster.width(),
          raster.height()};
}

}  // namespace

RasterPixels::RasterPixels(const QgsRasterLayer& raster)
    : name_(raster.name()), crs_(withKnownBody(raster.crs())) {
  const auto [origin, nextColumn, nextRow, columns, rows] = pixelLayoutOf(raster);
  frame_ = Frame(nextColumn, nextRow);
  if (!(frame_.areaScale() > 1e-6)) {
    refuseRaster(raster, "has pixels without an area. Georeference it again.");
  }
  origin_ = frame_.fromMap(origin);
  step_ = {frame_.fromMap(nextColumn).x, frame_.fromMap(nextRow).y};
  // Square pixels stay square, whatever turning them has rounded.
  if (std::abs(std::abs(step_.y / step_.x) - 1) < 1e-14) step_.y = std::copysign(step_.x, step_.y);
  extent_ =
      hull(boxOf(origin_), boxOf({origin_.x + columns * step_.x, origin_.y + rows * step_.y}));
}

Lattice RasterPixels::lattice() const { return {origin_, std::abs(step_.x), std::abs(step_.y)}; }

Box RasterPixels::boundsOnMap() const {
  return boxInFrame(frame_.toMap(ringOf(Rectangle{extent_})), 0);
}

Size RasterPixels::sizeOf(double columns, double rows) const {
  const double width = columns * std::abs(step_.x);
  const double height = rows * std::abs(step_.y);
  return {width, height, kUnlimited, width * height / frame_.areaScale()};
}

Box RasterPixels::wholePixelsIn(const Box& box) const {
  // A side that is this share of a pixel off an edge was only rounded.
  constexpr double kRounding = 1e-6;
  const auto [origin, stepX, stepY] = lattice();
  return {origin.x + stepX * std::ceil((box.x0 - origin.x) / stepX - kRounding),
          origin.y + stepY * std::ceil((box.y0 - origin.y) / stepY - kRounding),
          origin.x + stepX * std::floor((box.x1 - origin.x) / stepX + kRounding),
          origin.y + stepY * std::floor((box.y1 - origin.y) / stepY + kRounding)};
}

std::pair<qlonglong, qlonglong> RasterPixels::offsetsOf(const Box& box) const {
  return {std::llround(((step_.x > 0 ? box.x0 : box.x1) - origin_.x) / step_.x),
          std::llround(((step_.y > 0 ? box.y0 : box.y1) - origin_.y) / step_.y)};
}

}  // namespace rectcover::host
