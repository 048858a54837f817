#pragma once

#include "processing/book/manuscript.h"

namespace rectcover::host::book {

struct PrintJob {
  bool book = false;
  bool pageFiles = false;
};

struct Printed {
  QByteArray book;
  std::map<QString, QByteArray> pageFiles;  ///< By name.
};

/// A job that asks for nothing only checks that the template suits each page, as printing does.
/// Call on any thread: each page is one job for the main thread.
Printed runPress(const Manuscript& manuscript, const BookOptions& options, PrintJob job,
                 Reporter& reporter);

}  // namespace rectcover::host::book
