#pragma once

#include <cpl_error.h>
#include <qgis.h>

#include <QObject>
#include <QString>

namespace rectcover::host {

/// A read of features ends on an error just as it does at the last one. The cause goes only to
/// GDAL's error handler or, for a database, to the message log. This listens to both, on the thread
/// that made it.
class ReadErrorWatch {
 public:
  ReadErrorWatch();
  ReadErrorWatch(const ReadErrorWatch&) = delete;
  ReadErrorWatch& operator=(const ReadErrorWatch&) = delete;
  ~ReadErrorWatch() { QObject::disconnect(connection_); }

  /// Whether the log's messages arrive at all. It finds out by logging `remark`.
  static bool hearsLog(const QString& remark);

  /// Takes one step of a read, which returns false at the end.
  template <typename Step>
  bool take(Step step) {
    const CPLErrorHandlerPusher handler(onGdalError, this);
    logged_.clear();
    const bool goesOn = step();
    // The log takes all sorts of remarks, so one counts only if the features end with it.
    if (!goesOn && error_.isEmpty()) error_ = logged_;
    return goesOn;
  }

  /// The first one, or empty.
  [[nodiscard]] QString error() const { return error_.simplified(); }

 private:
  static void onGdalError(CPLErr level, CPLErrorNum number, const char* text);
  void onLogMessage(const QString& message, Qgis::MessageLevel level);

  QString error_;
  QString logged_;
  bool heard_ = false;
  QMetaObject::Connection connection_;
};

/// Throws the QgsProcessingException for a damaged layer. `cause` is a sentence without its stop.
[[noreturn]] void refuseDamaged(const QString& layerName, const QString& cause);

}  // namespace rectcover::host
