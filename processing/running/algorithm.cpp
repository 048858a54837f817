#include "processing/running/algorithm.h"

#include <qgsprocessingfeedback.h>
#include <qgsprocessingoutputs.h>
#include <qgsprocessingprovider.h>

#include <QScopeGuard>
#include <QUrl>

#include <memory>

#include "processing/base/feature_values.h"
#include "processing/base/solver_words.h"
#include "processing/project/layer_roles.h"
#include "processing/running/provider_identity.h"

namespace rectcover::host {
namespace {

/// After a run, the dialog says "HTML output has been generated" if any output is of that type.
/// This one is a plain file while the dialog's last parameters skip it.
class SkippableHtml : public QgsProcessingOutputHtml {
 public:
  SkippableHtml(const QgsProcessingOutputDefinition& output, const QVariantMap& parameters)
      : QgsProcessingOutputHtml(output.name(), output.description()), parameters_(parameters) {
    setAutoCreated(true);
  }

  [[nodiscard]] QString type() const override {
    const bool isSkipped = !parameters_.isEmpty() && parameters_.value(name()).isNull();
    return isSkipped ? QgsProcessingOutputFile::typeName() : typeName();
  }

 private:
  const QVariantMap& parameters_;
};

}  // namespace

QIcon Algorithm::icon() const { return ProviderIdentity::lasting().icon(); }
QString Algorithm::svgIconPath() const { return ProviderIdentity::lasting().svgIconPath(); }

QString Algorithm::helpUrl() const {
  const QString page = ProviderIdentity::folder() + "/help/" + name() + ".html";
  return QUrl::fromLocalFile(page).toString(QUrl::FullyEncoded);
}

QVariantMap Algorithm::preprocessParameters(const QVariantMap& parameters) {
  dialogParameters_ = parameters;
  return parameters;
}

bool Algorithm::checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                                     QString* message) const {
  return QgsProcessingAlgorithm::checkParameterValues(withProperties(*this, parameters), context,
                                                      message);
}

bool Algorithm::addParameter(QgsProcessingParameterDefinition* definition, bool createOutput) {
  const auto* file = dynamic_cast<const QgsProcessingParameterFileDestination*>(definition);
  const std::unique_ptr<QgsProcessingOutputDefinition> output(
      file != nullptr && createOutput ? file->toOutputDefinition() : nullptr);
  if (!output || output->type() != QgsProcessingOutputHtml::typeName()) {
    return QgsProcessingAlgorithm::addParameter(definition, createOutput);
  }
  return QgsProcessingAlgorithm::addParameter(definition, false) &&
         addOutput(new SkippableHtml(*output, dialogParameters_));
}

void Algorithm::addShared(parameter::List parameters,
                          const std::vector<QgsProcessingOutputDefinition*>& results) {
  const QString& noun = description_.noun;
  const auto withNoun = [&](QString text) {
    return text.replace("rectangle", noun)
        .replace("Rectangle", noun.left(1).toUpper() + noun.mid(1));
  };
  for (auto& definition : parameters.take()) {
    definition->setDescription(withNoun(definition->description()));
    definition->setHelp(withNoun(definition->help()));
    addParameter(definition.release());
  }
  for (QgsProcessingOutputDefinition* definition : results) {
    definition->setDescription(withNoun(definition->description()));
    addOutput(definition);
  }
}

void Algorithm::initAlgorithm(const QVariantMap& /*configuration*/) {
  // The provider's own instance dies with it. Any later one is a copy, which may live longer.
  if (provider() == nullptr || provider()->algorithm(name()) != nullptr) {
    setProvider(&ProviderIdentity::lasting());
  }
  defineParameters();
  suggestLayers(*this);
}

bool Algorithm::prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                 QgsProcessingFeedback* feedback) {
  QElapsedTimer timer;
  timer.start();
  try {
    QgsProcessingFeedback silent;
    const QVariantMap values = withProperties(*this, parameters);
    Run run(*this, values, context, feedback != nullptr ? *feedback : silent);
    closeLayersBeforeGdal(context.project());
    run.words = words_ = solverWordsFor(run, description_.noun);
    refuseIdleProperties(run);
    gather(run);
    outputs_ = Outputs(run);
    shown_ = ShownOutputs(outputs_.destinations(), run);
  } catch (...) {
    // Thrown here, the cause would reach scripts only as "There were errors".
    gatherFailure_ = std::current_exception();
  }
  gatherSeconds_ = secondsOf(timer);
  return true;
}

QVariantMap Algorithm::processAlgorithm(const QVariantMap& parameters,
                                        QgsProcessingContext& context,
                                        QgsProcessingFeedback* feedback) {
  QElapsedTimer timer;
  timer.start();
  const auto atEnd = qScopeGuard([&] { outliveThisThread(outputs_.crs(), context.project()); });
  try {
    if (gatherFailure_) std::rethrow_exception(gatherFailure_);
    QgsProcessingFeedback silent;
    const QVariantMap values = withProperties(*this, parameters);
    Run run(*this, values, context, feedback != nullptr ? *feedback : silent);
    run.words = words_;
    QVariantMap results = execute(run, outputs_);
    results.insert(outputs_.write(run));
    shown_.show(results, run);
    for (const auto& [output, style] : description_.styles)
      styleOnLoad(context, results.value(output).toString(), style);
    if (outputDefinition("SECONDS") != nullptr) {
      results["SECONDS"] = gatherSeconds_ + secondsOf(timer);
    }
    return results;
  } catch (...) {
    throw QgsProcessingException(describe(std::current_exception(), words_));
  }
}

QVariantMap Algorithm::postProcessAlgorithm(QgsProcessingContext& context,
                                            QgsProcessingFeedback* /*feedback*/) {
  closeIdleConnections(context);
  return {};
}

}  // namespace rectcover::host
