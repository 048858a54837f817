#include "processing/book/raster_seams.h"

#include <cpl_string.h>
#include <gdal_utils.h>
#include <qgsmaplayerstyle.h>
#include <qgsproject.h>
#include <qgsrasterlayer.h>
#include <qgsrasterrenderer.h>
#include <qgsvectorlayer.h>

#include <QUuid>

#include "processing/base/wording.h"
#include "processing/book/layout_items.h"
#include "processing/crs/working_crs.h"

namespace rectcover::host::book {
namespace {

bool hasSeam(const QgsMapLayer* layer, const QgsRectangle& extent,
             const QgsCoordinateReferenceSystem& crs,
             const QgsCoordinateTransformContext& context) {
  if (qobject_cast<const QgsRasterLayer*>(layer) == nullptr || layer->crs() == crs) return false;
  const QgsGeometry outline = moved(QgsGeometry::fromRect(extent).densifyByCount(25),
                                    QgsCoordinateTransform(crs, layer->crs(), context));
  const QPolygonF ring = outline.asQPolygonF();
  const double width = ring.boundingRect().width();
  return std::ranges::adjacent_find(ring, [&](QPointF one, QPointF next) {
           return std::abs(next.x() - one.x()) > width / 2;
         }) != ring.end();
}

/// As a virtual raster, which is worked out when it is drawn.
bool writeWarped(const QgsMapLayer& layer, const QgsLayoutItemMap& map, const QString& path) {
  const QRectF bounds = map.visibleExtentPolygon().boundingRect();
  constexpr double kDotsPerMillimetre = 300 / 25.4;
  const double dot = map.extent().width() / (map.rect().width() / millimetreIn(*map.layout())) /
                     kDotsPerMillimetre;
  QStringList words{"-of",
                    "VRT",
                    "-dstalpha",
                    "-s_srs",
                    layer.crs().toWkt(compat::kGdalWkt),
                    "-t_srs",
                    map.crs().toWkt(compat::kGdalWkt),
                    "-te"};
  for (const double side : {bounds.left(), bounds.top(), bounds.right(), bounds.bottom()}) {
    words << QString::number(side, 'g', 17);
  }
  words << "-tr" << QString::number(dot, 'g', 17) << QString::number(dot, 'g', 17);
  CPLStringList arguments;
  for (const QString& word : words) arguments.AddString(word.toUtf8().constData());

  GDALDatasetH source = GDALOpen(layer.source().toUtf8().constData(), GA_ReadOnly);
  if (source == nullptr) return false;
  GDALWarpAppOptions* options = GDALWarpAppOptionsNew(arguments.List(), nullptr);
  GDALDatasetH warped = GDALWarp(path.toUtf8().constData(), nullptr, 1, &source, options, nullptr);
  GDALWarpAppOptionsFree(options);
  if (warped != nullptr) GDALClose(warped);
  GDALClose(source);
  return warped != nullptr;
}

QString seamCure(const QgsCoordinateReferenceSystem& crs) {
  return wording::tr(
             "Save the part that you need as a raster in %1, as 'Warp (reproject)' does, and "
             "show that instead.")
      .arg(crsTitleOf(crs));
}

}  // namespace

SeamGuard::SeamGuard(QgsLayoutItemMap& map, std::set<QString>& warnings)
    : map_(map),
      layers_(map.layers()),
      keepsLayers_(map.keepLayerSet()),
      followsTheme_(map.followVisibilityPreset()) {
  QList<QgsMapLayer*> shown;
  const QRectF bounds = map.visibleExtentPolygon().boundingRect();
  for (QgsMapLayer* layer : map.layersToRender()) {
    if (!hasSeam(layer, bounds, map.crs(), map.layout()->project()->transformContext())) {
      shown << layer;
      continue;
    }
    isChanged_ = true;
    files_ << "/vsimem/rectcover-" + QUuid::createUuid().toString(QUuid::Id128) + ".vrt";
    if (layer->providerType() == "gdal" && writeWarped(*layer, map, files_.back())) {
      auto* copy = new QgsRasterLayer(files_.back(), layer->name());
      copy->setParent(&copies_);
      QgsMapLayerStyle style(map.layerStyleOverrides().value(layer->id()));
      if (!style.isValid()) style.readFromLayer(layer);
      style.writeToLayer(copy);
      copy->setCrs(map.crs());
      if (copy->isValid() && copy->renderer() != nullptr) {
        copy->renderer()->setAlphaBand(copy->bandCount());
        shown << copy;
        continue;
      }
    }
    warnings.insert(wording::tr("Layer '%1' is left off the maps that cross the antimeridian or "
                                "show a pole, because QGIS would not finish drawing it there. %2")
                        .arg(layer->name(), seamCure(map.crs())));
  }
  if (!isChanged_) return;
  // A map item with no layers would show all that is visible in the project.
  if (shown.isEmpty()) {
    shown << new QgsVectorLayer("Point", "", "memory");
    shown.back()->setParent(&copies_);
  }
  map.setFollowVisibilityPreset(false);
  showLayers(map, shown);
}

SeamGuard::~SeamGuard() {
  if (!isChanged_) return;
  map_.setLayers(layers_);
  map_.setKeepLayerSet(keepsLayers_);
  map_.setFollowVisibilityPreset(followsTheme_);
  qDeleteAll(QObjectList(copies_.children()));
  for (const QString& path : files_) VSIUnlink(path.toUtf8().constData());
}

QStringList seamWarningsFor(const QList<QgsMapLayer*>& layers, const BookPlan& plan,
                            const QgsCoordinateTransformContext& context) {
  QStringList warnings;
  for (const QgsMapLayer* layer : layers) {
    const auto part = std::ranges::find_if(plan.parts, [&](const BookPart& one) {
      return hasSeam(layer, one.extent, one.crs, context);
    });
    if (part == plan.parts.end()) continue;
    warnings << wording::tr(
                    "QGIS may not finish drawing layer '%1' in the print layouts, where "
                    "their maps cross the antimeridian or show a pole. %2")
                    .arg(layer->name(), seamCure(part->crs));
  }
  return warnings;
}

}  // namespace rectcover::host::book
