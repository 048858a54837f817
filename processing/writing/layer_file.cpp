#include "processing/writing/layer_file.h"

#include <gdal.h>
#include <qgsdatasourceuri.h>
#include <qgsogrutils.h>
#include <qgsvectorfilewriter.h>

#include <QFileInfo>
#include <QSet>

#include <algorithm>
#include <utility>

#include "processing/crs/working_crs.h"
#include "processing/writing/columns.h"
#include "processing/writing/formats.h"
#include "processing/writing/gdal_messages.h"

namespace rectcover::host {
namespace {

/// Keeps QGIS from changing values. It rounds reals to their declared width, and in 3.22 refuses
/// JSON and drops milliseconds. GDAL reads all but numbers and bytes from a text.
struct ExactValues : QgsVectorFileWriter::FieldValueConverter {
  QgsField fieldDefinition(const QgsField& field) override {
    const QMetaType::Type type = compat::typeOf(field);
    const bool isText = isDeclared ? goesAsText(field) : type == QMetaType::QVariantMap;
    if (isText) return compat::textField(field.name());
    if (isDeclared || !isShapefile) return field;
    // GDAL widens all but reals as needed, and takes a wider whole number for a real.
    static const QMap<int, int> kWidths{{QMetaType::Int, 9},
                                        {QMetaType::LongLong, 18},
                                        {QMetaType::Double, 35},
                                        {QMetaType::QString, 80}};
    QgsField sized = field;
    sized.setLength(kWidths.value(type));
    sized.setPrecision(type == QMetaType::Double ? 15 : 0);
    return sized;
  }
  QVariant convert(int index, const QVariant& value) override {
    return goesAsText(fields.at(index)) ? valueAsText(value) : value;
  }
  static bool goesAsText(const QgsField& field) {
    const QMetaType::Type type = compat::typeOf(field);
    return !field.isNumeric() && type != QMetaType::Bool && type != QMetaType::QByteArray;
  }

