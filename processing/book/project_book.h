#pragma once

#include "processing/book/manuscript.h"

namespace rectcover::host::book {

/// Adds the book's print layouts and their layers to the project, and returns the name of the
/// atlas. Call on the main thread.
QString addToProject(const Manuscript& manuscript, const BookOptions& options,
                     QStringList& warnings);

}  // namespace rectcover::host::book
