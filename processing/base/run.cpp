#include "processing/base/run.h"

#include <qgsprocessingcontext.h>
#include <qgsprocessingfeedback.h>

#include <QCoreApplication>
#include <QThread>

#include <cmath>

#include "processing/base/compat.h"

namespace rectcover::host {

Run::Run(const QgsProcessingAlgorithm& algorithm, const QVariantMap& parameters,
         QgsProcessingContext& context, QgsProcessingFeedback& feedback)
    : algorithm_(algorithm), parameters_(parameters), context_(context), feedback_(feedback) {
  sinceEvents_.start();
}

bool Run::isSet(const QString& name) const {
  const QVariant value = parameters_.value(name);
  if (algorithm_.parameterDefinition(name) == nullptr || value.isNull()) return false;
  if (holds<QgsProperty>(value)) return value.value<QgsProperty>().isActive();
  return !holds<QString>(value) || !value.toString().isEmpty();
}

QString Run::label(const QString& name) const {
  const QgsProcessingParameterDefinition* definition = algorithm_.parameterDefinition(name);
  if (definition == nullptr) return name;
  return QString("\"%1\" (%2)").arg(definition->description().section(" (", 0, 0), name);
}

double Run::number(const QString& name) const {
  const double value = QgsProcessingParameters::parameterAsDouble(
      algorithm_.parameterDefinition(name), parameters_, context_);
  if (!std::isfinite(value)) {
    throw QgsProcessingException(
        QString("%1 must be a number, not %2.").arg(label(name)).arg(value));
  }
  return value;
}

int Run::whole(const QString& name) const {
  return QgsProcessingParameters::parameterAsInt(algorithm_.parameterDefinition(name), parameters_,
                                                 context_);
}

int Run::choice(const QString& name) const {
  return QgsProcessingParameters::parameterAsEnum(algorithm_.parameterDefinition(name), parameters_,
                                                  context_);
}

bool Run::flag(const QString& name) const {
  const bool value = QgsProcessingParameters::parameterAsBoolean(
      algorithm_.parameterDefinition(name), parameters_, context_);
  // Qt takes any word but "false" and "0" for true.
  return value && !QStringList{"no", "n", "off"}.contains(text(name), Qt::CaseInsensitive);
}

QString Run::text(const QString& name) const {
  return QgsProcessingParameters::parameterAsString(algorithm_.parameterDefinition(name),
                                                    parameters_, context_);
}

QStringList Run::fields(const QString& name) const {
  if (!isSet(name)) return {};
  return compat::parameterAsFields(algorithm_.parameterDefinition(name), parameters_, context_);
}

QgsCoordinateReferenceSystem Run::crs(const QString& name) const {
  if (!isSet(name)) return {};
  QgsCoordinateReferenceSystem value = QgsProcessingParameters::parameterAsCrs(
      algorithm_.parameterDefinition(name), parameters_, context_);
  // The dialog passes an invalid CRS object for "none".
  if (!value.isValid() && holds<QString>(parameters_.value(name))) {
    throw QgsProcessingException(
        QString("%1: QGIS does not know the CRS '%2'. Give a code such as EPSG:32633.")
            .arg(label(name), text(name)));
  }
  return value;
}

bool Run::cancelled() {
  // On the main thread, Ctrl-C and the Cancel button arrive only as events.
  constexpr int kMillisecondsBetweenEvents = 50;
  if (sinceEvents_.hasExpired(kMillisecondsBetweenEvents)) {
    const QCoreApplication* application = QCoreApplication::instance();
    if (application != nullptr && application->thread() == QThread::currentThread()) {
      QCoreApplication::processEvents();
    }
    sinceEvents_.restart();
  }
  return feedback_.isCanceled();
}

void Run::progress(double fraction) { feedback_.setProgress(100 * fraction); }
void Run::message(const std::string& line) { feedback_.pushInfo(QString::fromStdString(line)); }
void Run::warning(const QString& line) { feedback_.pushWarning(line); }

}  // namespace rectcover::host
