#include "processing/project/layer_roles.h"

#include <qgslayertree.h>
#include <qgsprocessingalgorithm.h>
#include <qgsproject.h>
#include <qgsvectorlayer.h>

#include <QCoreApplication>
#include <QThread>

#include <algorithm>

#include "processing/base/compat.h"
#include "processing/base/wording.h"

namespace rectcover::host {
namespace {

/// A property of the application, which the Python loader keeps up to date in the desktop.
constexpr const char* kActiveLayerProperty = "rectcover/activeLayer";

/// The active one first, then from the top of the layer tree, with those that are shown first.
QList<QgsVectorLayer*> candidateLayers(const QString& activeId) {
  QList<QgsLayerTreeLayer*> nodes = QgsProject::instance()->layerTreeRoot()->findLayers();
  std::stable_partition(nodes.begin(), nodes.end(), [](auto* node) { return node->isVisible(); });
  QList<QgsVectorLayer*> layers;
  for (const QgsLayerTreeLayer* node : nodes) {
    auto* layer = qobject_cast<QgsVectorLayer*>(node->layer());
    if (layer == nullptr || !layer->isValid()) continue;
    layers.insert(layer->id() == activeId ? 0 : layers.size(), layer);
  }
  return layers;
}

/// Gaps or trouble spots, by the fields that those outputs have.
bool isFinding(const QgsVectorLayer& layer) {
  QStringList names = layer.fields().names();
  for (const char* name : {"fid", "target"}) names.removeAll(name);
  return names == QStringList{"area"} || names == QStringList{"point"};
}

/// 0 if the layer cannot serve, and more the likelier it is meant.
int suitabilityOf(const QgsVectorLayer& layer, const QgsProcessingParameterFeatureSource& role) {
  const auto takes = [&](compat::SourceType type) {
    return role.dataTypes().contains(static_cast<int>(type));
  };
  if (takes(compat::kTableLayer)) return layer.isSpatial() ? 0 : 1;
  const bool isArea = QgsWkbTypes::wkbDimensions(layer.wkbType()) == 2;
  if (!layer.isSpatial() || (takes(compat::kPolygonLayer) && !isArea)) return 0;
  const bool isSheets = layer.fields().lookupField("page_up") >= 0;
  if (role.name() == "RECTANGLES" || role.name() == "SHEETS")
    return isSheets ? (layer.featureCount() == 0 ? 1 : 4) : (isFinding(layer) ? 1 : 2);
  return isSheets || isFinding(layer) ? 1 : 3;
}

}  // namespace

void suggestLayers(QgsProcessingAlgorithm& algorithm) {
  const QCoreApplication* application = QCoreApplication::instance();
  if (application == nullptr || QThread::currentThread() != application->thread()) return;
  const QVariant active = application->property(kActiveLayerProperty);
  if (!active.isValid()) return;

  std::vector<QgsProcessingParameterFeatureSource*> roles;
  for (const QgsProcessingParameterDefinition* definition : algorithm.parameterDefinitions()) {
    const auto* role = dynamic_cast<const QgsProcessingParameterFeatureSource*>(definition);
    // The algorithm owns its definitions, but hands them out only as constants.
    if (role != nullptr && !role->flags().testFlag(compat::kOptional))
      roles.push_back(const_cast<QgsProcessingParameterFeatureSource*>(role));
  }
  // With one role, the active layer is the user's choice, unless sheets are wanted.
  if (roles.size() == 1 && roles.front()->name() == "INPUT") return;
  QList<QgsVectorLayer*> layers = candidateLayers(active.toString());
  for (auto* role : roles) role->setGuiDefaultValueOverride(wording::tr("Choose a layer"));
  for (int wanted = 4; wanted > 0; --wanted) {
    std::erase_if(roles, [&](QgsProcessingParameterFeatureSource* role) {
      const auto found = std::find_if(layers.begin(), layers.end(), [&](const auto* layer) {
        return suitabilityOf(*layer, *role) == wanted;
      });
      if (found == layers.end()) return false;
      role->setGuiDefaultValueOverride((*found)->id());
      layers.erase(found);
      return true;
    });
  }
}

}  // namespace rectcover::host
