#include "processing/writing/dataset.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <gdal.h>
#include <qgsogrproviderutils.h>
#include <qgsogrutils.h>

#include "processing/writing/gdal_messages.h"

namespace rectcover::host {
namespace {

using Dataset = std::shared_ptr<void>;

Dataset openedByQgis(const QString& source, bool toUpdate = false) {
  // The file keeps its journal mode, as when a layer is loaded.
  CPLStringList options;
  if (toUpdate) options.AddString("DO_NOT_ENABLE_WAL=ON");
  const QByteArray name = QgsOgrProviderUtils::expandAuthConfig(source).toUtf8();
  return {QgsOgrProviderUtils::GDALOpenWrapper(name.constData(), toUpdate, options.List(), nullptr),
          [toUpdate](GDALDatasetH handle) {
            const GdalMessages quiet;
            if (handle != nullptr && toUpdate) GDALDatasetRollbackTransaction(handle);
            QgsOgrProviderUtils::GDALCloseWrapper(handle);
          }};
}

QString firstValueOf(const Dataset& dataset, const char* sql) {
  OGRLayerH rows = GDALDatasetExecuteSQL(dataset.get(), sql, nullptr, nullptr);
  gdal::ogr_feature_unique_ptr row(rows != nullptr ? OGR_L_GetNextFeature(rows) : nullptr);
  QString text = row ? QString::fromUtf8(OGR_F_GetFieldAsString(row.get(), 0)) : QString();
  row.reset();
  GDALDatasetReleaseResultSet(dataset.get(), rows);
  return text;
}

Dataset lockedForTransaction(const Destination& destination, Reporter& reporter) {
  constexpr int kAttempts = 3;  // GDAL itself waits for some seconds in each.
  // Behind this prefix, GDAL leaves the file to SQLite, and does not read its header first.
  const QString prefix = destination.driver == "SQLite" ? "SQLITE:" : "";
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    reporter.throwIfCancelled();
    const GdalMessages messages;
    Dataset dataset = openedByQgis(prefix + destination.path, true);
    // GDAL's transaction would ask for the lock only as it goes. With foreign keys, the old layer
    // would take other rows with it. Without spills, the file changes only at the commit.
    if (dataset && GDALDatasetStartTransaction(dataset.get(), FALSE) == OGRERR_NONE) {
      for (const char* sql :
           {"END", "PRAGMA foreign_keys = OFF", "PRAGMA cache_spill = OFF", "BEGIN EXCLUSIVE"}) {
        firstValueOf(dataset, sql);
      }
    }
    if (!messages.errors.filter("is locked").isEmpty()) continue;
    messages.require(dataset != nullptr, "QGIS cannot open the file for writing");
    return dataset;
  }
  throw QgsProcessingException("the file is busy. Close it in other programs, and run again");
}

QStringList layerNamesOf(const Dataset& dataset) {
  QStringList names;
  for (int index = 0; dataset && index < GDALDatasetGetLayerCount(dataset.get()); ++index) {
    names.append(QString::fromUtf8(OGR_L_GetName(GDALDatasetGetLayer(dataset.get(), index))));
  }
  return names;
}

/// GDAL's own function for this commits as it goes.
bool copyLayer(OGRLayerH from, GDALDatasetH dataset, Reporter& reporter) {
  CPLStringList options;
  options.AddString("OVERWRITE=YES").AddString("LAUNDER=NO");
  options.SetNameValue("FID", OGR_L_GetFIDColumn(from));
  options.SetNameValue("GEOMETRY_NAME", OGR_L_GetGeometryColumn(from));
  // In SQLite, GDAL overlooks a table without geometry until it is asked for it.
  GDALDatasetGetLayerByName(dataset, OGR_L_GetName(from));
  OGRLayerH to = GDALDatasetCreateLayer(dataset, OGR_L_GetName(from), OGR_L_GetSpatialRef(from),
                                        OGR_L_GetGeomType(from), options.List());
  if (to == nullptr) return false;
  OGRFeatureDefnH fields = OGR_L_GetLayerDefn(from);
  for (int index = 0; index < OGR_FD_GetFieldCount(fields); ++index) {
    if (OGR_L_CreateField(to, OGR_FD_GetFieldDefn(fields, index), TRUE) != OGRERR_NONE)
      return false;
  }
  while (const gdal::ogr_feature_unique_ptr row{OGR_L_GetNextFeature(from)}) {
    reporter.throwIfCancelled();
    const gdal::ogr_feature_unique_ptr copy(OGR_F_Create(OGR_L_GetLayerDefn(to)));
    OGR_F_SetFrom(copy.get(), row.get(), FALSE);
    OGR_F_SetFID(copy.get(), OGR_F_GetFID(row.get()));
    if (OGR_L_CreateFeature(to, copy.get()) != OGRERR_NONE) return false;
  }
  return OGR_L_SyncToDisk(to) == OGRERR_NONE;
}

}  // namespace

QStringList layerNamesIn(const QString& source) {
  const GdalMessages quiet;
  return layerNamesOf(openedByQgis(source));
}

QString askDataset(const QString& source, const QString& sql) {
  const GdalMessages messages;
  const Dataset dataset = openedByQgis(source);
  QString value = dataset ? firstValueOf(dataset, sql.toUtf8().constData()) : QString();
  messages.require(dataset != nullptr);
  return value;
}

QStringList copyLayers(const QStringList& names, const QString& path,
                       const Destination& destination, Reporter& reporter) {
  const GdalMessages messages;
  // That thread works in a second file, which a killed run would leave behind.
  const CPLConfigOptionSetter noThread("OGR_GPKG_ALLOW_THREADED_RTREE", "NO", false);
  const Dataset from = openedByQgis(path);
  messages.require(from != nullptr);
  const Dataset to = lockedForTransaction(destination, reporter);
  for (const QString& name : names) {
    OGRLayerH layer = GDALDatasetGetLayerByName(from.get(), name.toUtf8().constData());
    messages.require(layer != nullptr && copyLayer(layer, to.get(), reporter));
  }
  messages.require(GDALDatasetCommitTransaction(to.get()) == OGRERR_NONE);
  return layerNamesOf(to);
}

}  // namespace rectcover::host
