// An index, set in columns and pages. Lengths are millimetres. For any thread.
#pragma once

#include "processing/book/index_lines.h"
#include "processing/book/pdf_update.h"

namespace rectcover::host::book {

/// Lines of one height and font, which become one label.
struct TextBlock {
  QString id;
  QFont font;
  QStringList lines;
  double spacing = 0;
  QRectF area;  ///< With room to spare, since a label breaks and clips what does not fit.
  Qt::Alignment alignment;
};

struct IndexPage {
  QSizeF paper;
  std::vector<TextBlock> blocks;
  std::vector<PageLink> links;
  std::vector<Bookmark> bookmarks;  ///< Of the headings on it. The highest level is 0.
  PageLabel label;
};

/// The first is a right-hand page. Throws unless every entry is whole on the paper, and warns of
/// names that no installed font can draw.
std::vector<IndexPage> indexPagesOf(const NameIndex& index, const BookPart& part,
                                    const BookPlan& plan, Reporter& reporter);

}  // namespace rectcover::host::book
