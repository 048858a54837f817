// PAGE_FOLDER: one georeferenced PDF for each map page.
#pragma once

#include <qgslayoutitemmap.h>

#include "processing/book/book_plan.h"

namespace rectcover::host::book {

/// "page_7.pdf", or in a batch "Ireland_page_7.pdf".
QString pageFileName(const BookPlan& plan, const BookPart& part, qlonglong number);
/// Whether a file may be one of those.
bool isPageFile(const QString& path);

/// `pdf` is the map's page alone. GDAL adds its place on the ground. For the main thread.
QByteArray georeferenced(QByteArray pdf, const QgsLayoutItemMap& map);

}  // namespace rectcover::host::book
