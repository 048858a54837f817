// The print layout of the index of names.
#pragma once

#include "processing/book/index_pages.h"

namespace rectcover::host::book {

/// Plain labels, which the user can edit. The pages are all of one size.
std::unique_ptr<QgsPrintLayout> newIndexLayout(QgsProject& project,
                                               const std::vector<IndexPage>& pages);

}  // namespace rectcover::host::book
