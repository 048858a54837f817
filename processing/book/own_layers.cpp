#include "processing/book/own_layers.h"

#include <qgslayertree.h>
#include <qgsmaptopixelgeometrysimplifier.h>
#include <qgsmemoryproviderutils.h>
#include <qgsvectorfilewriter.h>

#include <QFile>

#include <algorithm>

#include "processing/base/compat.h"
#include "processing/book/layer_styles.h"
#include "processing/book/page_finder.h"
#include "processing/writing/columns.h"
#include "rectcover/box.h"

namespace rectcover::host::book {
namespace {

/// One table each for the points, the lines and the polygons, as far as there are any.
void addByDimension(LayerRole role, const QVector<QgsGeometry>& pieces,
                    const QgsCoordinateReferenceSystem& crs, double tolerance,
                    std::vector<OwnTable>& tables) {
  std::array<Table, 3> sorted{{{compat::WkbType::Point, crs},
                               {compat::WkbType::LineString, crs},
                               {compat::WkbType::Polygon, crs}}};
  const QgsMapToPixelSimplifier simplifier(QgsMapToPixelSimplifier::SimplifyGeometry, tolerance);
  for (const QgsGeometry& piece : pieces) {
    const int dimension = piece.constGet()->dimension();
    sorted.at(dimension).rows.push_back(
        {tolerance > 0 && dimension > 0 ? simplifier.simplify(piece) : piece});
  }
  for (Table& table : sorted) {
    if (!table.rows.empty()) tables.push_back({role, std::move(table)});
  }
}

void addPieces(const QgsGeometry& geometry, QVector<QgsGeometry>& pieces) {
  if (geometry.isEmpty()) return;
  if (geometry.isMultipart()) {
    for (const QgsGeometry& part : geometry.asGeometryCollection()) addPieces(part, pieces);
    return;
  }
  QgsGeometry piece = geometry;
  piece.convertToStraightSegment();
  if (piece.constGet()->is3D()) piece.get()->dropZValue();
  if (piece.constGet()->isMeasure()) piece.get()->dropMValue();
  pieces << piece;
}

QgsVectorLayer* newMemoryLayer(Table table) {
  // The user's fields come along for page templates, and must not stop the book.
  Unheard unheard;
  fitFieldsToMemory(table, {}, unheard);
  QgsVectorLayer* layer = compat::owned(QgsMemoryProviderUtils::createMemoryLayer(
                                            "", table.fields, table.geometryType, table.crs))
                              .release();
  layer->setCrs(table.crs);
  QgsFeatureList features;
  for (const Row& row : table.rows) features << table.featureOf(row);
  if (!layer->dataProvider()->addFeatures(features)) {
    const QString cause = layer->dataProvider()->lastError();
    delete layer;
    throw QgsProcessingException("QGIS could not make a layer for the book: " + cause);
  }
  layer->updateExtents();
  return layer;
}

void attach(QgsVectorLayer& layer, QgsProject& project) {
  const QString path = project.createAttachedFile("book.gpkg");
  QFile::remove(path);
  QgsVectorFileWriter::SaveVectorOptions options;
  options.driverName = "GPKG";
  options.layerName = "book";
  QString cause;
  const auto failure = QgsVectorFileWriter::writeAsVectorFormatV3(
      &layer, path, project.transformContext(), options, &cause);
  const QgsCoordinateReferenceSystem crs = layer.crs();
  if (failure == QgsVectorFileWriter::NoError) {
    layer.setDataSource(path, layer.name(), "ogr", QgsDataProvider::ProviderOptions());
  }
  if (failure != QgsVectorFileWriter::NoError || !layer.isValid()) {
    throw QgsProcessingException(
        QString(
            "The book's layers could not be stored with the project in '%1': %2. Check the free "
            "space there.")
            .arg(path, cause));
  }
  layer.setCrs(crs);
}

}  // namespace

std::vector<OwnTable> targetTablesOf(const Table& target, const BookPlan& plan, bool isOnMaps,
                                     const QgsCoordinateTransformContext& context,
                                     Reporter& reporter) {
  const bool hasTarget = !target.rows.empty();
  const Table& shapes = hasTarget ? target : *plan.sheets;
  QVector<QgsGeometry> pieces;
  QgsRectangle all;
  for (const Row& row : shapes.rows) {
    reporter.throwIfCancelled();
    addPieces(row.geometry, pieces);
    if (!row.geometry.isEmpty()) all.combineExtentWith(row.geometry.boundingBox());
  }
  double span = kInfinity;
  for (const BookPart& part : plan.parts) {
    const QgsRectangle extent = extentIn(shapes.crs, part, context).value_or(all);
    span = std::min(span, std::max(extent.width(), extent.height()));
  }
  // A target without a CRS is in that of the sheets.
  const auto& crs = shapes.crs.isValid()              ? shapes.crs
                    : plan.sheets->crs.isGeographic() ? plan.parts.front().crs
                                                      : plan.sheets->crs;
  std::vector<OwnTable> tables;
  if (hasTarget && isOnMaps) addByDimension(LayerRole::Target, pieces, crs, 0, tables);
  if (hasTarget && !isOnMaps) addByDimension(LayerRole::Outline, pieces, crs, span / 3000, tables);
  reporter.throwIfCancelled();
  addByDimension(LayerRole::Locator, pieces, crs, span / 150, tables);
  return tables;
}

BookLayers::BookLayers(const std::vector<OwnTable>& tables, QList<QgsMapLayer*> chosen)
    : chosen_(std::move(chosen)) {
  for (const auto& [role, table] : tables) {
    QgsVectorLayer* layer = newMemoryLayer(table);
    layer->setParent(&owner_);
    styleAs(role, *layer);
    own_.emplace_back(role, layer);
  }
}

void BookLayers::moveInto(QgsProject& project, const QString& groupName) {
  QList<QgsMapLayer*> added;
  for (const auto& [role, layer] : own_) {
    attach(*layer, project);
    added << layer;
  }
  for (QgsMapLayer*& layer : chosen_) {
    if (project.mapLayer(layer->id()) == layer) continue;
    layer = compat::owned(layer->clone()).release();
    added << layer;
  }
  project.addMapLayers(added, false);
  auto* group = new QgsLayerTreeGroup(groupName, false);
  group->setExpanded(false);
  for (QgsMapLayer* layer : added) group->addChildNode(new QgsLayerTreeLayer(layer));
  project.layerTreeRoot()->addChildNode(group);
}

QList<QgsMapLayer*> BookLayers::inRole(LayerRole role) const {
  QList<QgsMapLayer*> layers;
  for (const auto& [ownRole, layer] : own_) {
    if (ownRole == role) layers << layer;
  }
  return layers;
}

QList<QgsMapLayer*> BookLayers::content() const { return inRole(LayerRole::Target) + chosen_; }

QgsVectorLayer& BookLayers::pages() const {
  return *qobject_cast<QgsVectorLayer*>(inRole(LayerRole::Pages).front());
}

// A map item with no layers would show all that is visible in the project.
QList<QgsMapLayer*> BookLayers::onPages() const {
  return inRole(LayerRole::MatchLabels) + inRole(LayerRole::MatchLines) +
         inRole(LayerRole::RouteLabels) + inRole(LayerRole::RouteMarks) +
         (content().isEmpty() ? inRole(LayerRole::Pages) : content());
}

QList<QgsMapLayer*> BookLayers::onOverview() const {
  return inRole(LayerRole::Details) + inRole(LayerRole::Pages) + inRole(LayerRole::Outline) +
         content();
}

QList<QgsMapLayer*> BookLayers::onLocator() const { return inRole(LayerRole::Locator); }

}  // namespace rectcover::host::book
