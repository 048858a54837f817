#include "processing/base/sqlite_file.h"

#include <qgsexception.h>
#include <qgssqliteutils.h>
#include <sqlite3.h>

#include <QFileInfo>
#include <QUrl>

namespace rectcover::host {

bool isSqliteFile(const QString& path) {
  const QFileInfo file(path);
  constexpr qint64 kSmallestPage = 512;
  if (!file.isFile() || !file.isReadable() || file.size() < kSmallestPage) return false;
  // As "immutable", it is neither locked nor given a journal.
  const QString uri = "file:" + QUrl::toPercentEncoding(file.canonicalFilePath(), "/:");
  sqlite3_database_unique_ptr database;
  database.open_v2(uri + "?immutable=1", SQLITE_OPEN_READONLY | SQLITE_OPEN_URI, nullptr);
  // After any other failure it must count as one, or an output would replace all its layers.
  QString ignored;
  return database.exec("PRAGMA schema_version", ignored) != SQLITE_NOTADB;
}

QMap<QString, QString> askSqliteFile(const QString& path, const QString& sql) {
  sqlite3_database_unique_ptr database;
  QString ignored;
  // A connection that may not write would leave a "-wal" file behind.
  int result = database.open_v2(path, SQLITE_OPEN_READWRITE, nullptr);
  database.exec("PRAGMA busy_timeout = 5000", ignored);
  auto statement = database.prepare(sql, result);
  QMap<QString, QString> rows;
  if (result == SQLITE_ERROR) return rows;
  while (statement && (result = statement.step()) == SQLITE_ROW) {
    rows[statement.columnAsText(0)] = statement.columnAsText(1);
  }
  if (result == SQLITE_DONE) return rows;
  throw QgsProcessingException(
      QString("'%1' cannot be read: %2. Close it in other programs, and run again.")
          .arg(path, database.errorMessage()));
}

}  // namespace rectcover::host
