#include "processing/writing/sink.h"

#include <qgsdatasourceuri.h>
#include <qgsfeaturesink.h>
#include <qgsgeometrycollection.h>
#include <qgsprocessingcontext.h>
#include <qgsvectorlayer.h>

#include <memory>

#include "processing/base/compat.h"
#include "processing/writing/columns.h"
#include "processing/writing/servers.h"

namespace rectcover::host {
namespace {

/// A temporary layer has one geometry type, and only collections hold every kind.
void storeAsCollections(Table& table, const QString& parameter, Reporter& reporter) {
  table.geometryType = compat::WkbType::GeometryCollection;
  for (Row& row : table.rows) {
    if (row.geometry.isNull()) continue;
    auto collection = std::make_unique<QgsGeometryCollection>();
    for (const QgsGeometry& part : row.geometry.asGeometryCollection()) {
      collection->addGeometry(compat::owned(part.constGet()->clone()).release());
    }
    row.geometry = QgsGeometry(std::move(collection));
  }
  reporter.warning(QString("%1 has geometries of several types, which a temporary layer holds only "
                           "as collections. To draw them, save it to a GeoPackage instead.")
                       .arg(parameter));
}

void fitToServer(Table& table, const Destination& destination, Reporter& reporter) {
  // QGIS would leave out a field with the geometry's name.
  renameClashingFields(table, {QgsDataSourceUri(destination.uri).geometryColumn()},
                       destination.parameter, reporter);
  fitFields([](const QgsField&) { return true; }, table, destination.parameter, reporter);
  for (int index = 0; index < table.fields.count(); ++index) {
    QgsField& field = table.fields[index];
    // The source's key would become this table's, where its values may repeat.
    field.setConstraints({});
    const bool isMap = compat::typeOf(field) == QMetaType::QVariantMap;
    if (isMap && field.typeName() != "hstore") field.setTypeName("jsonb");
  }
}

/// The parameter's value, with a database file in the form and the spelling that QGIS knows.
QVariant sinkValueOf(const Destination& destination, const Run& run) {
  QVariant value = run.parameters().value(destination.parameter);
  if (!destination.isDatabaseFile() || !destination.provider.isEmpty()) return value;
  QgsDataSourceUri uri;
  uri.setDatabase(destination.path);
  uri.setDataSource({}, destination.layer, {});
  auto output = value.value<QgsProcessingOutputLayerDefinition>();
  output.sink = QgsProperty::fromValue(destination.namesLayer ? QString("ogr:" + uri.uri())
                                                              : destination.path);
  return QVariant::fromValue(output);
}

}  // namespace

QString writeThroughQgis(const Destination& destination, Table table, Run& run) {
  std::optional<int> srid;
  if (!destination.appends && destination.provider.isEmpty()) {
    if (table.geometryType == compat::WkbType::Unknown) {
      storeAsCollections(table, destination.parameter, run);
    }
    fitFieldsToMemory(table, destination.parameter, run);
  } else if (!destination.appends) {
    fitToServer(table, destination, run);
    if (table.hasGeometry()) srid = ownSridFor(table.crs, destination);
  }
  QString identifier;
  std::unique_ptr<QgsFeatureSink> sink(QgsProcessingParameters::parameterAsSink(
      run.algorithm().parameterDefinition(destination.parameter), sinkValueOf(destination, run),
      table.fields, table.geometryType, srid ? QgsCoordinateReferenceSystem() : table.crs,
      run.context(), identifier));
  if (!sink) throw QgsProcessingException("QGIS could not create the layer");
  const auto require = [&](bool succeeded) {
    if (succeeded) return;
    throw QgsProcessingException("it may now hold only some of the rows. " + sink->lastError());
  };
  for (const Row& row : table.rows) {
    QgsFeature feature = table.featureOf(row);
    require(sink->addFeature(feature, QgsFeatureSink::FastInsert));
  }
  require(sink->flushBuffer());
  sink.reset();
  if (srid) assignSrid(*srid, destination);
  // QGIS gives a temporary layer WGS 84 in place of no CRS.
  QgsMapLayer* layer = run.context().temporaryLayerStore()->mapLayer(identifier);
  if (layer != nullptr && !destination.appends && !table.crs.isValid()) layer->setCrs(table.crs);
  return identifier;
}

}  // namespace rectcover::host
