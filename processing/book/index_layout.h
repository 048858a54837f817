// The print layout of the index of names.
#pragma once

#include "processing/book/layout_items.h"
#include "processing/book/name_index.h"

namespace rectcover::host::book {

/// Columns of plain labels, on as many pages as they need.
class IndexLayout {
 public:
  IndexLayout(QgsProject& project, QSizeF paper);

  /// Adds an index, from a new page on.
  void add(const NameIndex& index, const BookPart& part);
  /// 0 until an entry has been added.
  [[nodiscard]] int pageCount() const { return pageCount_; }

  std::unique_ptr<QgsPrintLayout> layout;
  std::vector<PageLink> links;

 private:
  /// Returns where its top is.
  double addPage(const QString& heading);

  QSizeF paper_;
  int pageCount_ = 0;
};

}  // namespace rectcover::host::book
