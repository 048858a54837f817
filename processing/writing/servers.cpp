#include "processing/writing/servers.h"

#include <qgsabstractdatabaseproviderconnection.h>
#include <qgsdatasourceuri.h>
#include <qgsprovidermetadata.h>
#include <qgsproviderregistry.h>

#include <QDomDocument>

#include <memory>

#include "processing/crs/working_crs.h"

namespace rectcover::host {
namespace {

/// The first value that the statement returns.
QVariant askPostgres(const QString& uri, const QString& sql) {
  QgsProviderMetadata* provider = QgsProviderRegistry::instance()->providerMetadata("postgres");
  const std::unique_ptr<QgsAbstractProviderConnection> connection(
      provider != nullptr ? provider->createConnection(uri, {}) : nullptr);
  const auto* database = dynamic_cast<QgsAbstractDatabaseProviderConnection*>(connection.get());
  if (database == nullptr) throw QgsProcessingException("this QGIS cannot reach PostgreSQL");
  return database->executeSql(sql).value(0).value(0);
}

QString schemaOf(const QString& uri) {
  const QString schema = QgsDataSourceUri(uri).schema();
  return schema.isEmpty() ? askPostgres(uri, "SELECT current_schema()::text").toString() : schema;
}

}  // namespace

Location tableOnServer(const QString& provider, const QString& uri) {
  const QgsDataSourceUri parts(uri);
  if (provider != "postgres") {
    return {QStringList{provider, parts.service(), parts.host(), parts.database()}.join(' '),
            (parts.schema() + '.' + parts.table()).toLower(), true};
  }
  const char* const identity =
      "SELECT extract(epoch FROM pg_postmaster_start_time()) || ' ' || current_database()";
  return {askPostgres(uri, identity).toString(), schemaOf(uri) + '.' + parts.table(), true};
}

std::vector<Location> tablesReadBy(const QString& provider, const QString& uri) {
  if (provider == "ogr" && uri.startsWith("PG:")) {
    const QVariantMap source = QgsProviderRegistry::instance()->decodeUri(provider, uri);
    const QString name = source["layerName"].toString();
    QgsDataSourceUri parts(source["path"].toString().mid(3));
    parts.setDataSource(name.section('.', -2, -2), name.section('.', -1), {});
    return tablesReadBy("postgres", parts.uri(false));
  }
  const QgsDataSourceUri parts(uri);
  if (parts.table().isEmpty()) return {};
  std::vector<Location> tables{tableOnServer(provider, uri)};
  if (provider != "postgres") return tables;

  // The plan of reading it names every table that is touched.
  QString sql = "EXPLAIN (VERBOSE, FORMAT XML) SELECT * FROM ";
  sql += parts.table().startsWith('(') ? QString(parts.table() + " AS query")
                                       : parts.quotedTablename();
  if (!parts.sql().isEmpty()) sql += " WHERE " + parts.sql();
  QDomDocument plan;
  plan.setContent(askPostgres(uri, sql).toString());
  const QDomNodeList names = plan.elementsByTagName("Relation-Name");
  for (int index = 0; index < names.count(); ++index) {
    const QDomElement name = names.at(index).toElement();
    const QString schema = name.parentNode().firstChildElement("Schema").text();
    tables.push_back({tables.front().store, schema + '.' + name.text(), true});
  }
  return tables;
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
