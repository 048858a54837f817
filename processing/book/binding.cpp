#include "processing/book/binding.h"

#include <algorithm>

#include "processing/base/wording.h"
#include "processing/book/paper.h"

namespace rectcover::host::book {

PageSide Binding::sideOf(QSizeF frame, std::size_t before) const {
  const bool isLeft = isDuplex && (before * static_cast<std::size_t>(pagesPerSheet)) % 2 == 1;
  const double shift = (isLeft ? -gutter : gutter) / 2;
  const bool isSideways = laysSideways(frame);
  return {isLeft, isSideways, isSideways ? QPointF(0, shift) : QPointF(shift, 0)};
}

QSizeF Binding::turned(QSizeF paper, QSizeF shape) const {
  if (isBound()) shape = isLandscape ? QSizeF(2, 1) : QSizeF(1, 2);
  return turnedLike(paper, shape);
}

QRectF Binding::roomOn(QSizeF paper, double edge, std::optional<bool> isLeft) const {
  const double left = isDuplex && isLeft.value_or(false) ? 0 : gutter;
  const double right = isDuplex && isLeft.value_or(true) ? gutter : 0;
  return QRectF({0, 0}, paper).adjusted(edge + left, edge, -edge - right, -edge);
}

void Binding::fitTo(const std::vector<QSizeF>& frames, std::optional<QSizeF>& paper,
                    bool isTemplate, Reporter& reporter) {
  const auto isWide = [](QSizeF size) { return size.width() > size.height(); };
  isLandscape = std::ranges::all_of(frames, isWide);
  if (isTemplate && paper) {
    if (isLandscape || std::ranges::none_of(frames, isWide)) isLandscape = isWide(*paper);
  } else if (gutter > 0) {
    QSizeF largest(0, 0);
    for (const QSizeF frame : frames) largest = largest.expandedTo(turnedLike(frame, {1, 2}));
    const bool fits = paperFilledBy(largest + allowance(), paper).has_value();
    const std::optional<QSizeF> own = paperFilledBy(largest, paper);
    if (!fits && paperFilledBy(largest + allowance().transposed(), paper)) {
      isLandscape = !isLandscape;
    } else if (!fits && own) {
      paper = own;
      reporter.warning(wording::tr("The sheets were made without a gutter, so its %1 mm come off "
                                   "the paper margin. Make the sheets with the same gutter.")
                           .arg(gutter));
    }
  }
  hasSidewaysPages = std::ranges::any_of(frames, [&](QSizeF frame) { return laysSideways(frame); });
}

}  // namespace rectcover::host::book
