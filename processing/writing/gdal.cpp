#include "processing/writing/gdal.h"

#include <cpl_error.h>
#include <cpl_string.h>
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>
#include <qgsogrutils.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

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

CPLStringList layerOptions(const QString& driver) {
  CPLStringList options;
  if (driver == "GPKG") options.AddString("OVERWRITE=YES").AddString("GEOMETRY_NAME=geom");
  if (driver == "ESRI Shapefile") options.AddString("ENCODING=UTF-8");
  if (driver == "FlatGeobuf") options.AddString("SPATIAL_INDEX=NO");  // It would reorder the rows.
  if (driver == "CSV") options.AddString("CREATE_CSVT=YES").AddString("WRITE_BOM=YES");
  return options;
}

OGRFieldType fieldTypeOf(const QgsField& field) {
  switch (compat::typeOf(field)) {
    case QMetaType::Bool:
    case QMetaType::Int:
      return OFTInteger;
    case QMetaType::LongLong:
      return OFTInteger64;
    case QMetaType::Double:
      return OFTReal;
    default:
      return OFTString;
  }
}

bool hasLongIntegers(const QString& driver) {
  const QString types = GDALGetMetadataItem(GDALGetDriverByName(driver.toUtf8().constData()),
                                            GDAL_DMD_CREATIONFIELDDATATYPES, nullptr);
  return types.contains("Integer64");
}

bool createField(OGRLayerH layer, const QgsField& field, const QString& driver) {
  const ::gdal::ogr_field_def_unique_ptr definition(
      OGR_Fld_Create(field.name().toUtf8().constData(), fieldTypeOf(field)));
  if (fieldTypeOf(field) == OFTInteger64 && !hasLongIntegers(driver)) {
    OGR_Fld_SetType(definition.get(), OFTReal);
  }
  if (driver == "ESRI Shapefile" && fieldTypeOf(field) == OFTReal) {
    // The default width has no room for an area in square metres.
    OGR_Fld_SetWidth(definition.get(), 36);
    OGR_Fld_SetPrecision(definition.get(), 15);
  }
  return OGR_L_CreateField(layer, definition.get(), TRUE) == OGRERR_NONE;
}

void setField(OGRFeatureH feature, int index, OGRFieldType type, const QVariant& value) {
  if (value.isNull()) {
    OGR_F_SetFieldNull(feature, index);
  } else if (type == OFTString) {
    OGR_F_SetFieldString(feature, index, value.toString().toUtf8().constData());
  } else if (type == OFTReal) {
    OGR_F_SetFieldDouble(feature, index, value.toDouble());
  } else {
    OGR_F_SetFieldInteger64(feature, index, value.toLongLong());
  }
}

bool createFeature(OGRLayerH layer, const QgsFields& fields, const Row& row) {
  const ::gdal::ogr_feature_unique_ptr feature(OGR_F_Create(OGR_L_GetLayerDefn(layer)));
  // Some formats start with fields of their own.
  const int first = OGR_F_GetFieldCount(feature.get()) - fields.count();
  for (int index = 0; index < fields.count(); ++index) {
    setField(feature.get(), first + index, fieldTypeOf(fields.at(index)),
             row.attributes.value(index));
  }
  if (!row.geometry.isNull()) {
    const QByteArray wkb = row.geometry.asWkb();
    OGRGeometryH geometry = nullptr;
    if (OGR_G_CreateFromWkb(wkb.constData(), nullptr, &geometry, static_cast<int>(wkb.size())) !=
        OGRERR_NONE) {
      return false;
    }
    OGR_F_SetGeometryDirectly(feature.get(), geometry);
  }
  return OGR_L_CreateFeature(layer, feature.get()) == OGRERR_NONE;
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

QStringList layerNames(const QString& path) {
  const Messages quiet;
  QStringList names;
  const auto dataset = openToRead(path);
  for (int index = 0; dataset && index < GDALDatasetGetLayerCount(dataset.get()); ++index) {
    names.append(QString::fromUtf8(OGR_L_GetName(GDALDatasetGetLayer(dataset.get(), index))));
  }
  return names;
}

Dataset::Dataset(const QString& path, QString driver, Mode mode) : driver_(std::move(driver)) {
  const Messages messages;
  const QByteArray name = path.toUtf8();
  const QByteArray driverName = driver_.toUtf8();
  ::gdal::dataset_unique_ptr dataset;
  if (mode == Mode::Update) {
    dataset.reset(GDALOpenEx(
        name.constData(), GDAL_OF_VECTOR | GDAL_OF_RASTER | GDAL_OF_UPDATE | GDAL_OF_VERBOSE_ERROR,
        nullptr, nullptr, nullptr));
  } else if (GDALDriverH creator = GDALGetDriverByName(driverName.constData())) {
    dataset.reset(GDALCreate(creator, name.constData(), 0, 0, 0, GDT_Unknown, nullptr));
  }
  messages.require(dataset != nullptr);
  if (driver_ == "GPKG") {
    messages.require(GDALDatasetStartTransaction(dataset.get(), FALSE) == OGRERR_NONE);
    inTransaction_ = true;
  }
  handle_ = dataset.release();
}

Dataset::~Dataset() {
  if (handle_ == nullptr) return;
  const Messages quiet;
  if (inTransaction_) GDALDatasetRollbackTransaction(handle_);
  GDALClose(handle_);
}

void Dataset::write(const QString& layerName, const Table& table, Reporter& reporter) {
  const Messages messages;
  const std::unique_ptr<void, decltype(&OSRRelease)> crs(
      table.hasGeometry() && table.crs.isValid()
          ? OSRNewSpatialReference(table.crs.toWkt(compat::kGdalWkt).toUtf8().constData())
          : nullptr,
      &OSRRelease);
  if (crs) OSRSetAxisMappingStrategy(crs.get(), OAMS_TRADITIONAL_GIS_ORDER);
  // QGIS and GDAL number the flat geometry types alike.
  OGRLayerH layer = GDALDatasetCreateLayer(handle_, layerName.toUtf8().constData(), crs.get(),
                                           static_cast<OGRwkbGeometryType>(table.geometryType),
                                           layerOptions(driver_).List());
  messages.require(layer != nullptr);
  for (const QgsField& field : table.fields) messages.require(createField(layer, field, driver_));
  for (const Row& row : table.rows) {
    reporter.throwIfCancelled();
    messages.require(createFeature(layer, table.fields, row));
  }
  messages.require(OGR_L_SyncToDisk(layer) == OGRERR_NONE);
  for (const QString& line : messages.warnings()) reporter.warning(layerName + ": " + line);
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
      throw QgsProcessingException("the file came out incomplete");
    }
    shift = std::max(shift, shiftOf(OGR_F_GetGeometryRef(feature.get()), row.geometry));
  }
  return shift;
}

}  // namespace rectcover::host::gdal
