#include "processing/project/loading.h"

#include <qgsapplication.h>
#include <qgscoordinatereferencesystemregistry.h>
#include <qgsprocessingcontext.h>
#include <qgsprocessingfeedback.h>
#include <qgsproject.h>
#include <qgsproviderregistry.h>
#include <qgsvectorlayer.h>

#include <QSemaphore>
#include <QThread>

#include <memory>
#include <tuple>

#include "processing/base/compat.h"
#include "processing/writing/locations.h"

namespace rectcover::host {
namespace {

void readAfresh(QgsVectorLayer& layer, const QString& output) {
  auto* registry = QgsProviderRegistry::instance();
  QString source = layer.source();
  // A replaced layer comes last in its file, so its number would now mean another.
  if (layer.providerType() == "ogr" && output.contains("|layername=")) {
    QVariantMap parts = registry->decodeUri("ogr", source);
    parts.remove("layerId");
    parts["layerName"] = output.section("|layername=", 1);
    source = registry->encodeUri("ogr", parts);
  }
  layer.reload();
  layer.removeSelection();
  layer.setDataSource(source, layer.name(), layer.providerType(),
                      QgsDataProvider::ProviderOptions{layer.transformContext()});
}

/// As a temporary layer's source names it.
QString cacheKeyOf(const QgsCoordinateReferenceSystem& crs) {
  return crs.authid().isEmpty() ? QString("wkt:" + crs.toWkt(compat::kGdalWkt)) : crs.authid();
}

/// Fills the emptied caches from the main thread, before a short-lived one does.
void cacheOnMainThread(const QString& key, const QgsProject* project) {
  QStringList keys{key, "EPSG:4326"};
  if (project != nullptr) {
    keys << cacheKeyOf(project->crs());
    for (const QgsMapLayer* layer : project->mapLayers()) keys << cacheKeyOf(layer->crs());
  }
  // Each in an object of its own: one that is used again keeps its old code, also in the cache.
  for (const QString& each : keys) QgsCoordinateReferenceSystem().createFromString(each);
}

QStringList layersShowing(const Destination& destination, const Run& run) {
  if (run.context().project() == nullptr) return {};
  const Location place{destination.path, destination.isDatabaseFile() ? destination.layer : ""};
  QStringList ids;
  for (const auto* layer : run.context().project()->layers<QgsVectorLayer*>()) {
    const QVariantMap parts =
        QgsProviderRegistry::instance()->decodeUri(layer->providerType(), layer->source());
    if (!place.overlaps({parts["path"].toString()}) ||
        !place.overlaps(fileLocationOf(layer->providerType(), layer->source()))) {
      continue;
    }
    if (layer->isEditable()) {
      throw QgsProcessingException(
          QString("%1 would replace the layer '%2', which is being edited. Stop editing it, or "
                  "choose another place.")
              .arg(destination.parameter, layer->name()));
    }
    ids << layer->id();
  }
  return ids;
}

void showOutput(const QString& parameter, const QString& source, const QStringList& layerIds,
                const Run& run) {
  QgsProject* project = run.context().project();
  for (const QString& id : layerIds) {
    QMetaObject::invokeMethod(project, [=] {
      if (auto* layer = project->mapLayer<QgsVectorLayer*>(id)) readAfresh(*layer, source);
    });
  }
  const auto output = run.parameters().value(parameter).value<QgsProcessingOutputLayerDefinition>();
  if (output.destinationProject == nullptr || !layerIds.isEmpty()) return;
  const QString name = output.destinationName.isEmpty()
                           ? run.algorithm().parameterDefinition(parameter)->description()
                           : output.destinationName;
  run.context().addLayerToLoadOnCompletion(
      source, {name, output.destinationProject, parameter, QgsProcessingUtils::LayerHint::Vector});
}

}  // namespace

ShownOutputs::ShownOutputs(const std::vector<Destination>& destinations, const Run& run) {
  for (const Destination& destination : destinations) {
    if (!destination.isStaged()) continue;
    const QStringList ids = layersShowing(destination, run);
    if (!destination.driver.isEmpty()) layerIds_[destination.parameter] = ids;
  }
}

void ShownOutputs::show(const QVariantMap& results, const Run& run) const {
  for (const auto& [parameter, ids] : layerIds_) {
    if (results.contains(parameter)) showOutput(parameter, results[parameter].toString(), ids, run);
  }
}

void outliveThisThread(const QgsCoordinateReferenceSystem& crs, QgsProject* project) {
  QObject* receiver = QCoreApplication::instance();
  if (receiver == nullptr || receiver->thread() == QThread::currentThread()) return;
  if (project != nullptr) receiver = project;
  const QString key = cacheKeyOf(crs);
  QgsCoordinateReferenceSystem::invalidateCache();
  const auto cached = std::make_shared<QSemaphore>();
  QMetaObject::invokeMethod(receiver, [=] {
    cacheOnMainThread(key, project);
    cached->release();
  });
  // A model's next step would make the CRS again in this thread. The main one may be busy, though.
  constexpr int kMillisecondsToWait = 1000;
  if (crs.isValid()) std::ignore = cached->tryAcquire(1, kMillisecondsToWait);
}

void closeLayersBeforeGdal(const QgsProject* project) {
  if (project == nullptr || QgsApplication::platform() != "qgis_process") return;
  QObject::connect(project, &QObject::destroyed,
                   [] { QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete); });
}

void closeIdleConnections(QgsProcessingContext& context) {
  for (QgsVectorLayer* layer : context.temporaryLayerStore()->layers<QgsVectorLayer*>()) {
    if (layer->storageType() == "GPKG") layer->reload();
  }
}

void offerCrsOf(QgsMapLayer& layer, QgsProcessingFeedback* feedback) {
  if (!layer.crs().isValid()) return;
  auto* registry = QgsApplication::coordinateReferenceSystemRegistry();
  // Made anew, it is found among the custom ones that earlier outputs added.
  QgsCoordinateReferenceSystem crs(cacheKeyOf(layer.crs()));
  if (crs.authid().isEmpty()) {
    const bool hasName = !QStringList{"", "unknown"}.contains(crs.description());
    const QString name = hasName ? crs.description() : crs.toProj();
    if (registry->addUserCrs(crs, name) <= 0) return;
    crs = QgsCoordinateReferenceSystem(crs.authid());
    cacheOnMainThread(crs.authid(), layer.project());
    if (feedback != nullptr) {
      feedback->pushInfo(QString("Added '%1' to your custom CRSs, for print layouts.").arg(name));
    }
  }
  if (!crs.isValid()) return;
  layer.setCrs(crs);
  compat::markAsRecent(*registry, crs);
}

}  // namespace rectcover::host
