#include "processing/reading/raster_pixels.h"

#include <gdal.h>
#include <qgsexception.h>
#include <qgsrasterlayer.h>

#include <array>
#include <cmath>

namespace rectcover::host {
namespace {

/// QGIS shows such a raster resampled, so the pixels that it reports are not those of the file.
bool isRotatedOnDisk(const QgsRasterLayer& raster) {
  if (raster.providerType() != "gdal") return false;
  GDALDatasetH dataset =
      GDALOpenEx(raster.source().toUtf8().constData(), GDAL_OF_RASTER, nullptr, nullptr, nullptr);
  if (dataset == nullptr) return false;
  std::array<double, 6> transform{};
  const bool isAffine = GDALGetGeoTransform(dataset, transform.data()) == CE_None;
  const bool rotated =
      isAffine ? transform[2] != 0 || transform[4] != 0 : GDALGetGCPCount(dataset) > 0;
  GDALClose(dataset);
  return rotated;
}

}  // namespace

RasterPixels pixelsOf(const QgsRasterLayer& raster) {
  if (raster.width() <= 0 || raster.height() <= 0) {
    throw QgsProcessingException(
        QString(
            "Raster '%1' has no fixed pixels, as a web map has none. Export it to a file first.")
            .arg(raster.name()));
  }
  if (isRotatedOnDisk(raster)) {
    throw QgsProcessingException(
        QString("The pixels of raster '%1' do not run along its CRS's axes. Warp it first.")
            .arg(raster.name()));
  }
  const QgsRectangle extent = raster.extent();
  return {{{extent.xMinimum(), extent.yMaximum()},
           extent.width() / raster.width(),
           extent.height() / raster.height()},
          {extent.xMinimum(), extent.yMinimum(), extent.xMaximum(), extent.yMaximum()},
          raster.crs()};
}

Box RasterPixels::wholePixelsIn(const Box& box) const {
  // A side that is this share of a pixel off an edge was only rounded.
  constexpr double kRounding = 1e-6;
  const auto& [origin, stepX, stepY] = lattice;
  return {origin.x + stepX * std::ceil((box.x0 - origin.x) / stepX - kRounding),
          origin.y + stepY * std::ceil((box.y0 - origin.y) / stepY - kRounding),
          origin.x + stepX * std::floor((box.x1 - origin.x) / stepX + kRounding),
          origin.y + stepY * std::floor((box.y1 - origin.y) / stepY + kRounding)};
}

}  // namespace rectcover::host
