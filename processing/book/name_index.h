#pragma once

#include "processing/book/book_options.h"
#include "processing/book/book_plan.h"
#include "processing/book/index_references.h"

namespace rectcover::host::book {

struct IndexEntry {
  QString name;
  QString letter;  ///< Its heading, if it has one.
  std::vector<IndexReference> references;
};

struct IndexGroup {
  QString heading;  ///< Empty if the index has no groups.
  std::vector<IndexEntry> entries;
};
using NameIndex = std::vector<IndexGroup>;

/// For each part, the names on its pages in their order. Features of one name and group share an
/// entry. All are empty if no index is asked for.
std::vector<NameIndex> nameIndexesOf(const BookPlan& plan, const BookOptions& options,
                                     Reporter& reporter);

}  // namespace rectcover::host::book
