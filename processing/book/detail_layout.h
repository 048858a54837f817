// The print layout of the pages that enlarge the crowded parts of an overview.
#pragma once

#include "processing/book/layout_items.h"
#include "processing/book/manuscript.h"

namespace rectcover::host::book {

struct DetailLayout {
  std::unique_ptr<QgsPrintLayout> layout;  ///< Null if there are no details.
  std::vector<PageLink> links;
  std::vector<QStringList> names;  ///< Of the views on each page.
};

/// For the parts from `first` on, up to but not including `end`.
DetailLayout newDetailLayout(QgsProject& project, const Manuscript& manuscript,
                             const BookLayers& layers, const BookOptions& options,
                             std::size_t first, std::size_t end);

}  // namespace rectcover::host::book
