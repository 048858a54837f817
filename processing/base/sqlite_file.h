// Looks into a GeoPackage or another SQLite file that QGIS may have open. Closing a descriptor of
// such a file drops all locks that the process holds on it. SQLite alone knows when that is safe.
#pragma once

#include <QMap>
#include <QString>

namespace rectcover::host {

bool isSqliteFile(const QString& path);

/// The second column of a query by its first. Empty if the file lacks the table.
QMap<QString, QString> askSqliteFile(const QString& path, const QString& sql);

}  // namespace rectcover::host
