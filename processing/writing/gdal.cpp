#include "processing/writing/gdal.h"

#include <cpl_conv.h>
#include <cpl_error.h>
#include <cpl_string.h>
#include <gdal.h>
#include <ogr_srs_api.h>
#include <qgsdatasourceuri.h>
#include <qgsogrutils.h>
#include <qgsvectorfilewriter.h>

#include <QSet>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <utility>

#include "processing/writing/columns.h"
#include "processing/writing/gdal_fields.h"

namespace rectcover::host::gdal {
namespace {

/// Collects what GDAL reports on this thread while it lives.
class Messages {
 public:
  Messages() { CPLPushErrorHandlerEx(&collect, this); }
  Messages(const Messages&) = delete;
  Messages& operator=(const Messages&) = delete;
  ~Messages() { CPLPopErrorHandler(); }

  void require(bool succeeded) const {
    if (succeeded && errors_.isEmpty()) return;
    throw QgsProcessingException(errors_.value(0, "GDAL gives no reason"));
  }
  [[nodiscard]] bool saysLocked() const { return errors_.join(' ').contains("is locked"); }
  [[nodiscard]] const QStringList& warnings() const { return warnings_; }

 private:
  static void CPL_STDCALL collect(CPLErr level, CPLErrorNum /*number*/, const char* text) {
    constexpr int kMostKept = 20;
    auto* self = static_cast<Messages*>(CPLGetErrorHandlerUserData());
    QStringList& kept = level == CE_Warning ? self->warnings_ : self->errors_;
    if (level >= CE_Warning && kept.size() < kMostKept) kept.append(QString::fromUtf8(text));
  }

