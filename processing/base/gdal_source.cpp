#include "processing/base/gdal_source.h"

#include <ogrsf_frmts.h>
#include <qgsdataprovider.h>
#include <qgsmaplayer.h>
#include <qgsproviderregistry.h>

namespace rectcover::host {

GdalSource::GdalSource(const QgsMapLayer& layer) : isVector_(layer.providerType() == "ogr") {
  const QString uri = layer.dataProvider()->dataSourceUri(true);
  const QVariantMap parts = QgsProviderRegistry::instance()->decodeUri(layer.providerType(), uri);
  // Under any spelling but QGIS's own, GDAL would drop the locks on an open GeoPackage.
  path_ = uri.section('|', 0, 0);
  options_ = parts.value("openOptions").toStringList();
  layerName_ = parts.value("layerName").toString();
  layerIndex_ = parts.value("layerId").toInt();
  // It would always drop them for a raster that is named as "GPKG:path:table".
  if (!isVector_ && path_.startsWith("GPKG:") && !layerName_.isEmpty()) {
    path_ = parts.value("path").toString();
    options_ << "TABLE=" + layerName_;
  }
}

GDALDatasetUniquePtr GdalSource::open() const {
  CPLStringList options;
  for (const QString& option : options_) options.AddString(option.toUtf8().constData());
  // QGIS has shown whatever GDAL has to say on opening it.
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  return GDALDatasetUniquePtr(GDALDataset::Open(path_.toUtf8().constData(),
                                                isVector_ ? GDAL_OF_VECTOR : GDAL_OF_RASTER,
                                                nullptr, options.List()));
}

OGRLayer* GdalSource::layerIn(GDALDataset& dataset) const {
  return layerName_.isEmpty() ? dataset.GetLayer(layerIndex_)
                              : dataset.GetLayerByName(layerName_.toUtf8().constData());
}

}  // namespace rectcover::host
