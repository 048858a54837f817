#pragma once

#include <set>

#include "processing/book/book_options.h"
#include "processing/book/book_plan.h"

namespace rectcover::host::book {

struct IndexEntry {
  QString name;
  std::set<qlonglong> pages;
};
using NameIndex = std::vector<IndexEntry>;

/// For each part, the names on its pages in alphabetical order. Features of one name share an
/// entry. All are empty if no index is asked for.
std::vector<NameIndex> nameIndexesOf(const BookPlan& plan, const BookOptions& options,
                                     Reporter& reporter);

}  // namespace rectcover::host::book
