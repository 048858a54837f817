#include "processing/book/pdf_printer.h"

#include <qgslayoutexporter.h>
#include <qgslayoutpagecollection.h>
#include <qgslayoutrendercontext.h>
#include <qgspaintenginehack.h>
#include <qgsproject.h>

#include "processing/book/pdf_links.h"

namespace rectcover::host::book {
namespace {

constexpr int kDotsPerInch = 300;
constexpr double kInch = 25.4;

bool isLeftOut(const QgsLayoutItemPage& page) {
  return page.dataDefinedProperties().valueAsBool(
      ItemProperty::ExcludeFromExports, page.createExpressionContext(), page.excludeFromExports());
}

}  // namespace

PdfPrinter::PdfPrinter(const QString& title) : writer_(&buffer_) {
  buffer_.open(QIODevice::WriteOnly);
  writer_.setTitle(title);
  writer_.setCreator("QGIS with rectcover");
  writer_.setResolution(kDotsPerInch);
  QgsPaintEngineHack::fixEngineFlags(static_cast<QPaintDevice&>(writer_).paintEngine());
}

void PdfPrinter::print(QgsLayout& layout, int page, const std::vector<PageLink>& links) {
  const QgsLayoutItemPage& paper = *layout.pageCollection()->page(page);
  if (isLeftOut(paper)) return;
  const double millimetre = millimetreIn(layout);
  writer_.setPageLayout({QPageSize(paper.rect().size() / millimetre, QPageSize::Millimeter),
                         QPageLayout::Portrait, QMarginsF()});
  if (!(pageCount_ == 0 ? painter_.begin(&writer_) : writer_.newPage())) {
    throw QgsProcessingException("Qt could not begin a page of the PDF.");
  }

  QgsLayoutRenderContext& context = layout.renderContext();
  context.setDpi(kDotsPerInch);
  context.setTextRenderFormat(Qgis::TextRenderFormat::AlwaysText);
  context.setSimplifyMethod(compat::exportSimplification());
  // A PDF page is a whole number of points. Stretching the paper to it would change the scale.
  const double dot = millimetre * kInch / kDotsPerInch;
  const QRectF region(paper.pos(), QSizeF(writer_.width(), writer_.height()) * dot);
  QgsLayoutExporter(&layout).renderRegion(&painter_, region);

  const double point = millimetre * kInch / 72;
  for (const auto& [area, number] : links) {
    if (!region.contains(area.center())) continue;
    const QPointF corner(area.left() - region.left(), region.bottom() - area.bottom());
    links_.push_back({pageCount_, {corner / point, area.size() / point}, {part_, number}});
  }
  ++pageCount_;

  QList<QgsLayoutItemMap*> maps;
  layout.layoutItems(maps);
  for (const QgsLayoutItemMap* map : maps) {
    for (const auto& error : map->renderingErrors()) {
      const QgsMapLayer* layer = layout.project()->mapLayer(error.layerID);
      failures_.insert(QString("Layer '%1' could not be drawn on every page: %2")
                           .arg(layer != nullptr ? layer->name() : error.layerID, error.message));
    }
  }
}

QByteArray PdfPrinter::finish(Reporter& reporter) {
  if (!painter_.end()) throw QgsProcessingException("Qt could not finish the PDF.");
  for (const QString& failure : failures_) reporter.warning(failure);
  std::vector<PdfLink> links;
  for (const OpenLink& link : links_) {
    const auto place = places_.find(link.to);
    if (place != places_.end() && place->second < pageCount_) {
      links.push_back({link.from, link.area, place->second});
    }
  }
  QByteArray pdf = std::move(buffer_.buffer());
  if (!addLinks(pdf, links)) {
    reporter.warning("The PDF has no links, because this version of Qt writes it in a new way.");
  }
  return pdf;
}

}  // namespace rectcover::host::book
