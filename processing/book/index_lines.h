// The lines of an index, measured as Qt will draw them. Lengths are millimetres. For any thread.
#pragma once

#include <QFont>

#include "processing/book/layout_items.h"
#include "processing/book/name_index.h"

namespace rectcover::host::book {

struct IndexLine {
  /// It reads from the left, whatever the direction of the name within it.
  QString text;
  /// From this line to the next. A script that needs another font makes it taller.
  double height = 0;
  /// Their areas are measured from the top left of the line.
  std::vector<PageLink> links = {};
};

class LineSetter {
 public:
  /// In an index that runs from right to left, the names stand at the right.
  LineSetter(const QFont& font, double width, bool isRightToLeft);

  [[nodiscard]] std::vector<IndexLine> linesOf(const QString& text) const;
  /// The name, a leader, and the references, which end at the column's edge.
  [[nodiscard]] std::vector<IndexLine> linesOf(const IndexEntry& entry) const;
  /// Whether the installed fonts have all its characters.
  [[nodiscard]] bool canDraw(const QString& text) const;

 private:
  /// A page with its square, or a run of pages.
  struct Word {
    QString text;
    qlonglong page;
  };

  static std::vector<Word> wordsOf(const std::vector<IndexReference>& references);
  [[nodiscard]] QSizeF sizeOf(const QString& text) const;
  [[nodiscard]] QStringList broken(const QString& text) const;
  [[nodiscard]] IndexLine filled(const QString& start, QChar filler, std::vector<Word> words,
                                 bool goesOn) const;
  [[nodiscard]] QString inOrder(const QString& first, const QString& second) const {
    return isRightToLeft_ ? second + first : first + second;
  }

  QFont font_;
  double width_;
  bool isRightToLeft_;
  double leading_;
  double hairWidth_;
};

}  // namespace rectcover::host::book