  QgsFields fields;
  bool isShapefile = false;
  bool isDeclared = false;
};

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

QStringList layerOptionsFor(const Destination& destination, const Table& table) {
  const auto columns = [&](const QString& key, const QString& geometry) -> QStringList {
    return {"FID=" + keyNameFor(table, key),
            "GEOMETRY_NAME=" + freeFieldName(table.fields, geometry)};
  };
  const QString& driver = destination.driver;
  if (driver == "GPKG") return columns("fid", "geom");
  if (driver == "PGDUMP") {
    return columns("ogc_fid", "wkb_geometry") + QStringList{"LAUNDER=NO", "PRECISION=NO"};
  }
  if (driver == "SQLite") {
    const QgsDataSourceUri uri(destination.uri);
    const QString key = destination.uri.isEmpty() ? "ogc_fid" : "pk";
    return columns(uri.keyColumn().isEmpty() ? key : uri.keyColumn(),
                   uri.geometryColumn().isEmpty() ? "GEOMETRY" : uri.geometryColumn())
           << "LAUNDER=NO";
  }
  if (driver == "ESRI Shapefile") return {"ENCODING=UTF-8"};
  if (driver == "FlatGeobuf") return {"SPATIAL_INDEX=NO"};  // It would reorder the rows.
  if (driver == "CSV") return {"CREATE_CSVT=YES", "WRITE_BOM=YES"};
  // GDAL may drop three figures, and a double needs 17.
  return driver == "GeoJSON" ? QStringList{"SIGNIFICANT_FIGURES=20"} : QStringList();
}

/// QGIS 3.42 and early releases of 3.44 take the first field's values for the key, and so exchange
/// them with those of a later key field. The key is the file's first column in any case.
void putKeyFirst(Table& table, const QStringList& layerOptions) {
  const QString option = layerOptions.value(0);
  const int key = option.startsWith("FID=") ? table.fields.lookupField(option.mid(4)) : -1;
  if (key <= 0) return;
  QgsFields fields;
  fields.append(table.fields.at(key));
  table.fields.remove(key);
  fields.extend(table.fields);
  table.fields = fields;
  for (Row& row : table.rows) row.attributes.move(key, 0);
}

QgsVectorFileWriter::SaveVectorOptions optionsFor(const QString& path,
                                                  const Destination& destination,
                                                  const Table& table) {
  QgsVectorFileWriter::SaveVectorOptions options;
  // To ".json" or ".dbf", QGIS would add the suffix that it knows. It passes on a name in small
  // letters as that of a format which it does not know.
  QgsVectorFileWriter::MetaData known;
  QgsVectorFileWriter::driverMetadata(destination.driver, known);
  const bool isUsual = known.ext.split(' ').contains(QFileInfo(path).suffix(), Qt::CaseInsensitive);
  options.driverName = isUsual ? destination.driver : destination.driver.toLower();
  options.fileEncoding = "UTF-8";
  options.layerName = destination.layer;
  options.layerOptions = layerOptionsFor(destination, table);
  if (destination.driver == "GPX") options.datasourceOptions << "GPX_USE_EXTENSIONS=YES";
  if (destination.provider == "spatialite" && !QFileInfo::exists(destination.path)) {
    options.datasourceOptions << "SPATIALITE=YES";
  }
  if (QFileInfo::exists(path)) {
    options.actionOnExistingFile = QgsVectorFileWriter::CreateOrOverwriteLayer;
  }
  return options;
}

/// Some drivers overlook a full disk, and some skip what they cannot hold.
bool isComplete(const QString& path, const QString& driver, const Table& table) {
  static const QMap<QString, QByteArray> kLastWords{
      {"PGDUMP", "COMMIT;"}, {"DXF", "EOF"}, {"GeoJSON", "\n]\n}"}};
  if (QFile text(path); kLastWords.contains(driver)) {
    return text.open(QIODevice::ReadOnly) && text.readAll().trimmed().endsWith(kLastWords[driver]);
  }
  const GdalMessages quiet;
  const gdal::dataset_unique_ptr file(
      GDALOpenEx(path.toUtf8().constData(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr));
  OGRLayerH layer = file ? GDALDatasetGetLayer(file.get(), 0) : nullptr;
  return std::ranges::all_of(table.rows, [&](const Row& row) {
    const gdal::ogr_feature_unique_ptr read(layer ? OGR_L_GetNextFeature(layer) : nullptr);
    return read && (row.geometry.isEmpty() || OGR_F_GetGeometryRef(read.get()) != nullptr);
  });
}

/// GDAL leaves out a CRS that has no code, so that metres would be read as degrees.
void nameCrsInGeoJson(const QString& path, const QgsCoordinateReferenceSystem& crs) {
  QFile file(path);
  if (!file.open(QIODevice::ReadOnly)) throw QgsProcessingException(file.errorString());
  QByteArray text = file.readAll();
  const QString member = R"( "crs": {"type": "name", "properties": {"name": %1}},)";
  text.insert(text.indexOf(',') + 1, member.arg(jsonOf(crs.toWkt(compat::kGdalWkt))).toUtf8());
  writeBytes(path, text);
}

}  // namespace

void writeLayerFile(const QString& path, const Destination& destination, Table table,
                    Reporter& reporter) {
  fitToFormat(table, destination, reporter);
  const QString& driver = destination.driver;
  const bool namesCrs = driver == "GeoJSON" && table.crs.isValid() && !hasPublicCode(table.crs);
  auto options = optionsFor(path, destination, table);
  putKeyFirst(table, options.layerOptions);
  ExactValues values;
  values.fields = table.fields;
  values.isShapefile = driver == "ESRI Shapefile";
  options.fieldValueConverter = &values;
  const GdalMessages messages;
  auto writer = compat::owned(QgsVectorFileWriter::create(
      path, table.fields, table.geometryType, namesCrs ? QgsCoordinateReferenceSystem() : table.crs,
      QgsCoordinateTransformContext(), options));
  messages.require(writer->hasError() == QgsVectorFileWriter::NoError, writer->errorMessage());
  values.isDeclared = true;
  for (const Row& row : table.rows) {
    reporter.throwIfCancelled();
    QgsFeature feature = table.featureOf(row);
    if (!writer->addFeature(feature)) messages.require(false, writer->errorMessage());
  }
  writer.reset();
  messages.require(
      destination.isDatabaseFile() || isComplete(path, driver, table),
      "rows are missing from the file. The format cannot hold them, or the disk is full");
  if (namesCrs) nameCrsInGeoJson(path, table.crs);

  QStringList warnings = messages.warnings;
  const QStringList exact{"GPKG", "SQLite", "ESRI Shapefile", "GeoJSON", "FlatGeobuf", "PGDUMP"};
  if (table.hasGeometry() && !exact.contains(driver)) {
    warnings << "this format usually rounds or reprojects coordinates. A GeoPackage would not.";
  }
  for (const QString& line : warnings) reporter.warning(destination.parameter + ": " + line);
}

void writeBytes(const QString& path, const QByteArray& bytes) {
  QFile file(path);
  if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush()) {
    throw QgsProcessingException(file.errorString());
  }
}

}  // namespace rectcover::host
