// What neither QGIS nor Qt can write into a PDF is added to the finished file.
#pragma once

#include <QByteArray>
#include <QRectF>
#include <QString>

#include <cstdint>
#include <vector>

namespace rectcover::host::book {

/// Pages count from 0, here and below.
struct PdfLink {
  int from = 0;
  QRectF area;  ///< In points, from the bottom left.
  int to = 0;
};

/// It belongs under the last one before it that has a lower level.
struct Bookmark {
  QString title;
  int level = 0;
  int page = 0;
};

/// What a viewer calls a page.
struct PageLabel {
  enum class Numerals : std::uint8_t { None, Arabic, Roman };
  Numerals numerals = Numerals::None;
  qlonglong number = 0;
  QString prefix = {};
};

struct PdfAdditions {
  QString title;
  std::vector<PdfLink> links = {};
  std::vector<Bookmark> bookmarks = {};
  std::vector<PageLabel> labels = {};  ///< One for each page.
  bool isDuplex = false;
};

/// Appends an incremental update (PDF 1.4, 3.4.5) to a file that Qt wrote. If the file is not built
/// as expected, it is left alone and false is returned.
[[nodiscard]] bool updatePdf(QByteArray& pdf, const PdfAdditions& additions);

}  // namespace rectcover::host::book
