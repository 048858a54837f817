// Numbers the pages of a later edition.
#pragma once

#include "processing/reading/earlier_pages.h"
#include "processing/running/page_fields.h"

namespace rectcover::host {

/// Gives each page the number and the label that its sheet had. New ones follow `highest`, in the
/// order of `pages`, and begin no lower than the first page. Sorts the pages by their numbers.
PageNumbering keptNumbering(PageNumbering numbering, std::span<const EarlierPage> bySheet,
                            qlonglong highest, std::vector<Page>& pages);

/// 0 if none has a number.
qlonglong highestNumberOf(std::span<const EarlierPage> pages);

}  // namespace rectcover::host
