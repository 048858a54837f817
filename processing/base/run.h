#pragma once

#include <qgscoordinatereferencesystem.h>
#include <qgsprocessingalgorithm.h>

#include <QElapsedTimer>

#include "processing/base/reporter.h"

namespace rectcover::host {

/// The parameters, context and log of one call from QGIS. For the thread of that call alone.
class Run : public Reporter {
 public:
  Run(const QgsProcessingAlgorithm& algorithm, const QVariantMap& parameters,
      QgsProcessingContext& context, QgsProcessingFeedback& feedback);

  [[nodiscard]] const QgsProcessingAlgorithm& algorithm() const { return algorithm_; }
  [[nodiscard]] const QVariantMap& parameters() const { return parameters_; }
  [[nodiscard]] QgsProcessingContext& context() const { return context_; }
  [[nodiscard]] QgsProcessingFeedback& feedback() const { return feedback_; }

  /// Whether the algorithm has this parameter and the user gave it a value.
  [[nodiscard]] bool isSet(const QString& name) const;
  /// How a message names a parameter, for the dialog and for scripts: "Scale" (SCALE).
  [[nodiscard]] QString label(const QString& name) const;
  /// A parameter that the algorithm lacks reads as 0, false or empty.
  [[nodiscard]] double number(const QString& name) const;
  [[nodiscard]] int whole(const QString& name) const;
  [[nodiscard]] int choice(const QString& name) const;
  [[nodiscard]] bool flag(const QString& name) const;
  [[nodiscard]] QString text(const QString& name) const;
  [[nodiscard]] QStringList fields(const QString& name) const;
  [[nodiscard]] QgsCoordinateReferenceSystem crs(const QString& name) const;

  bool cancelled() override;
  void progress(double fraction) override;
  void message(const std::string& line) override;
  void warning(const QString& line) override;

 private:
  const QgsProcessingAlgorithm& algorithm_;
  const QVariantMap& parameters_;
  QgsProcessingContext& context_;
  QgsProcessingFeedback& feedback_;
  QElapsedTimer sinceEvents_;
};

template <typename Type>
bool holds(const QVariant& value) {
  return value.userType() == qMetaTypeId<Type>();
}

}  // namespace rectcover::host
