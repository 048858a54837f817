#pragma once

#include "processing/book/manuscript.h"

namespace rectcover::host::book {

/// The PDF. Call on any thread: each page is one job for the main thread.
QByteArray printedBook(const Manuscript& manuscript, const BookOptions& options,
                       Reporter& reporter);
/// Only checks that the template suits each page, as printing does.
void checkTemplate(const Manuscript& manuscript, const BookOptions& options, Reporter& reporter);

}  // namespace rectcover::host::book
