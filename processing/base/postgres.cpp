#include "processing/base/postgres.h"

#include <qgsabstractdatabaseproviderconnection.h>
#include <qgsdatasourceuri.h>
#include <qgsexception.h>
#include <qgsprovidermetadata.h>
#include <qgsproviderregistry.h>

#include <memory>

namespace rectcover::host {

QVariant askPostgres(const QString& uri, const QString& sql) {
  QgsProviderMetadata* provider = QgsProviderRegistry::instance()->providerMetadata("postgres");
  const std::unique_ptr<QgsAbstractProviderConnection> connection(
      provider != nullptr ? provider->createConnection(uri, {}) : nullptr);
  const auto* database = dynamic_cast<QgsAbstractDatabaseProviderConnection*>(connection.get());
  if (database == nullptr) throw QgsProcessingException("this QGIS cannot reach PostgreSQL");
  return database->executeSql(sql).value(0).value(0);
}

QString tableOrQueryOf(const QgsDataSourceUri& uri) {
  return uri.table().startsWith('(') ? uri.table() : uri.quotedTablename();
}

QString errorInPostgresTable(const QString& uri) {
  const QgsDataSourceUri parts(uri);
  const QString from = tableOrQueryOf(parts);
  const QString rows = "SELECT * FROM " + from + (from.startsWith('(') ? " AS query" : "") +
                       (parts.sql().isEmpty() ? "" : " WHERE ") + parts.sql();
  try {
    // A plain count would leave the values alone.
    askPostgres(uri, "SELECT count(ROW(whole.*)::text) FROM (" + rows + "\n) AS whole");
  } catch (const QgsException& error) {
    // QGIS puts the statement before the server's words.
    return error.what().section("ERROR:", -1).simplified();
  }
  return {};
}

}  // namespace rectcover::host
