#include "processing/book/paper.h"

#include <qgsapplication.h>
#include <qgspagesizeregistry.h>

#include <algorithm>
#include <cmath>

namespace rectcover::host::book {
namespace {

constexpr double kUsualMargin = 10;
constexpr double kTwoRowMargin = 8;
constexpr double kLeastMargin = 5;
constexpr double kRowWidth = 126;
constexpr double kPaperNoise = 0.05;

QSizeF sizeOfPaper(const char* name) {
  return QgsApplication::pageSizeRegistry()->find(name).value(0).size.toQSizeF();
}

double marginAround(QSizeF frame, QSizeF paper) {
  return std::min(paper.width() - frame.width(), paper.height() - frame.height()) / 2 + kPaperNoise;
}

bool hasEvenMargins(QSizeF frame, QSizeF paper) {
  const QSizeF spare = paper - frame;
  return std::abs(spare.width() - spare.height()) < kPaperNoise && spare.width() > -kPaperNoise &&
         spare.width() < frame.width();
}

}  // namespace

std::optional<QSizeF> paperFilledBy(QSizeF frame, std::optional<QSizeF> known) {
  if (known) return hasEvenMargins(frame, turnedLike(*known, {1, 2})) ? known : std::nullopt;
  for (const char* name : {"A5", "A4", "Letter", "Legal", "ANSI B", "A3", "A2", "A1", "A0"}) {
    if (hasEvenMargins(frame, sizeOfPaper(name))) return sizeOfPaper(name);
  }
  return {};
}

QSizeF turnedLike(QSizeF size, QSizeF shape) {
  return (size.width() > size.height()) == (shape.width() > shape.height()) ? size
                                                                            : size.transposed();
}

QSizeF usualFrameOn(std::optional<QSizeF> paper) {
  return paper.value_or(sizeOfPaper("A4")) - 2 * QSizeF(kUsualMargin, kUsualMargin);
}

QSizeF paperFor(QSizeF frame, std::optional<QSizeF> known, Reporter& reporter) {
  if (!known) known = paperFilledBy(frame, {});
  if (known) known = turnedLike(*known, {1, 2});
  if (known && marginAround(frame, *known) >= kLeastMargin) {
    if (marginAround(frame, *known) < kTwoRowMargin) {
      reporter.warning(QString("The paper margin leaves no room for a locator map. For one, make "
                               "the sheets with a paper margin of %1 mm or more.")
                           .arg(kTwoRowMargin));
    }
    return *known;
  }
  QSizeF paper = frame.expandedTo({0, frame.width()}) + 4 * QSizeF(kUsualMargin, kUsualMargin);
  for (const char* name : {"A0", "A1", "A2", "A3", "A4", "A5"}) {
    if (marginAround(frame, sizeOfPaper(name)) >= kTwoRowMargin) paper = sizeOfPaper(name);
  }
  if (known) {
    reporter.warning(
        QString("The book is on paper of %1 × %2 mm, because %3 × %4 mm leaves no room "
                "for page numbers. To stay on that paper, make the sheets with a "
                "paper margin of %5 mm or more.")
            .arg(paper.width())
            .arg(paper.height())
            .arg(known->width())
            .arg(known->height())
            .arg(kLeastMargin));
  }
  return paper;
}

Margin::Margin(double millimetres, QSizeF paper, QSizeF area, bool isStrip, const Binding& binding)
    : width(millimetres),
      zoom(std::clamp(std::min(width / 12, usualFrameOn(paper).width() / kRowWidth), 1.0, 1.4)),
      row(3.6 * zoom),
      rowWidth(kRowWidth * zoom),
      numberWidth(15 * zoom),
      titleWidth(40),
      ratioWidth(20 * zoom),
      barWidth(44 * zoom),
      referenceWidth(13 * zoom),
      distanceWidth(isStrip ? 36 * zoom : 0),
      turningWidth(isStrip ? 42 * zoom : 0),
      upperIndent(binding.isDuplex ? numberWidth : 0),
      lowerIndent(binding.hasSidewaysPages ? upperIndent : 0) {
  if (width + kPaperNoise < kTwoRowMargin) return;
  outerRow = row;
  const double longest = 20 * zoom;
  const double across = std::min(width - 2, 0.8 * longest);
  const double ratio = area.width() / area.height();
  const double along = std::min(across * std::max(ratio, 1 / ratio), longest);
  locator = ratio < 1 ? QSizeF(across, along) : QSizeF(along, across);
}

std::pair<double, double> Margin::takenOf(Side side, QSizeF frame) const {
  if (side == Left) return {0, 0};
  if (side == Right) return {0, hasLocatorBeside() ? locator.height() : 0};
  std::pair<double, double> taken{0, numberWidth};
  if (side == Down) taken.second = hasLocatorBeside() ? 0 : locator.width();
  if (isNarrow()) {
    taken = side == Up ? std::pair(titleWidth, distanceWidth + numberWidth)
                       : std::pair(ratioWidth + barWidth, turningWidth);
  }
  taken.first += side == Up ? upperIndent : lowerIndent;
  const double overhang = std::max(0.0, rowWidth - frame.width()) / 2;
  return {std::max(0.0, taken.first - overhang), std::max(0.0, taken.second - overhang)};
}

}  // namespace rectcover::host::book
