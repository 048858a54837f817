#include "processing/book/page_files.h"

#include <cpl_vsi.h>
#include <gdal.h>
#include <qgslayoutpagecollection.h>

#include <QFileInfo>
#include <QRegularExpression>
#include <QScopeGuard>

#include <algorithm>
#include <array>

#include "processing/base/wording.h"
#include "processing/book/layout_items.h"

namespace rectcover::host::book {
namespace {

QString asFileName(QString name) {
  static const QRegularExpression kUnsafe(R"([^\p{L}\p{M}\p{N}]+)");
  constexpr int kLongest = 60;
  return name.replace(kUnsafe, "_").left(kLongest);
}

}  // namespace

QString pageFileName(const BookPlan& plan, const BookPart& part, qlonglong number) {
  QString name = QString("page_%1.pdf").arg(number);
  if (plan.parts.size() == 1) return name;
  QString prefix = asFileName(part.name);
  const auto namesakes = std::ranges::count_if(plan.parts, [&](const BookPart& other) {
    return asFileName(other.name).compare(prefix, Qt::CaseInsensitive) == 0;
  });
  if (namesakes > 1) prefix += '-' + QString::number(&part - plan.parts.data() + 1);
  return prefix + '_' + name;
}

bool isPageFile(const QString& path) {
  static const QRegularExpression kName(R"((^|_)page_-?\d+\.pdf$)");
  return QFileInfo(path).fileName().contains(kName);
}

QByteArray georeferenced(QByteArray pdf, const QgsLayoutItemMap& map) {
  const QgsLayout& layout = *map.layout();
  const QPointF corner = layout.pageCollection()->page(map.page())->pos();
  // A page is a whole number of points, so at 72 dpi it is as many pixels.
  const double point = millimetreIn(layout) * 25.4 / 72;
  const QTransform toMap =
      QTransform(point, 0, 0, point, corner.x(), corner.y()) * map.layoutToMapCoordsTransform();
  const QPointF origin = toMap.map(QPointF(0, 0));
  constexpr double kArm = 1000;
  const QPointF right = (toMap.map(QPointF(kArm, 0)) - origin) / kArm;
  const QPointF down = (toMap.map(QPointF(0, kArm)) - origin) / kArm;
  std::array transform{origin.x(), right.x(), down.x(), origin.y(), right.y(), down.y()};

  const char* path = "/vsimem/rectcover-page.pdf";
  const auto atEnd = qScopeGuard([&] { VSIUnlink(path); });
  if (VSILFILE* file = VSIFOpenL(path, "wb")) {
    VSIFWriteL(pdf.constData(), 1, pdf.size(), file);
    VSIFCloseL(file);
  }
  CPLErrorReset();
  const std::array<const char*, 2> drivers{"PDF", nullptr};
  const std::array<const char*, 2> options{"DPI=72", nullptr};
  if (GDALDatasetH page = GDALOpenEx(path, GDAL_OF_RASTER | GDAL_OF_UPDATE, drivers.data(),
                                     options.data(), nullptr)) {
    GDALSetGeoTransform(page, transform.data());
    GDALSetProjection(page, map.crs().toWkt(compat::kGdalWkt).toUtf8().constData());
    GDALClose(page);
  }
  vsi_l_offset size = 0;
  const GByte* bytes = VSIGetMemFileBuffer(path, &size, FALSE);
  const auto before = pdf.size();
  if (bytes != nullptr) pdf = {reinterpret_cast<const char*>(bytes), static_cast<int>(size)};
  if (pdf.indexOf("/Viewport", before) < 0 && pdf.indexOf("/LGIDict", before) < 0) {
    throw QgsProcessingException(
        wording::tr("GDAL could not georeference a page. It needs its PDF driver, and a CRS that "
                    "reaches the corners of the paper. %1")
            .arg(CPLGetLastErrorMsg()));
  }
  return pdf;
}

}  // namespace rectcover::host::book
