#include "processing/base/feature_values.h"

#include <qgsexpressioncontextutils.h>
#include <qgsprocessingcontext.h>
#include <qgsproperty.h>

#include <cmath>
#include <optional>
#include <utility>

#include "processing/base/layer_snapshot.h"
#include "processing/base/wording.h"

namespace rectcover::host {
namespace {

/// Empty for a plain value.
std::optional<QgsExpression> expressionOf(const Run& run, const QString& name) {
  const QVariant value = run.parameters().value(name);
  if (!run.isSet(name) || !holds<QgsProperty>(value)) return std::nullopt;
  return QgsExpression(value.value<QgsProperty>().asExpression());
}

std::optional<double> finiteNumberOf(const QVariant& value) {
  bool isNumber = false;
  const double number = value.toDouble(&isNumber);
  if (value.isNull() || !isNumber || !std::isfinite(number)) return std::nullopt;
  return number;
}

QString shownValue(const QVariant& value) {
  return value.isNull() ? "NULL" : '\'' + value.toString() + '\'';
}

}  // namespace

const QStringList& targetValueNames() {
  static const QStringList kNames{"MARGIN", "OVERLAP", "OVERLAP_X", "OVERLAP_Y", "OVERLAP_MM",
                                  "ANGLE",  "WIDTH",   "HEIGHT",    "SCALE",     "BUDGET"};
  return kNames;
}

TargetValues constantValues(const Run& run) {
  TargetValues values;
  for (const QString& name : targetValueNames()) {
    if (run.isSet(name) && !variesByFeature(run, name)) values[name] = run.number(name);
  }
  return values;
}

QVariantMap withProperties(const QgsProcessingAlgorithm& algorithm, QVariantMap parameters) {
  for (const QgsProcessingParameterDefinition* definition : algorithm.parameterDefinitions()) {
    const QVariant value = parameters.value(definition->name());
    if (!targetValueNames().contains(definition->name()) || !holds<QString>(value)) continue;
    const QString kind = value.toString().section(':', 0, 0);
    const QString rest = value.toString().section(':', 1);
    if (rest.isEmpty() || (kind != "field" && kind != "expression")) continue;
    parameters[definition->name()] = QVariant::fromValue(
        kind == "field" ? QgsProperty::fromField(rest) : QgsProperty::fromExpression(rest));
  }
  return parameters;
}

bool variesByFeature(const Run& run, const QString& name) {
  return expressionOf(run, name) && run.algorithm().parameterDefinition(name)->isDynamic();
}

void refuseIdleProperties(const Run& run) {
  const QgsExpressionContext& context = run.context().expressionContext();
  for (const auto* definition : run.algorithm().parameterDefinitions()) {
    const QString name = definition->name();
    const auto expression = expressionOf(run, name);
    const bool isNumber = dynamic_cast<const QgsProcessingParameterNumber*>(definition) != nullptr;
    if (const QVariant text = run.parameters().value(name);
        isNumber && run.isSet(name) && holds<QString>(text) && !finiteNumberOf(text)) {
      throw QgsProcessingException(
          wording::tr("%1 is %2, which is no number. Give one such as 1250.5, without a unit.")
              .arg(run.label(name), shownValue(text)));
    }
    if (!expression || definition->isDynamic() || definition->isDestination()) continue;
    if (!context.hasFeature() &&
        (!expression->referencedColumns().isEmpty() || expression->needsGeometry())) {
      throw QgsProcessingException(
          wording::tr("%1 cannot be taken from each feature here. Give one value in place of %2.")
              .arg(run.label(name), expression->expression()));
    }
    const QVariant value = run.parameters().value(name).value<QgsProperty>().value(context);
    if (isNumber && !finiteNumberOf(value)) {
      throw QgsProcessingException(
          wording::tr("%1 must be a number, but %2 gives %3.")
              .arg(run.label(name), expression->expression(), shownValue(value)));
    }
  }
}

FeatureValues::FeatureValues(const Run& run, const QgsFields& fields, QString layerName)
    : constants_(constantValues(run)), layerName_(std::move(layerName)) {
  for (const QString& name : targetValueNames()) {
    const auto expression = expressionOf(run, name);
    if (!expression || !variesByFeature(run, name)) continue;
    if (expression->hasParserError()) {
      throw QgsProcessingException(
          wording::tr("%1: the expression %2 cannot be read: %3")
              .arg(run.label(name), expression->expression(), expression->parserErrorString()));
    }
    for (const QString& column : expression->referencedColumns()) {
      if (column == QgsFeatureRequest::ALL_ATTRIBUTES || fields.lookupField(column) >= 0) continue;
      throw QgsProcessingException(
          wording::tr("%1: layer '%2' has no field '%3'. Its fields are: %4.")
              .arg(run.label(name), layerName_, column, fields.names().join(", ")));
    }
    expressions_.emplace(name, *expression);
  }
  if (!vary()) return;
  context_ = run.algorithm().createExpressionContext(run.parameters(), run.context());
  context_.appendScope(
      QgsExpressionContextUtils::layerScope(QgsProcessingParameters::parameterAsVectorLayer(
          run.algorithm().parameterDefinition("INPUT"),
          LayerChoice(run.parameters().value("INPUT"), &run.context()).source, run.context())));
  context_.setFields(fields);
  for (auto& [name, expression] : expressions_) expression.prepare(&context_);
}

double FeatureValues::numberOf(const QString& name, const QgsFeature& feature, const Run& run) {
  QgsExpression& expression = expressions_.at(name);
  context_.setFeature(feature);
  const QVariant value = expression.evaluate(&context_);
  const std::optional<double> number = finiteNumberOf(value);
  const double least =
      dynamic_cast<const QgsProcessingParameterNumber&>(*run.algorithm().parameterDefinition(name))
          .minimum();
  if (number && *number >= least) return *number;
  QString fault = number ? wording::tr("%1, but must be at least %2").arg(*number).arg(least)
                         : wording::tr("%1, which is no number").arg(shownValue(value));
  if (expression.hasEvalError())
    fault = wording::tr("an error (%1)").arg(expression.evalErrorString());
  throw QgsProcessingException(
      wording::tr("For feature %1 of '%2', %3 is %4. Correct the feature, or give an expression "
                  "with a value to fall back on, such as coalesce(\"field\", 10).")
          .arg(wording::nameOf(feature), layerName_, run.label(name), fault));
}

TargetValues FeatureValues::of(std::span<const QgsFeature> features, const Run& run) {
  TargetValues values = constants_;
  for (const auto& [name, expression] : expressions_) {
    for (const QgsFeature& feature : features) {
      const double number = numberOf(name, feature, run);
      if (!values.contains(name)) values[name] = number;
      if (values[name] == number) continue;
      throw QgsProcessingException(
          wording::tr("%1 is %2 for feature %3 of '%4' and %5 for feature %6, but they are covered "
                      "together. Give them one value, or cover them apart with %7 or %8.")
              .arg(run.label(name), QString::number(values[name], 'g', 15),
                   wording::nameOf(features.front()), layerName_, QString::number(number, 'g', 15),
                   wording::nameOf(feature), run.label("EACH_FEATURE"), run.label("GROUP_FIELD")));
    }
  }
  return values;
}

}  // namespace rectcover::host
