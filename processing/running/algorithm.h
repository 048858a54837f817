#pragma once

#include <qgsprocessingalgorithm.h>

#include <exception>
#include <map>
#include <utility>

#include "processing/base/parameters.h"
#include "processing/base/run.h"
#include "processing/project/loading.h"
#include "processing/project/styles.h"
#include "processing/writing/outputs.h"

namespace rectcover::host {

/// What the toolbox shows of an algorithm.
struct Description {
  QString name;
  QString title;
  QStringList tags;
  QString summary;
  QString help;
  QgsProcessingAlgorithm* (*create)();
  std::map<QString, Style> styles = {};  ///< For the outputs that QGIS opens.
  QString noun = "rectangle";            ///< What the dialog, the log and the report call one.
};

/// The base of every algorithm. It lets no foreign exception reach QGIS, checks the destinations
/// before any work, writes them together after it, and fills the result SECONDS if there is one.
class Algorithm : public QgsProcessingAlgorithm {
 public:
  explicit Algorithm(Description description) : description_(std::move(description)) {}

  [[nodiscard]] QString name() const final { return description_.name; }
  [[nodiscard]] QString displayName() const final { return description_.title; }
  [[nodiscard]] QStringList tags() const final { return description_.tags; }
  [[nodiscard]] QString shortDescription() const final { return description_.summary; }
  [[nodiscard]] QString shortHelpString() const final { return description_.help; }
  [[nodiscard]] QIcon icon() const override;
  [[nodiscard]] QString svgIconPath() const override;
  [[nodiscard]] QString helpUrl() const override;
  QVariantMap preprocessParameters(const QVariantMap& parameters) override;
  bool checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                            QString* message) const override;

 protected:
  /// As in QGIS, but an HTML file is announced only if it was asked for.
  bool addParameter(QgsProcessingParameterDefinition* definition, bool createOutput = true);
  /// Takes over shared definitions, whose labels then get the algorithm's own noun.
  void addShared(parameter::List parameters,
                 const std::vector<QgsProcessingOutputDefinition*>& results);

  virtual void defineParameters() = 0;
  /// On the main thread: takes what the run needs from the project.
  virtual void gather(Run& run) = 0;
  /// Usually on a background thread. Returns the results that are not destinations.
  virtual QVariantMap execute(Run& run, Outputs& outputs) = 0;

 private:
  [[nodiscard]] QgsProcessingAlgorithm* createInstance() const final {
    return description_.create();
  }
  void initAlgorithm(const QVariantMap& configuration) final;
  bool prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback* feedback) final;
  QVariantMap processAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                               QgsProcessingFeedback* feedback) final;
  QVariantMap postProcessAlgorithm(QgsProcessingContext& context,
                                   QgsProcessingFeedback* feedback) final;

  Description description_;
  Wording words_;
  QVariantMap dialogParameters_;
  Outputs outputs_;
  ShownOutputs shown_;
  std::exception_ptr gatherFailure_;
  double gatherSeconds_ = 0;
};

inline double secondsOf(const QElapsedTimer& timer) {
  return static_cast<double>(timer.nsecsElapsed()) * 1e-9;
}

}  // namespace rectcover::host
