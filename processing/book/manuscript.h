#pragma once

#include "processing/book/book_options.h"
#include "processing/book/name_index.h"
#include "processing/book/own_layers.h"

namespace rectcover::host::book {

/// All of a book that can be worked out away from the main thread.
struct Manuscript {
  BookPlan plan;
  std::vector<OwnTable> tables;
  std::vector<NameIndex> indexes;  ///< By part.
};

}  // namespace rectcover::host::book
