// Parameters whose value is a field or an expression, which QGIS calls data-defined.
#pragma once

#include <qgsexpression.h>
#include <qgsexpressioncontext.h>

#include <QHash>

#include <map>
#include <span>

#include "processing/base/run.h"

namespace rectcover::host {

/// The numbers that may differ from target to target, by parameter. Those not given are absent.
using TargetValues = QHash<QString, double>;

/// The names of those parameters.
const QStringList& targetValueNames();
/// Those that are the same for every feature.
TargetValues constantValues(const Run& run);

/// Turns "field:name" and "expression:..." into properties, as qgis_process does in later versions.
QVariantMap withProperties(const QgsProcessingAlgorithm& algorithm, QVariantMap parameters);
/// Whether the parameter is dynamic, and is given as a field or an expression.
bool variesByFeature(const Run& run, const QString& name);
/// Throws for what QGIS would take as the default in silence: a property of any other parameter,
/// and text in place of an optional number.
void refuseIdleProperties(const Run& run);

/// Gives each target the values of its features in INPUT. For one thread at a time.
class FeatureValues {
 public:
  FeatureValues() = default;
  /// Call on the main thread.
  FeatureValues(const Run& run, const QgsFields& fields, QString layerName);

  [[nodiscard]] bool vary() const { return !expressions_.empty(); }
  /// Throws, naming the feature, unless the features agree on an allowed number for each.
  [[nodiscard]] TargetValues of(std::span<const QgsFeature> features, const Run& run);

 private:
  [[nodiscard]] double numberOf(const QString& name, const QgsFeature& feature, const Run& run);

  TargetValues constants_;
  std::map<QString, QgsExpression> expressions_;
  QgsExpressionContext context_;
  QString layerName_;
};

}  // namespace rectcover::host
