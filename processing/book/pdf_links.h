// Neither QGIS nor Qt can link to a page of a PDF, so the links are added to the finished file.
#pragma once

#include <QByteArray>
#include <QRectF>

#include <vector>

namespace rectcover::host::book {

/// Pages count from 0.
struct PdfLink {
  int from = 0;
  QRectF area;  ///< In points, from the bottom left.
  int to = 0;
};

/// Appends an incremental update (PDF 1.4, 3.4.5) to a file that Qt wrote. If the file is not built
/// as expected, it is left alone and false is returned.
[[nodiscard]] bool addLinks(QByteArray& pdf, const std::vector<PdfLink>& links);

}  // namespace rectcover::host::book
