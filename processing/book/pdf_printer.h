#pragma once

#include <qgslayout.h>

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

#include <map>
#include <set>

#include "processing/book/layout_items.h"
#include "processing/book/pdf_update.h"

namespace rectcover::host::book {

/// Prints pages of several layouts into one PDF in memory, one call at a time, which QGIS's
/// exporter cannot do. For the main thread.
class PdfPrinter {
 public:
  /// In a bound book, pages of the other orientation are laid on their left side.
  PdfPrinter(const QString& title, const Binding& binding);

  /// What follows belongs to the next part, whose page numbers start afresh.
  void beginPart() { ++part_; }
  /// Links to this number lead to the next page that is printed.
  void beginNumber(qlonglong number) { places_[{part_, number}] = pageCount(); }
  /// So does the bookmark.
  void addBookmark(const QString& title, int level);
  /// Takes those of the links that are on the page.
  void print(QgsLayout& layout, int page, const PageLabel& label,
             const std::vector<PageLink>& links);
  /// In a duplex book, adds a blank page if the next would be a left-hand one.
  void fillLeaf(const PageLabel& label = {});
  /// Adds to `warnings` what could not be drawn.
  QByteArray finish(std::set<QString>& warnings);

 private:
  using PartAndNumber = std::pair<int, qlonglong>;
  struct OpenLink {
    int from;
    QRectF area;
    PartAndNumber to;
  };

  [[nodiscard]] int pageCount() const { return static_cast<int>(additions_.labels.size()); }
  void beginPage(const PageLabel& label);

  Binding binding_;
  QBuffer buffer_;
  QPdfWriter writer_;
  QPainter painter_;
  PdfAdditions additions_;
  int part_ = 0;
  std::map<PartAndNumber, int> places_;
  std::vector<OpenLink> links_;
  std::set<QString> failures_;
};

}  // namespace rectcover::host::book
