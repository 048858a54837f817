#pragma once

#include <qgscoordinatetransform.h>
#include <qgsspatialindex.h>

#include "processing/book/book_plan.h"

namespace rectcover::host::book {

/// Finds the pages of a part on which a layer's features lie.
class PageFinder {
 public:
  PageFinder(const BookPart& part, const QgsCoordinateReferenceSystem& layerCrs,
             const QgsCoordinateTransformContext& context);

  /// A geometry of the layer in the part's CRS. Empty if it is far from the part.
  [[nodiscard]] QgsGeometry inPart(const QgsGeometry& geometry) const;
  /// The pages whose bounding boxes meet that of a geometry in the part's CRS.
  [[nodiscard]] QList<qlonglong> pagesNear(const QgsGeometry& geometry) const;

 private:
  QgsCoordinateTransform toPart_;
  std::optional<QgsRectangle> surroundings_;
  QgsSpatialIndex index_;
};

/// The part's extent in another CRS. Empty if that does not reach it, or cuts it in two.
std::optional<QgsRectangle> extentIn(const QgsCoordinateReferenceSystem& crs, const BookPart& part,
                                     const QgsCoordinateTransformContext& context);

}  // namespace rectcover::host::book
