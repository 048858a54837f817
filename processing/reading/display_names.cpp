#include "processing/reading/display_names.h"

#include <qgsexpression.h>
#include <qgsexpressioncontextutils.h>
#include <qgsprocessingcontext.h>
#include <qgsvectorlayer.h>

#include "processing/base/layer_snapshot.h"
#include "processing/base/wording.h"

namespace rectcover::host {

DisplayNames::DisplayNames(const Run& run) {
  const QgsVectorLayer* layer = QgsProcessingParameters::parameterAsVectorLayer(
      run.algorithm().parameterDefinition("INPUT"),
      LayerChoice(run.parameters().value("INPUT"), &run.context()).source, run.context());
  if (layer == nullptr) return;
  expression_ = layer->displayExpression();
  context_.appendScopes(QgsExpressionContextUtils::globalProjectLayerScopes(layer));
}

QHash<QgsFeatureId, QString> DisplayNames::of(const LayerSource& layer, Reporter& reporter) {
  QHash<QgsFeatureId, QString> names;
  if (expression_.isEmpty()) return names;
  QgsExpression expression(expression_);
  context_.setFields(layer.fields());
  Unheard unheard(&reporter);
  QString failure = expression.parserErrorString();
  for (const QgsFeature& feature : layer.read(unheard)) {
    context_.setFeature(feature);
    const QVariant value = expression.evaluate(&context_);
    const QString name = value.isNull() ? QString() : value.toString().simplified();
    if (!name.isEmpty()) names[feature.id()] = name;
    if (failure.isEmpty()) failure = expression.evalErrorString();
  }
  if (!failure.isEmpty()) {
    reporter.warning(wording::tr("The display name of '%1' fails, so books are titled by feature "
                                 "id. Correct it under Display in the layer's properties. %2")
                         .arg(layer.name(), failure));
  }
  return names;
}

}  // namespace rectcover::host
