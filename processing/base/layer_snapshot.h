// Reads the features of a layer parameter in full, or fails.
#pragma once

#include <qgsfeature.h>
#include <qgsfeaturerequest.h>
#include <qgsprocessingcontext.h>

#include <functional>
#include <memory>
#include <optional>
#include <vector>

class QgsVectorLayer;
class QgsVectorLayerFeatureSource;

namespace rectcover::host {

class SourceCheck;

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

/// QGIS takes a layer of geometry collections for a plain table, and leaves its CRS empty. Its
/// source still knows it.
QgsCoordinateReferenceSystem crsOf(const QgsVectorLayer& layer);

/// Whether `layer` is the first of several in a file, opened by a path that names none of them.
bool isFirstOfSeveral(const QgsVectorLayer& layer);

/// For such a layer, a sentence that names the others. Empty if there are none to name.
QString otherLayersNote(const QgsVectorLayer& layer, bool needsGeometry);

/// A layer as it was at one moment. It may be read on any thread, and after the layer is gone.
class LayerSnapshot {
 public:
  using Visitor = std::function<void(const QgsFeature&)>;

  /// Call on the layer's thread.
  LayerSnapshot(QgsVectorLayer& layer, const LayerChoice& choice);

  /// Visits every chosen feature, valid or not. Throws QgsProcessingException if any was lost.
  void read(const Visitor& visit) const;

 private:
  struct Pass {
    long long count = 0;
    QString error = {};
  };

  Pass readOnce(const QgsFeatureRequest& request, const Visitor& visit,
                bool stopsAtError = true) const;
  void checkShortfall(long long count) const;
  void checkWithoutLog(const QgsFeatureRequest& request, long long count) const;

  std::shared_ptr<QgsVectorLayerFeatureSource> source_;
  std::shared_ptr<const SourceCheck> check_;  ///< Null unless GDAL reads the layer.
  std::vector<LayerSnapshot> joined_;         ///< Those that are looked up feature by feature.
  std::optional<QgsFeatureIds> selection_;
  QString filter_;
  long long limit_;
  QString name_;
  QString format_;
  QString provider_;
  QString uri_;
  QStringList ownFields_;
  bool borrowsFields_;  ///< It has joined or virtual fields too.
  bool hasGeometries_;
  long long expected_ = -1;  ///< How many features QGIS announces, or -1 if it cannot tell.
};

}  // namespace rectcover::host
