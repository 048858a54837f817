#pragma once

#include <qgsexception.h>

#include <QString>

#include <exception>

#include "rectcover/solver.h"

namespace rectcover::host {

/// Where a step sends its log, and learns of Cancel.
class Reporter : public Observer {
 public:
  virtual void warning(const QString& line) = 0;
  void info(const QString& line) { message(line.toStdString()); }
  /// A cancelled run must throw: qgis_process would otherwise exit with success.
  void throwIfCancelled() {
    if (cancelled()) throw QgsProcessingException("Cancelled. Nothing was written.");
  }
};

/// What to tell the user about any exception.
QString describe(const std::exception_ptr& failure);

}  // namespace rectcover::host
