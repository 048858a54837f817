#include "processing/writing/servers.h"

#include <qgsdatasourceuri.h>
#include <qgsexception.h>
#include <qgsproviderregistry.h>

#include <QDomDocument>
#include <QRegularExpression>

#include <functional>

#include "processing/base/postgres.h"
#include "processing/crs/working_crs.h"
#include "processing/writing/dataset.h"

namespace rectcover::host {
namespace {

/// Tells a database from all others, however the connection to it is spelt.
constexpr const char* kServerIdentity =
    "SELECT extract(epoch FROM pg_postmaster_start_time()) || ' ' || current_database()";

QString quotedSqlText(QString text) { return '\'' + text.replace("'", "''") + '\''; }

QString quotedTable(QString schema, QString table) {
  const QString name = '"' + table.replace('"', "\"\"") + '"';
  return schema.isEmpty() ? name : '"' + schema.replace('"', "\"\"") + "\"." + name;
}

QString schemaOf(const QString& uri) {
  const QString schema = QgsDataSourceUri(uri).schema();
  return schema.isEmpty() ? askPostgres(uri, "SELECT current_schema()::text").toString() : schema;
}

/// `from` is a quoted table, or a query in brackets.
std::vector<Location> tablesBehind(const QString& from, const QString& filter,
                                   const std::function<QString(const QString&)>& ask) {
  const bool isQuery = from.startsWith('(');
  QStringList names = isQuery ? QStringList() : QStringList{quotedSqlText(from)};
  // The plan of reading it names every table that is touched.
  QDomDocument plan;
  plan.setContent(ask("EXPLAIN (VERBOSE, FORMAT XML) SELECT * FROM " + from +
                      (isQuery ? " AS query" : "") + (filter.isEmpty() ? "" : " WHERE ") + filter));
  const QDomNodeList touched = plan.elementsByTagName("Relation-Name");
  for (int index = 0; index < touched.count(); ++index) {
    const QDomElement name = touched.at(index).toElement();
    const QString schema = name.parentNode().firstChildElement("Schema").text();
    names << quotedSqlText(quotedTable(schema, name.text()));
  }
  // A partition is dropped with the table that it is a part of.
  const QString withParents =
      "SELECT (WITH RECURSIVE seen(id) AS (SELECT unnest(ARRAY[%1]::regclass[])::oid "
      "UNION SELECT inhparent FROM pg_inherits, seen WHERE inhrelid = id) "
      "SELECT string_agg(nspname || '.' || relname, chr(10)) "
      "FROM seen, pg_class c, pg_namespace n WHERE c.oid = id AND n.oid = relnamespace)";
  const QString server = ask(kServerIdentity);
  std::vector<Location> tables;
  for (const QString& name : ask(withParents.arg(names.join(','))).split('\n')) {
    tables.push_back({server, name, true});
  }
  return tables;
}

/// Asks over GDAL's own connection, whose options choose the schema and the tables.
std::vector<Location> tablesReadByGdal(const QVariantMap& source) {
  const QString server = source["path"].toString();
  const auto ask = [&](const QString& sql) { return askDataset(server, sql); };
  const QString subset = source["subset"].toString().trimmed();
  if (subset.startsWith("select", Qt::CaseInsensitive)) {
    return tablesBehind('(' + subset.section(QRegularExpression(";$"), 0, 0) + ')', {}, ask);
  }
  QString name = source["layerName"].toString();
  if (name.isEmpty()) name = layerNamesIn(server).value(source["layerId"].toInt());
  name = name.section('(', 0, 0);  // The geometry's column may follow.
  return tablesBehind(quotedTable(name.section('.', -2, -2), name.section('.', -1)), subset, ask);
}

}  // namespace

Location tableOnServer(const QString& provider, const QString& uri) {
  const QgsDataSourceUri parts(uri);
  if (provider != "postgres") {
    return {QStringList{provider, parts.service(), parts.host(), parts.database()}.join(' '),
            (parts.schema() + '.' + parts.table()).toLower(), true};
  }
  return {askPostgres(uri, kServerIdentity).toString(), schemaOf(uri) + '.' + parts.table(), true};
}

std::vector<Location> tablesReadBy(const QString& provider, const QString& uri) {
  if (provider == "ogr") {
    if (!uri.startsWith("PG:", Qt::CaseInsensitive) && !uri.startsWith("postgresql://")) return {};
    return tablesReadByGdal(QgsProviderRegistry::instance()->decodeUri(provider, uri));
  }
  const QgsDataSourceUri parts(uri);
  if (parts.table().isEmpty()) return {};
  if (provider != "postgres") return {tableOnServer(provider, uri)};
  return tablesBehind(tableOrQueryOf(parts), parts.sql(),
                      [&](const QString& sql) { return askPostgres(uri, sql).toString(); });
}

std::optional<int> ownSridFor(const QgsCoordinateReferenceSystem& crs,
                              const Destination& destination) {
  if (!crs.isValid() || crs.authid().startsWith("EPSG:")) return {};
  const QString cure = "Set CRS to one with an EPSG code, or write to a GeoPackage";
  if (destination.provider != "postgres") {
    if (hasPublicCode(crs)) return {};
    throw QgsProcessingException("the database cannot store a CRS that has no code. " + cure);
  }
  const QString wkt =
      quotedSqlText(crs.toWkt().isEmpty() ? crs.toWkt(compat::kGdalWkt) : crs.toWkt());
  const QVariant known = askPostgres(
      destination.uri, QString("SELECT min(srid) FROM spatial_ref_sys WHERE srtext = %1 OR "
                               "auth_name || ':' || auth_srid = %2")
                           .arg(wkt, quotedSqlText(hasPublicCode(crs) ? crs.authid() : "")));
  if (known.toInt() > 0) return known.toInt();
  try {
    // QGIS remembers a number's meaning across databases, so the definition picks the number: the
    // first free one from there on, in the range that PostGIS leaves to users.
    const QString sql =
        "INSERT INTO spatial_ref_sys (srid, srtext, proj4text) SELECT min(free), %1, %2 "
        "FROM generate_series(910000 + ('x' || left(md5(%1), 4))::bit(16)::int, 998999) AS free "
        "WHERE free NOT IN (SELECT srid FROM spatial_ref_sys) RETURNING srid";
    return askPostgres(destination.uri, sql.arg(wkt, quotedSqlText(crs.toProj()))).toInt();
  } catch (const QgsProviderConnectionException&) {
    throw QgsProcessingException(
        "the database lacks the CRS, and did not let it be added to spatial_ref_sys. " + cure);
  }
}

void assignSrid(int srid, const Destination& destination) {
  const QgsDataSourceUri parts(destination.uri);
  askPostgres(destination.uri,
              QString("SELECT UpdateGeometrySRID(%1, %2, %3, %4)")
                  .arg(quotedSqlText(schemaOf(destination.uri)), quotedSqlText(parts.table()),
                       quotedSqlText(parts.geometryColumn()), QString::number(srid)));
}

}  // namespace rectcover::host
