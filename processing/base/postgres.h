// Asks a PostgreSQL server itself, over QGIS's connection to it.
#pragma once

#include <QString>
#include <QVariant>

class QgsDataSourceUri;

namespace rectcover::host {

/// The first value that the statement returns. Throws a QgsException if it fails.
QVariant askPostgres(const QString& uri, const QString& sql);

/// The quoted table, or the query in brackets, that a layer reads.
QString tableOrQueryOf(const QgsDataSourceUri& uri);

/// The error, if any, with which the server fails to work out all the values of a layer.
QString errorInPostgresTable(const QString& uri);

}  // namespace rectcover::host
