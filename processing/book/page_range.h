#pragma once

#include <vector>

#include "processing/base/run.h"
#include "processing/book/book_plan.h"

namespace rectcover::host::book {

/// PAGE_RANGE: some of the map pages, by their printed numbers.
class PageRange {
 public:
  PageRange() = default;
  /// Throws unless it reads like "5, 7-9, 12-".
  explicit PageRange(const Run& run);

  [[nodiscard]] bool isWholeBook() const { return spans_.empty(); }
  [[nodiscard]] bool contains(qlonglong number) const;
  /// Throws if a number or a span has no page.
  void check(const BookPlan& plan) const;
  [[nodiscard]] std::size_t countIn(const BookPlan& plan) const;

 private:
  struct Span {
    qlonglong first;
    qlonglong last;
    QString text;
  };
  std::vector<Span> spans_;
  QString label_;
};

}  // namespace rectcover::host::book
