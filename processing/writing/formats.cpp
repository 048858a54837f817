#include "processing/writing/formats.h"

#include <qgscoordinatetransform.h>
#include <qgscurve.h>
#include <qgscurvepolygon.h>
#include <qgsgeometrycollection.h>

#include <QFile>
#include <QLocale>

#include <algorithm>
#include <utility>

#include "processing/crs/reprojection.h"
#include "processing/crs/working_crs.h"
#include "processing/writing/columns.h"
#include "processing/writing/gdal.h"

namespace rectcover::host {
namespace {

QByteArray exactNumber(double value) {
  return QByteArray::number(value, 'g', QLocale::FloatingPointShortest);
}

/// Real fields keep a decimal point, since readers take the type from the values.
QByteArray propertyOf(const QgsField& field, const QVariant& value) {
  QByteArray text = jsonOf(value);
  const bool looksWhole = !value.isNull() && !text.contains('.') && !text.contains('e');
  if (compat::typeOf(field) == QMetaType::Double && looksWhole && text != "null") text += ".0";
  return text;
}

QByteArray geometryJsonOf(const QgsAbstractGeometry& geometry);

/// The nested lists of a straight geometry, or the members of a mixed collection.
QByteArray coordinatesOf(const QgsAbstractGeometry& geometry) {
  QByteArrayList items;
  if (const auto* point = dynamic_cast<const QgsPoint*>(&geometry)) {
    items << exactNumber(point->x()) << exactNumber(point->y());
    if (point->is3D()) items << exactNumber(point->z());
  } else if (const auto* parts = dynamic_cast<const QgsGeometryCollection*>(&geometry)) {
    const bool isMixed = geometry.geometryType() == "GeometryCollection";
    for (int part = 0; part < parts->numGeometries(); ++part) {
      items << (isMixed ? geometryJsonOf : coordinatesOf)(*parts->geometryN(part));
    }
  } else if (const auto* polygon = dynamic_cast<const QgsCurvePolygon*>(&geometry)) {
    items << coordinatesOf(*polygon->exteriorRing());
    for (int hole = 0; hole < polygon->numInteriorRings(); ++hole) {
      items << coordinatesOf(*polygon->interiorRing(hole));
    }
  } else {
    for (auto at = geometry.vertices_begin(); at != geometry.vertices_end(); ++at) {
      items << coordinatesOf(*at);
    }
  }
  return '[' + items.join(',') + ']';
}

QByteArray geometryJsonOf(const QgsAbstractGeometry& geometry) {
  if (geometry.isEmpty()) return "null";
  const QString type = geometry.geometryType();
  return R"({"type":)" + jsonOf(type) +
         (type == "GeometryCollection" ? R"(,"geometries":)" : R"(,"coordinates":)") +
         coordinatesOf(geometry) + '}';
}

/// GDAL's own writer rounds, and drops a CRS that has no code, so that metres are read as degrees.
QByteArray geoJsonOf(const Destination& destination, Table& table, Reporter& reporter) {
  const auto isNoBlob = [](const QgsField& field) {
    return compat::typeOf(field) != QMetaType::QByteArray;
  };
  storeAsTextUnless(isNoBlob, table, destination.parameter, reporter);
  QByteArray text = R"({"type":"FeatureCollection","name":)" + jsonOf(destination.layer);
  if (table.hasGeometry() && !table.crs.isValid()) {
    reporter.warning(destination.parameter + " has no CRS, and GeoJSON is then read as degrees.");
  } else if (table.hasGeometry() && table.crs.authid() != "EPSG:4326") {
    const QString name = hasPublicCode(table.crs)
                             ? "urn:ogc:def:crs:" + table.crs.authid().replace(":", "::")
                             : table.crs.toWkt(compat::kGdalWkt);
    text += R"(,"crs":{"type":"name","properties":{"name":)" + jsonOf(name) + "}}";
  }
  text += ",\"features\":[";
  for (const Row& row : table.rows) {
    reporter.throwIfCancelled();
    QByteArrayList properties;
    for (int index = 0; index < table.fields.count(); ++index) {
      const QgsField field = table.fields.at(index);
      properties.append(jsonOf(field.name()) + ':' +
                        propertyOf(field, row.attributes.value(index)));
    }
    text += &row == table.rows.data() ? "\n" : ",\n";
    text += R"({"type":"Feature","properties":{)" + properties.join(',') + R"(},"geometry":)";
    QgsGeometry straight = row.geometry;
    straight.convertToStraightSegment();
    text += (straight.isNull() ? QByteArray("null") : geometryJsonOf(*straight.constGet())) + '}';
  }
  return text + "\n]}\n";
}

void moveGeometryToColumn(Table& table, const Destination& destination, Reporter& reporter) {
  if (!table.hasGeometry()) return;
  renameClashingFields(table, "WKT", destination.parameter, reporter);
  table.fields.append(compat::textField("WKT"));
  for (Row& row : table.rows) row.attributes.append(std::exchange(row.geometry, {}).asWkt(17));
  table.geometryType = compat::WkbType::NoGeometry;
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

/// GDAL rounds a DXF's coordinates to 15 digits. They follow each other as in the table, under the
/// group codes 10 and 20.
void restoreDxfDigits(const QString& path, const Table& table) {
  std::vector<double> values;
  for (const Row& row : table.rows) {
    for (auto at = row.geometry.vertices_begin(); at != row.geometry.vertices_end(); ++at) {
      values.insert(values.end(), {(*at).x(), (*at).y()});
    }
  }
  QFile file(path);
  if (!file.open(QIODevice::ReadOnly)) throw QgsProcessingException(file.errorString());
  QByteArray text;
  bool inEntities = false;
  std::size_t next = 0;
  while (!file.atEnd()) {
    const QByteArray code = file.readLine();
    QByteArray value = file.readLine();
    inEntities = inEntities || value.trimmed() == "ENTITIES";
    if (inEntities && next < values.size() && code.trimmed() == (next % 2 == 0 ? "10" : "20") &&
        value.trimmed().toDouble() == QByteArray::number(values[next], 'g', 15).toDouble()) {
      value.replace(value.trimmed(), exactNumber(values[next++]));
    }
    text += code + value;
  }
  file.close();
  writeBytes(path, text);
}

/// For the formats whose drivers overlook a full disk, and which do not show it when read back.
void requireLastWord(const QString& path, const QByteArray& word) {
  constexpr qint64 kTailBytes = 64;
  QFile file(path);
  if (!file.open(QIODevice::ReadOnly) || !file.seek(std::max(file.size() - kTailBytes, 0LL)) ||
      !file.readAll().trimmed().endsWith(word)) {
    throw QgsProcessingException("the file came out incomplete. Is the disk full?");
  }
}

}  // namespace

void writeLayerFile(const QString& path, const Destination& destination, Table table,
                    Reporter& reporter) {
  const QString& driver = destination.driver;
  if (driver == "GeoJSON") return writeBytes(path, geoJsonOf(destination, table, reporter));
  if (driver == "CSV" || driver == "XLSX" || driver == "ODS") {
    moveGeometryToColumn(table, destination, reporter);
  }
  if (driver == "CSV" || driver == "ODS") defuseFormulas(table, destination, reporter);
  if (!table.hasGeometry() && (driver == "DXF" || driver == "FlatGeobuf")) {
    throw QgsProcessingException(driver + " cannot hold a table");
  }
  if (driver == "DXF") {
    reporter.info(destination.parameter + ": DXF keeps the shapes, but no fields and no CRS.");
    table.fields.clear();
  }

  if (driver == "PGDUMP" && table.crs.isValid() && !table.crs.authid().startsWith("EPSG:")) {
    reporter.warning(destination.parameter +
                     ": an SQL file keeps only a CRS with an EPSG code. "
                     "Give such a CRS, or write to the database itself.");
  }

  const bool reprojects = driver == "GPX" && table.crs.isValid() && table.crs != wgs84();
  if (reprojects) {
    // GDAL does this for KML, but not here.
    const QgsCoordinateTransform toDegrees(table.crs, wgs84(), QgsCoordinateTransformContext());
    for (Row& row : table.rows) row.geometry.transform(toDegrees);
    table.crs = wgs84();
  }

  gdal::Dataset dataset(path, destination);
  dataset.write(destination, table, reporter);
  dataset.close();
  if (driver == "PGDUMP") return requireLastWord(path, "COMMIT;");  // GDAL does not read it.
  if (driver == "DXF") {
    requireLastWord(path, "EOF");
    restoreDxfDigits(path, table);
  }
  if (gdal::readBack(path, table, reporter) > 0 || reprojects) {
    reporter.warning(QString("%1: the %2 format rounds or reprojects coordinates, so the file is "
                             "not the exact result. A GeoPackage would be.")
                         .arg(destination.parameter, driver));
  }
}

void writeBytes(const QString& path, const QByteArray& bytes) {
  QFile file(path);
  if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush()) {
    throw QgsProcessingException(file.errorString());
  }
}

}  // namespace rectcover::host
