#include "processing/writing/formats.h"

#include <gdal.h>
#include <qgsdatasourceuri.h>

#include <cmath>
#include <utility>

#include "processing/writing/columns.h"

namespace rectcover::host {
namespace {

bool hasType(const QString& driver, const QgsField& field) {
  static const QMap<int, QString> kNames{
      {QMetaType::Int, "Integer"},       {QMetaType::LongLong, "Integer64"},
      {QMetaType::Double, "Real"},       {QMetaType::QString, "String"},
      {QMetaType::QDate, "Date"},        {QMetaType::QTime, "Time"},
      {QMetaType::QByteArray, "Binary"}, {QMetaType::QDateTime, "DateTime"},
      {QMetaType::Bool, "Boolean"},      {QMetaType::QStringList, "StringList"}};
  const QMetaType::Type type = compat::typeOf(field);
  const QString name = type == QMetaType::QVariantList
                           ? kNames.value(static_cast<int>(field.subType()), "?") + "List"
                           : kNames.value(type, "?");
  // One driver takes anything but bytes from a text, and the other would keep only the day.
  if (driver == "GeoJSON") return name != "Binary";
  if (name == "DateTime" && driver == "ESRI Shapefile") return false;
  GDALDriverH handle = GDALGetDriverByName(driver.toUtf8().constData());
  const QStringList lists{"Integer Integer64 Real String",
                          GDALGetMetadataItem(handle, GDAL_DMD_CREATIONFIELDDATATYPES, nullptr),
                          GDALGetMetadataItem(handle, GDAL_DMD_CREATIONFIELDDATASUBTYPES, nullptr)};
  return lists.join(' ').split(' ').contains(name);
}

/// Few formats know triangles, and GeoJSON no height that is not a number. QGIS writes heights only
/// for a layer of one type.
void fitGeometries(Table& table, const Destination& destination, Reporter& reporter) {
  bool losesHeights = false;
  for (Row& row : table.rows) {
    QgsGeometry& shape = row.geometry;
    const compat::WkbType type = shape.wkbType();
    if (QgsWkbTypes::flatType(type) == compat::WkbType::Triangle) {
      shape.fromWkb(shape.asWkb(QgsAbstractGeometry::FlagExportTrianglesAsPolygons));
      if (table.geometryType == type) table.geometryType = shape.wkbType();
    }
    if (QgsWkbTypes::coordDimensions(type) <= 2) continue;
    losesHeights |= table.geometryType == compat::WkbType::Unknown;
    if (destination.driver != "GeoJSON" || !QgsWkbTypes::hasZ(type)) continue;
    for (auto at = shape.vertices_begin(); at != shape.vertices_end(); ++at) {
      losesHeights |= !std::isfinite((*at).z());
    }
  }
  if (!losesHeights) return;
  table.geometryType = QgsWkbTypes::flatType(table.geometryType);
  reporter.warning(destination.parameter +
                   " is written without heights and measures, since it has several geometry "
                   "types, or a height that is not a number.");
}

/// Puts an apostrophe before text that a spreadsheet would run as a formula.
void defuseFormulas(Table& table, const Destination& destination, Reporter& reporter) {
  int count = 0;
  const auto defused = [&](const QString& text) -> QString {
    bool isNumber = false;
    text.toDouble(&isNumber);
    const QString start = text.trimmed().left(1);
    const bool runs = destination.driver == "ODS"
                          ? text.startsWith("of:=")
                          : !isNumber && QStringList{"=", "+", "-", "@"}.contains(start);
    count += runs ? 1 : 0;
    return runs ? '\'' + text : text;
  };
  for (int index = 0; index < table.fields.count(); ++index) {
    table.fields.rename(index, defused(table.fields.at(index).name()));
  }
  for (Row& row : table.rows) {
    for (QVariant& value : row.attributes) {
      if (holds<QString>(value) && !value.isNull()) value = defused(value.toString());
    }
  }
  if (count > 0) {
    reporter.warning(QString("%1: put an apostrophe before %2 of its texts, which a spreadsheet "
                             "would take for formulas.")
                         .arg(destination.parameter)
                         .arg(count));
  }
}

}  // namespace

void fitToFormat(Table& table, const Destination& destination, Reporter& reporter) {
  const QString& driver = destination.driver;
  const QString& parameter = destination.parameter;
  if (!table.hasGeometry() && (driver == "DXF" || driver == "FlatGeobuf")) {
    throw QgsProcessingException(driver + " cannot hold a table");
  }
  if (driver == "DXF") {
    reporter.info(parameter + ": DXF keeps the shapes, but no fields and no CRS.");
    table.fields.clear();
  } else if (driver == "PGDUMP" && table.crs.isValid() && !table.crs.authid().startsWith("EPSG:")) {
    reporter.warning(parameter + ": an SQL file keeps only a CRS with an EPSG code. Give one.");
  } else if (driver == "GeoJSON" && table.hasGeometry() && !table.crs.isValid()) {
    reporter.warning(parameter + " has no CRS, and GeoJSON is then read as degrees.");
  }
  const bool takesWkt = table.hasGeometry() && QStringList{"CSV", "XLSX", "ODS"}.contains(driver);
  const QStringList reserved{QgsDataSourceUri(destination.uri).geometryColumn(),
                             takesWkt ? "WKT" : "", driver == "SQLite" ? "ogc_fid" : ""};
  if (driver != "GeoJSON") renameClashingFields(table, reserved, parameter, reporter);
  const auto fits = [&](const QgsField& field) { return hasType(driver, field); };
  fitFields(fits, table, parameter, reporter);
  if (takesWkt) {
    table.fields.append(compat::textField("WKT"));
    for (Row& row : table.rows) row.attributes.append(std::exchange(row.geometry, {}).asWkt(17));
    table.geometryType = compat::WkbType::NoGeometry;
  }
  fitGeometries(table, destination, reporter);
  if (driver == "CSV" || driver == "ODS") defuseFormulas(table, destination, reporter);
}

}  // namespace rectcover::host
