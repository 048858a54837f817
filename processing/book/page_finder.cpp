#include "processing/book/page_finder.h"

namespace rectcover::host::book {

std::optional<QgsRectangle> extentIn(const QgsCoordinateReferenceSystem& crs, const BookPart& part,
                                     const QgsCoordinateTransformContext& context) {
  const QgsGeometry outline = moved(QgsGeometry::fromRect(part.extent).densifyByCount(50),
                                    QgsCoordinateTransform(part.crs, crs, context));
  if (outline.isEmpty() || (crs.isGeographic() && outline.boundingBox().width() > 180)) return {};
  return outline.boundingBox();
}

PageFinder::PageFinder(const BookPart& part, const QgsCoordinateReferenceSystem& layerCrs,
                       const QgsCoordinateTransformContext& context)
    : toPart_(layerCrs, part.crs, context), surroundings_(extentIn(layerCrs, part, context)) {
  for (const auto& [number, page] : part.pages) {
    index_.addFeature(number, shapeOf(page.sheet).boundingBox());
  }
}

QgsGeometry PageFinder::inPart(const QgsGeometry& geometry) const {
  // A local projection folds the far side of the world over the pages.
  if (surroundings_ && !geometry.boundingBoxIntersects(*surroundings_)) return {};
  QgsGeometry straight = geometry;
  straight.convertToStraightSegment();
  const QgsGeometry whole = moved(straight, toPart_);
  if (!whole.isEmpty() || !surroundings_) return whole;
  return moved(straight.clipped(*surroundings_), toPart_);
}

QList<qlonglong> PageFinder::pagesNear(const QgsGeometry& geometry) const {
  return geometry.isEmpty() ? QList<qlonglong>() : index_.intersects(geometry.boundingBox());
}

}  // namespace rectcover::host::book