  QStringList errors_;
  QStringList warnings_;
};

::gdal::dataset_unique_ptr openToRead(const QString& path) {
  return ::gdal::dataset_unique_ptr(
      GDALOpenEx(path.toUtf8().constData(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr));
}

/// `name`, unless the table has a field of that name which cannot number its rows.
QString keyNameFor(const Table& table, const QString& name) {
  const int index = table.fields.lookupField(name);
  if (index < 0) return name;
  QSet<qlonglong> keys;
  for (const Row& row : table.rows) keys.insert(row.attributes.value(index).toLongLong());
  const QMetaType::Type type = compat::typeOf(table.fields.at(index));
  const bool isKey = (type == QMetaType::Int || type == QMetaType::LongLong) &&
                     std::cmp_equal(keys.size(), table.rows.size()) &&
                     std::ranges::all_of(keys, [](qlonglong key) { return key > 0; });
  return isKey ? name : freeFieldName(table.fields, name);
}

CPLStringList layerOptions(const Destination& destination, const Table& table) {
  const QString& driver = destination.driver;
  CPLStringList options;
  const auto nameColumns = [&](const QString& key, const QString& geometry) {
    options.SetNameValue("FID", keyNameFor(table, key).toUtf8().constData());
    options.SetNameValue("GEOMETRY_NAME",
                         freeFieldName(table.fields, geometry).toUtf8().constData());
  };
  if (destination.isDatabaseFile()) options.AddString("OVERWRITE=YES");
  if (driver == "SQLite" || driver == "PGDUMP") options.AddString("LAUNDER=NO");
  if (driver == "GPKG") nameColumns("fid", "geom");
  if (driver == "PGDUMP") nameColumns("ogc_fid", "wkb_geometry");
  if (driver == "SQLite") {
    const QgsDataSourceUri uri(destination.uri);
    const QString key = destination.uri.isEmpty() ? "ogc_fid" : "pk";
    nameColumns(uri.keyColumn().isEmpty() ? key : uri.keyColumn(),
                uri.geometryColumn().isEmpty() ? "GEOMETRY" : uri.geometryColumn());
  }
  if (driver == "ESRI Shapefile") options.AddString("ENCODING=UTF-8");
  if (driver == "FlatGeobuf") options.AddString("SPATIAL_INDEX=NO");  // It would reorder the rows.
  if (driver == "CSV") options.AddString("CREATE_CSVT=YES").AddString("WRITE_BOM=YES");
  return options;
}

/// GDAL's transaction asks for the lock only as it goes, and could fail at the commit, when another
/// file has changed already. With all new pages held back, the file changes only at the commit.
void lockForTransaction(GDALDatasetH dataset) {
  GDALDatasetStartTransaction(dataset, FALSE);
  for (const char* sql : {"END", "PRAGMA cache_spill = OFF", "BEGIN EXCLUSIVE"}) {
    GDALDatasetReleaseResultSet(dataset, GDALDatasetExecuteSQL(dataset, sql, nullptr, nullptr));
  }
}

double shiftOf(OGRGeometryH written, const QgsGeometry& meant) {
  if (written == nullptr || meant.isEmpty()) return 0;
  OGREnvelope found;
  OGR_G_GetEnvelope(written, &found);
  const QgsRectangle box = meant.boundingBox();
  return std::max({std::abs(found.MinX - box.xMinimum()), std::abs(found.MaxX - box.xMaximum()),
                   std::abs(found.MinY - box.yMinimum()), std::abs(found.MaxY - box.yMaximum())});
}

}  // namespace

bool isDatabase(const QString& path) {
  const Messages quiet;
  constexpr std::array<const char*, 3> kDrivers{"GPKG", "SQLite", nullptr};
  return GDALIdentifyDriverEx(path.toUtf8().constData(), 0, kDrivers.data(), nullptr) != nullptr;
}

QStringList layerNames(const QString& path) {
  const Messages quiet;
  QStringList names;
  const auto dataset = openToRead(path);
  for (int index = 0; dataset && index < GDALDatasetGetLayerCount(dataset.get()); ++index) {
    names.append(QString::fromUtf8(OGR_L_GetName(GDALDatasetGetLayer(dataset.get(), index))));
  }
  return names;
}

QStringList filesOf(const QString& path) {
  const Messages quiet;
  const ::gdal::dataset_unique_ptr dataset(
      GDALOpenEx(path.toUtf8().constData(), 0, nullptr, nullptr, nullptr));
  CPLStringList files(dataset ? GDALGetFileList(dataset.get()) : nullptr);
  return QgsOgrUtils::cStringListToQStringList(files.List());
}

QStringList selectFrom(const QString& path, const QString& sql) {
  const Messages quiet;
  const auto dataset = openToRead(path);
  if (!dataset) return {};
  QStringList texts;
  OGRLayerH rows = GDALDatasetExecuteSQL(dataset.get(), sql.toUtf8().constData(), nullptr, nullptr);
  while (const ::gdal::ogr_feature_unique_ptr row{rows ? OGR_L_GetNextFeature(rows) : nullptr}) {
    texts.append(QString::fromUtf8(OGR_F_GetFieldAsString(row.get(), 0)));
  }
  GDALDatasetReleaseResultSet(dataset.get(), rows);
  return texts;
}

Dataset::Dataset(const QString& path, const Destination& destination) {
  const Messages messages;
  CPLStringList options;
  if (destination.provider == "spatialite") options.AddString("SPATIALITE=YES");
  if (destination.driver == "GPX") options.AddString("GPX_USE_EXTENSIONS=YES");
  GDALDriverH driver = GDALGetDriverByName(destination.driver.toUtf8().constData());
  ::gdal::dataset_unique_ptr dataset(
      GDALCreate(driver, path.toUtf8().constData(), 0, 0, 0, GDT_Unknown, options.List()));
  messages.require(dataset != nullptr);
  inTransaction_ = destination.isDatabaseFile();
  if (inTransaction_) {
    messages.require(GDALDatasetStartTransaction(dataset.get(), FALSE) == OGRERR_NONE);
  }
  handle_ = dataset.release();
}

Dataset::Dataset(const Destination& destination, Reporter& reporter) : inTransaction_(true) {
  constexpr int kAttempts = 3;  // GDAL itself waits for some seconds in each.
  const QByteArray driver = destination.driver.toUtf8();
  const std::array<const char*, 2> drivers{driver.constData(), nullptr};
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    reporter.throwIfCancelled();
    const Messages messages;
    // GDAL knows a file that QGIS has open by its spelling, so links are not followed here.
    ::gdal::dataset_unique_ptr dataset(
        GDALOpenEx(destination.path.toUtf8().constData(),
                   GDAL_OF_VECTOR | GDAL_OF_RASTER | GDAL_OF_UPDATE | GDAL_OF_VERBOSE_ERROR,
                   drivers.data(), nullptr, nullptr));
    if (dataset) lockForTransaction(dataset.get());
    if (messages.saysLocked()) continue;
    messages.require(dataset != nullptr);
    handle_ = dataset.release();
    return;
  }
  throw QgsProcessingException("the file is busy. Close it in other programs, and run again");
}

Dataset::~Dataset() {
  if (handle_ == nullptr) return;
  const Messages quiet;
  if (inTransaction_) GDALDatasetRollbackTransaction(handle_);
  GDALClose(handle_);
}

void Dataset::write(const Destination& destination, const Table& table, Reporter& reporter) {
  const Messages messages;
  // That thread works in a second file, which a killed run would leave behind.
  const CPLConfigOptionSetter noThread("OGR_GPKG_ALLOW_THREADED_RTREE", "NO", false);
  const std::unique_ptr<void, decltype(&OSRRelease)> crs(
      table.hasGeometry() && table.crs.isValid()
          ? OSRNewSpatialReference(table.crs.toWkt(compat::kGdalWkt).toUtf8().constData())
          : nullptr,
      &OSRRelease);
  if (crs) OSRSetAxisMappingStrategy(crs.get(), OAMS_TRADITIONAL_GIS_ORDER);
  OGRLayerH layer =
      GDALDatasetCreateLayer(handle_, destination.layer.toUtf8().constData(), crs.get(),
                             QgsVectorFileWriter::ogrTypeFromWkbType(table.geometryType),
                             layerOptions(destination, table).List());
  messages.require(layer != nullptr && fillLayer(layer, destination, table, reporter));
  for (const QString& line : messages.warnings()) {
    reporter.warning(destination.parameter + ": " + line);
  }
}

void Dataset::close() {
  const Messages messages;
  if (inTransaction_) messages.require(GDALDatasetCommitTransaction(handle_) == OGRERR_NONE);
  inTransaction_ = false;
  GDALClose(std::exchange(handle_, nullptr));
  messages.require(true);
}

double readBack(const QString& path, const Table& table, Reporter& reporter) {
  if (table.rows.empty()) return 0;
  const Messages quiet;
  const auto dataset = openToRead(path);
  OGRLayerH layer = dataset ? GDALDatasetGetLayer(dataset.get(), 0) : nullptr;
  double shift = 0;
  for (const Row& row : table.rows) {
    reporter.throwIfCancelled();
    const ::gdal::ogr_feature_unique_ptr feature(layer ? OGR_L_GetNextFeature(layer) : nullptr);
    if (!feature || (!row.geometry.isEmpty() && OGR_F_GetGeometryRef(feature.get()) == nullptr)) {
      throw QgsProcessingException(
          "rows are missing from the file. The format cannot hold them, or the disk is full");
    }
    shift = std::max(shift, shiftOf(OGR_F_GetGeometryRef(feature.get()), row.geometry));
  }
  return shift;
}

}  // namespace rectcover::host::gdal
