#pragma once

#include <qgsexpressioncontext.h>

#include <QHash>

#include "processing/reading/layer_source.h"

namespace rectcover::host {

/// What QGIS calls the features of INPUT: the layer's display name.
class DisplayNames {
 public:
  DisplayNames() = default;
  /// Call on the main thread.
  explicit DisplayNames(const Run& run);

  /// By feature id. Those that have no name are left out.
  [[nodiscard]] QHash<QgsFeatureId, QString> of(const LayerSource& layer, Reporter& reporter);

 private:
  QString expression_;
  QgsExpressionContext context_;
};

}  // namespace rectcover::host
