#include "processing/writing/formats.h"

#include <QFile>
#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLocale>

#include <utility>

#include "processing/crs/working_crs.h"
#include "processing/writing/gdal.h"

namespace rectcover::host {
namespace {

QByteArray exactNumber(double value) {
  return QByteArray::number(value, 'g', QLocale::FloatingPointShortest);
}

QByteArray jsonOf(const QVariant& value) {
  const QJsonArray holder{value.isNull() ? QJsonValue() : QJsonValue::fromVariant(value)};
  return QJsonDocument(holder).toJson(QJsonDocument::Compact).mid(1).chopped(1);
}

/// Real fields keep a decimal point, since readers take the type from the values.
QByteArray jsonOf(const QgsField& field, const QVariant& value) {
  QByteArray text = jsonOf(value);
  const bool looksWhole = !value.isNull() && !text.contains('.') && !text.contains('e');
  if (compat::typeOf(field) == QMetaType::Double && looksWhole && text != "null") text += ".0";
  return text;
}

/// The nested lists of a point, a polygon or a multipolygon.
QByteArray coordinatesOf(const QgsGeometry& geometry) {
  const auto pair = [](const QgsPoint& point) -> QByteArray {
    return '[' + exactNumber(point.x()) + ',' + exactNumber(point.y()) + ']';
  };
  if (geometry.wkbType() == compat::WkbType::Point) return pair(geometry.vertexAt(0));
  const auto listOf = [](const auto& items, const auto& write) -> QByteArray {
    QByteArrayList texts;
    for (const auto& item : items) texts.append(write(item));
    return '[' + texts.join(',') + ']';
  };
  const auto ring = [&](const QgsPointSequence& points) { return listOf(points, pair); };
  const auto polygon = [&](const QgsRingSequence& rings) { return listOf(rings, ring); };
  const QgsCoordinateSequence parts = geometry.constGet()->coordinateSequence();
  return geometry.isMultipart() ? listOf(parts, polygon) : polygon(parts.value(0));
}

/// GDAL's own writer drops a CRS that has no code, so that metres are read as degrees.
QByteArray geoJsonOf(const Destination& destination, const Table& table, Reporter& reporter) {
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
      properties.append(jsonOf(field.name()) + ':' + jsonOf(field, row.attributes.value(index)));
    }
    text += &row == table.rows.data() ? "\n" : ",\n";
    text += R"({"type":"Feature","properties":{)" + properties.join(',') + R"(},"geometry":)";
    if (row.geometry.isEmpty()) {
      text += "null}";
    } else {
      text += R"({"type":)" + jsonOf(row.geometry.constGet()->geometryType()) +
              R"(,"coordinates":)" + coordinatesOf(row.geometry) + "}}";
    }
  }
  return text + "\n]}\n";
}

void moveGeometryToColumn(Table& table) {
  if (!table.hasGeometry()) return;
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
  if (!text.trimmed().endsWith("EOF")) throw QgsProcessingException("the file came out incomplete");
  file.close();
  writeBytes(path, text);
}

}  // namespace

void writeLayerFile(const QString& path, const Destination& destination, Table table,
                    Reporter& reporter) {
  const QString& driver = destination.driver;
  if (driver == "GeoJSON") return writeBytes(path, geoJsonOf(destination, table, reporter));
  if (driver == "CSV" || driver == "XLSX" || driver == "ODS") moveGeometryToColumn(table);
  if (driver == "CSV" || driver == "ODS") defuseFormulas(table, destination, reporter);
  if (driver == "DXF") {
    if (!table.hasGeometry()) throw QgsProcessingException("DXF cannot hold a table");
    reporter.info(destination.parameter + ": DXF keeps the shapes, but no fields and no CRS.");
    table.fields.clear();
  }

  gdal::Dataset dataset(path, driver, gdal::Dataset::Mode::Create);
  dataset.write(destination.layer, table, reporter);
  dataset.close();
  if (driver == "DXF") restoreDxfDigits(path, table);
  if (gdal::readBack(path, table, reporter) > 0) {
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
