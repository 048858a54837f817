#include "processing/running/algorithm.h"

#include <qgsprocessingfeedback.h>
#include <qgsprocessingprovider.h>

#include "processing/running/provider_identity.h"

namespace rectcover::host {

QIcon Algorithm::icon() const { return ProviderIdentity::lasting().icon(); }
QString Algorithm::svgIconPath() const { return ProviderIdentity::lasting().svgIconPath(); }

void Algorithm::initAlgorithm(const QVariantMap& /*configuration*/) {
  // The provider's own instance dies with it. Any later one is a copy, which may live longer.
  if (provider() == nullptr || provider()->algorithm(name()) != nullptr) {
    setProvider(&ProviderIdentity::lasting());
  }
  defineParameters();
}

bool Algorithm::prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                 QgsProcessingFeedback* feedback) {
  QElapsedTimer timer;
  timer.start();
  try {
    QgsProcessingFeedback silent;
    Run run(*this, parameters, context, feedback != nullptr ? *feedback : silent);
    gather(run);
    outputs_ = Outputs(run);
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
  try {
    if (gatherFailure_) std::rethrow_exception(gatherFailure_);
    QgsProcessingFeedback silent;
    Run run(*this, parameters, context, feedback != nullptr ? *feedback : silent);
    QVariantMap results = execute(run, outputs_);
    results.insert(outputs_.write(run));
    decorate(run, results);
    if (outputDefinition("SECONDS") != nullptr) {
      results["SECONDS"] = gatherSeconds_ + secondsOf(timer);
    }
    return results;
  } catch (...) {
    throw QgsProcessingException(describe(std::current_exception()));
  }
}

}  // namespace rectcover::host
