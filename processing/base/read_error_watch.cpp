#include "processing/base/read_error_watch.h"

#include <qgsapplication.h>
#include <qgsexception.h>
#include <qgsmessagelog.h>

#include <thread>

#include "processing/base/compat.h"

namespace rectcover::host {

ReadErrorWatch::ReadErrorWatch() {
  const auto listen = [this, reader = std::this_thread::get_id()](
                          const QString& message, const QString&, Qgis::MessageLevel level) {
    if (std::this_thread::get_id() == reader) onLogMessage(message, level);
  };
  connection_ = QObject::connect(QgsApplication::messageLog(),
                                 compat::messageSignal<QgsMessageLog>(), listen);
}

bool ReadErrorWatch::hearsLog(const QString& remark) {
  ReadErrorWatch watch;
  QgsMessageLog::logMessage(remark, "Rectcover", Qgis::MessageLevel::Info, false);
  return watch.heard_;
}

void ReadErrorWatch::onGdalError(CPLErr level, CPLErrorNum /*number*/, const char* text) {
  const QString message = QString::fromUtf8(text);
  // A malformed date in a GeoPackage loses no feature.
  const bool harmless = message.startsWith("Invalid content for record");
  QString& error = static_cast<ReadErrorWatch*>(CPLGetErrorHandlerUserData())->error_;
  if (level >= CE_Failure && !harmless && error.isEmpty()) error = message;
}

void ReadErrorWatch::onLogMessage(const QString& message, Qgis::MessageLevel level) {
  heard_ = true;
  const bool isError =
      level == Qgis::MessageLevel::Warning || level == Qgis::MessageLevel::Critical;
  const bool isPostgresNotice = message.startsWith(QObject::tr("NOTICE: %1").arg(""));
  if (isError && !isPostgresNotice && logged_.isEmpty()) logged_ = message;
}

void refuseDamaged(const QString& layerName, const QString& cause) {
  throw QgsProcessingException(
      QString("Layer '%1' could not be read in full. %2. Restore the file from a good copy, or "
              "check the database and its query. Then load the layer again.")
          .arg(layerName, cause));
}

}  // namespace rectcover::host
