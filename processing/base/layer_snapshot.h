// Reads the features of a layer parameter in full, or fails.
#pragma once

#include <qgsfeature.h>
#include <qgsfeaturerequest.h>
#include <qgsprocessingcontext.h>

#include <functional>
#include <memory>
#include <optional>

class QgsVectorLayer;
class QgsVectorLayerFeatureSource;

namespace rectcover::host {

/// The value of a layer parameter, with the options that the dialog offers beside it.
struct LayerChoice {
  /// `context` may be null.
  LayerChoice(const QVariant& value, const QgsProcessingContext* context);

  [[nodiscard]] bool isRestricted() const {
    return selectedOnly || limit >= 0 || !filter.isEmpty();
  }
  /// Whether the user gave `layer` by its source, and not by picking it from the project.
  [[nodiscard]] bool isPathOf(const QgsVectorLayer& layer) const;

  QVariant source;  ///< A layer, or its id, name or path.
  bool selectedOnly = false;
  long long limit = -1;
  QString filter;
  bool skipsInvalid = false;
};

/// Whether `layer` is the first of several in a file, opened by a path that names none of them.
bool isFirstOfSeveral(const QgsVectorLayer& layer);

/// For such a layer, a sentence that names the others. Empty if there are none to name.
QString otherLayersNote(const QgsVectorLayer& layer, bool needsGeometry);

/// A layer as it was at one moment. It may be read on any thread, and after the layer is gone.
class LayerSnapshot {
 public:
  /// Call on the layer's thread.
  LayerSnapshot(QgsVectorLayer& layer, const LayerChoice& choice);

  /// Visits every chosen feature, valid or not. Throws QgsProcessingException if any was lost.
  void read(const std::function<void(const QgsFeature&)>& visit) const;

 private:
  struct Pass {
    long long count = 0;
    QString error = {};
  };

  Pass readOnce(const QgsFeatureRequest& request,
                const std::function<void(const QgsFeature&)>& visit) const;
  void checkShortfall(long long count) const;
  [[noreturn]] void refuse(const QString& cause) const;

  std::shared_ptr<QgsVectorLayerFeatureSource> source_;
  std::optional<QgsFeatureIds> selection_;
  QString filter_;
  long long limit_;
  QString name_;
  QString format_;
  long long expected_ = -1;  ///< How many features QGIS announces, or -1 if it cannot tell.
};

}  // namespace rectcover::host
