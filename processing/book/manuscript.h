#pragma once

#include "processing/book/book_options.h"
#include "processing/book/index_pages.h"
#include "processing/book/overview_plan.h"
#include "processing/book/own_layers.h"

namespace rectcover::host::book {

/// All of a book that can be worked out away from the main thread.
struct Manuscript {
  BookPlan plan;
  std::vector<OwnTable> tables;
  std::vector<OverviewPlan> overviews;          ///< By part.
  std::vector<std::vector<IndexPage>> indexes;  ///< By part.
};

}  // namespace rectcover::host::book
