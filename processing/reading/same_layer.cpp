#include "processing/reading/same_layer.h"

#include <qgsprocessingcontext.h>
#include <qgsproviderregistry.h>
#include <qgsvectorlayer.h>

#include <QFileInfo>

namespace rectcover::host {
namespace {

/// What names the data behind a layer parameter, however it was given. Empty for a selection.
QString wholeSourceOf(const QString& parameter, const Run& run) {
  QVariant value = run.parameters().value(parameter);
  if (holds<QgsProcessingFeatureSourceDefinition>(value)) {
    const auto definition = value.value<QgsProcessingFeatureSourceDefinition>();
    if (definition.selectedFeaturesOnly) return {};
    value = definition.source.value(run.context().expressionContext());
  }
  const QgsVectorLayer* layer = QgsProcessingParameters::parameterAsVectorLayer(
      run.algorithm().parameterDefinition(parameter), value, run.context());
  if (layer == nullptr) return {};
  if (layer->providerType() != "ogr") return layer->source();
  const QVariantMap parts = QgsProviderRegistry::instance()->decodeUri("ogr", layer->source());
  const QFileInfo file(parts["path"].toString());
  // A bare path means the file's first layer.
  const QString name = parts["layerName"].isNull()
                           ? layer->dataProvider()
                                 ->subLayers()
                                 .value(parts["layerId"].toInt())
                                 .section(QgsDataProvider::sublayerSeparator(), 1, 1)
                           : parts["layerName"].toString();
  return QStringList{file.exists() ? file.canonicalFilePath() : file.filePath(), name,
                     parts["geometryType"].toString(), layer->subsetString()}
      .join('|');
}

}  // namespace

bool isSameLayer(const QString& one, const QString& other, const Run& run) {
  const QString source = wholeSourceOf(one, run);
  return !source.isEmpty() && source == wholeSourceOf(other, run);
}

}  // namespace rectcover::host
