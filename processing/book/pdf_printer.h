#pragma once

#include <qgslayout.h>

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

#include <map>
#include <set>

#include "processing/book/layout_items.h"

namespace rectcover::host::book {

/// Prints pages of several layouts into one PDF in memory, one call at a time, which QGIS's
/// exporter cannot do. For the main thread.
class PdfPrinter {
 public:
  explicit PdfPrinter(const QString& title);

  /// What follows belongs to the next part, whose page numbers start afresh.
  void beginPart() { ++part_; }
  /// Links to this number lead to the next page that is printed.
  void beginNumber(qlonglong number) { places_[{part_, number}] = pageCount_; }
  /// Takes those of the links that are on the page.
  void print(QgsLayout& layout, int page, const std::vector<PageLink>& links);
  /// Warns of layers that could not be drawn.
  QByteArray finish(Reporter& reporter);

 private:
  using PartAndNumber = std::pair<int, qlonglong>;
  struct OpenLink {
    int from;
    QRectF area;
    PartAndNumber to;
  };

  QBuffer buffer_;
  QPdfWriter writer_;
  QPainter painter_;
  int pageCount_ = 0;
  int part_ = 0;
  std::map<PartAndNumber, int> places_;
  std::vector<OpenLink> links_;
  std::set<QString> failures_;
};

}  // namespace rectcover::host::book
