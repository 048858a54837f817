#pragma once

#include <cpl_error.h>
#include <qgsexception.h>

#include <QStringList>

namespace rectcover::host {

/// Collects what GDAL reports on this thread while it lives. QGIS passes on only some of it.
class GdalMessages {
 public:
  GdalMessages() { CPLPushErrorHandlerEx(&collect, this); }
  GdalMessages(const GdalMessages&) = delete;
  GdalMessages& operator=(const GdalMessages&) = delete;
  ~GdalMessages() { CPLPopErrorHandler(); }

  /// Throws GDAL's first error, even after a step that claims to have succeeded.
  void require(bool succeeded = true, const QString& otherwise = "GDAL gives no reason") const {
    if (!succeeded || !errors.isEmpty()) throw QgsProcessingException(errors.value(0, otherwise));
  }

  QStringList errors;
  QStringList warnings;

 private:
  static void CPL_STDCALL collect(CPLErr level, CPLErrorNum /*number*/, const char* text) {
    constexpr int kMostKept = 20;
    auto* self = static_cast<GdalMessages*>(CPLGetErrorHandlerUserData());
    QStringList& kept = level == CE_Warning ? self->warnings : self->errors;
    if (level >= CE_Warning && kept.size() < kMostKept) kept.append(QString::fromUtf8(text));
  }
};

}  // namespace rectcover::host
