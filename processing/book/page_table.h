// The atlas's coverage: the sheets, with all that differs from page to page as further fields.
#pragma once

#include "processing/book/book_plan.h"

namespace rectcover::host::book {

/// In the order of the book. docs/map-books.md lists the fields.
Table pageTableOf(const BookPlan& plan, const QString& title);

QString headingOf(const BookPart& part, const QString& title);
/// "21 pages at 1:750,000"
QString summaryOf(const BookPart& part, const PrintedWords& words);

}  // namespace rectcover::host::book
