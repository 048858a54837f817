#include "processing/book/pdf_printer.h"

#include <qgslayoutexporter.h>
#include <qgslayoutpagecollection.h>
#include <qgslayoutrendercontext.h>
#include <qgspaintenginehack.h>
#include <qgsproject.h>

#include <algorithm>
#include <list>

#include "processing/book/raster_seams.h"

namespace rectcover::host::book {
namespace {

constexpr int kDotsPerInch = 300;
constexpr double kInch = 25.4;

bool isLeftOut(const QgsLayoutItemPage& page) {
  return page.dataDefinedProperties().valueAsBool(
      ItemProperty::ExcludeFromExports, page.createExpressionContext(), page.excludeFromExports());
}

}  // namespace

PdfPrinter::PdfPrinter(const QString& title, const Binding& binding)
    : binding_(binding),
      writer_(&buffer_),
      additions_{.title = title, .isDuplex = binding.isDuplex} {
  buffer_.open(QIODevice::WriteOnly);
  writer_.setTitle(title);
  writer_.setCreator("QGIS with rectcover");
  writer_.setResolution(kDotsPerInch);
  QgsPaintEngineHack::fixEngineFlags(static_cast<QPaintDevice&>(writer_).paintEngine());
}

void PdfPrinter::addBookmark(const QString& title, int level) {
  additions_.bookmarks.push_back({title, level, pageCount()});
}

void PdfPrinter::beginPage(const PageLabel& label) {
  if (!(pageCount() == 0 ? painter_.begin(&writer_) : writer_.newPage())) {
    throw QgsProcessingException("Qt could not begin a page of the PDF.");
  }
  additions_.labels.push_back(label);
}

void PdfPrinter::fillLeaf(const PageLabel& label) {
  if (binding_.isDuplex && pageCount() % 2 == 1) beginPage(label);
}

void PdfPrinter::print(QgsLayout& layout, int page, const PageLabel& label,
                       const std::vector<PageLink>& links) {
  const QgsLayoutItemPage& paper = *layout.pageCollection()->page(page);
  if (isLeftOut(paper)) return;
  const double millimetre = millimetreIn(layout);
  const QSizeF size = paper.rect().size() / millimetre;
  const bool isSideways = binding_.laysSideways(size);
  writer_.setPageLayout({QPageSize(isSideways ? size.transposed() : size, QPageSize::Millimeter),
                         QPageLayout::Portrait, QMarginsF()});
  beginPage(label);

  QList<QgsLayoutItemMap*> maps;
  layout.layoutItems(maps);
  std::list<SeamGuard> guards;
  for (QgsLayoutItemMap* map : maps) {
    if (map->page() == page && map->isVisible()) guards.emplace_back(*map, failures_);
  }
  QgsLayoutRenderContext& context = layout.renderContext();
  context.setDpi(kDotsPerInch);
  context.setTextRenderFormat(Qgis::TextRenderFormat::AlwaysText);
  context.setSimplifyMethod(compat::exportSimplification());
  // A PDF page is a whole number of points. Stretching the paper to it would change the scale.
  const double dot = millimetre * kInch / kDotsPerInch;
  const QSizeF dots(writer_.width(), writer_.height());
  const QTransform turn = isSideways ? QTransform(0, -1, 1, 0, 0, dots.height()) : QTransform();
  // QGIS fits a region to the upright device, so a page on its side needs a larger region.
  const double excess =
      isSideways ? std::max(dots.width() / dots.height(), dots.height() / dots.width()) : 1;
  painter_.setTransform(QTransform::fromScale(excess, excess) * turn);
  QgsLayoutExporter(&layout).renderRegion(&painter_, {paper.pos(), dots * dot * excess});
  painter_.resetTransform();

  constexpr double kPoints = 72.0 / kDotsPerInch;
  const QTransform toPoints = QTransform::fromTranslate(-paper.x(), -paper.y()) *
                              QTransform::fromScale(1 / dot, 1 / dot) * turn *
                              QTransform(kPoints, 0, 0, -kPoints, 0, kPoints * dots.height());
  const QRectF region(paper.pos(), paper.rect().size());
  for (const auto& [area, number] : links) {
    if (!region.contains(area.center())) continue;
    links_.push_back({pageCount() - 1, toPoints.mapRect(area), {part_, number}});
  }

  for (const QgsLayoutItemMap* map : maps) {
    for (const auto& error : map->renderingErrors()) {
      const QgsMapLayer* layer = layout.project()->mapLayer(error.layerID);
      failures_.insert(QString("Layer '%1' could not be drawn on every page: %2")
                           .arg(layer != nullptr ? layer->name() : error.layerID, error.message));
    }
  }
}

QByteArray PdfPrinter::finish(std::set<QString>& warnings) {
  if (!painter_.end()) throw QgsProcessingException("Qt could not finish the PDF.");
  warnings.merge(failures_);
  for (const OpenLink& link : links_) {
    const auto place = places_.find(link.to);
    if (place != places_.end() && place->second < pageCount()) {
      additions_.links.push_back({link.from, link.area, place->second});
    }
  }
  std::erase_if(additions_.bookmarks, [&](const Bookmark& one) { return one.page >= pageCount(); });
  QByteArray pdf = std::move(buffer_.buffer());
  if (!updatePdf(pdf, additions_)) {
    warnings.insert(
        "The PDF has no links, bookmarks or page labels, because this version of Qt writes it in a "
        "new way.");
  }
  return pdf;
}

}  // namespace rectcover::host::book
