#include "processing/book/page_range.h"

#include <QRegularExpression>

#include <algorithm>
#include <limits>

#include "processing/base/wording.h"

namespace rectcover::host::book {

PageRange::PageRange(const Run& run) : label_(run.label("PAGE_RANGE")) {
  if (!run.isSet("PAGE_RANGE")) return;
  static const QRegularExpression kSpan(R"(^(\d{1,9})(\s*[-–]\s*(\d{1,9})?)?$)");
  for (const QString& piece : run.text("PAGE_RANGE").split(QRegularExpression("[,;]"))) {
    const auto match = kSpan.match(piece.trimmed());
    Span span{match.captured(1).toLongLong(), match.captured(3).toLongLong(), piece.trimmed()};
    if (match.captured(3).isEmpty()) {
      span.last = match.captured(2).isEmpty() ? span.first : std::numeric_limits<qlonglong>::max();
    }
    if (!match.hasMatch() || span.last < span.first) {
      throw QgsProcessingException(
          wording::tr("%1: '%2' is neither a page nor a rising range. Write them like 5, 7-9.")
              .arg(label_, span.text));
    }
    spans_.push_back(span);
  }
}

bool PageRange::contains(qlonglong number) const {
  return isWholeBook() || std::ranges::any_of(spans_, [&](const Span& span) {
           return span.first <= number && number <= span.last;
         });
}

void PageRange::check(const BookPlan& plan) const {
  for (const Span& span : spans_) {
    const bool isInBook = std::ranges::any_of(plan.parts, [&](const BookPart& part) {
      return part.pages.lower_bound(span.first) != part.pages.upper_bound(span.last);
    });
    if (isInBook) continue;
    throw QgsProcessingException(
        wording::tr("%1: the book has no page %2. Give numbers from the sheets' field 'page'.")
            .arg(label_, span.text));
  }
}

std::size_t PageRange::countIn(const BookPlan& plan) const {
  std::size_t count = 0;
  for (const BookPart& part : plan.parts) {
    for (const auto& [number, page] : part.pages) count += contains(number) ? 1 : 0;
  }
  return count;
}

}  // namespace rectcover::host::book
