#pragma once

#include <qgsprocessingalgorithm.h>

#include <exception>

#include "processing/base/run.h"
#include "processing/writing/outputs.h"

namespace rectcover::host {

/// The base of every algorithm. It lets no foreign exception reach QGIS, checks the destinations
/// before any work, writes them together after it, and fills the result SECONDS if there is one.
class Algorithm : public QgsProcessingAlgorithm {
 public:
  [[nodiscard]] QIcon icon() const override;
  [[nodiscard]] QString svgIconPath() const override;
  [[nodiscard]] QString helpUrl() const override;
  QVariantMap preprocessParameters(const QVariantMap& parameters) override;

 protected:
  /// As in QGIS, but an HTML file is announced only if it was asked for.
  bool addParameter(QgsProcessingParameterDefinition* definition, bool createOutput = true);

  virtual void defineParameters() = 0;
  /// On the main thread: takes what the run needs from the project.
  virtual void gather(Run& run) = 0;
  /// Usually on a background thread. Returns the results that are not destinations.
  virtual QVariantMap execute(Run& run, Outputs& outputs) = 0;
  /// Called once the outputs exist, with all results: the place to style layers.
  virtual void decorate(Run& /*run*/, const QVariantMap& /*results*/) {}

 private:
  void initAlgorithm(const QVariantMap& configuration) final;
  bool prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback* feedback) final;
  QVariantMap processAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                               QgsProcessingFeedback* feedback) final;

  QVariantMap dialogParameters_;
  Outputs outputs_;
  std::exception_ptr gatherFailure_;
  double gatherSeconds_ = 0;
};

inline double secondsOf(const QElapsedTimer& timer) {
  return static_cast<double>(timer.nsecsElapsed()) * 1e-9;
}

}  // namespace rectcover::host
