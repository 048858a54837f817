#pragma once

#include <gdal_priv.h>

#include <QStringList>

class QgsMapLayer;

namespace rectcover::host {

/// What QGIS gives GDAL to open a layer. It may be used on any thread.
class GdalSource {
 public:
  /// Call on the layer's thread. Its provider must be "ogr" or "gdal".
  explicit GdalSource(const QgsMapLayer& layer);

  [[nodiscard]] const QString& path() const { return path_; }
  /// Opens it anew, to read. Null if that fails.
  [[nodiscard]] GDALDatasetUniquePtr open() const;
  /// The vector layer in what open() gave. Null if it is gone.
  [[nodiscard]] OGRLayer* layerIn(GDALDataset& dataset) const;

 private:
  QString path_;
  QStringList options_;
  QString layerName_;
  int layerIndex_ = 0;
  bool isVector_ = false;
};

}  // namespace rectcover::host
