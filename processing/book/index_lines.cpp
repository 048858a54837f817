#include "processing/book/index_lines.h"

#include <QFontMetricsF>
#include <QGlyphRun>
#include <QRegularExpression>
#include <QTextLayout>

#include <algorithm>
#include <cmath>
#include <utility>

namespace rectcover::host::book {
namespace {

constexpr double kLeastLeader = 4;
const QString kIndent(3, QChar::Nbsp);
const QChar kHairSpace(0x200a);

bool hasRightToLeft(const QString& text) {
  return std::ranges::any_of(text.toUcs4(), [](uint character) {
    const QChar::Direction direction = QChar::direction(character);
    return direction == QChar::DirR || direction == QChar::DirAL || direction == QChar::DirAN;
  });
}

/// Keeps a name's direction from reaching the leader and the numbers.
QString embedded(const QString& text, bool isRightToLeft) {
  if (!hasRightToLeft(text) && !isRightToLeft) return text;
  const QChar leftToRightMark(0x200e);
  return QString(leftToRightMark) + QChar(isRightToLeft ? 0x202b : 0x202a) + text + QChar(0x202c) +
         leftToRightMark;
}

/// The marks of direction would let a name reorder its whole line.
QString withoutDirections(QString text) {
  static const QRegularExpression kDirections("[\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}]");
  return text.remove(kDirections);
}

}  // namespace

LineSetter::LineSetter(const QFont& font, double width, bool isRightToLeft)
    : font_(inTextUnits(font)),
      width_(width),
      isRightToLeft_(isRightToLeft),
      leading_(QFontMetricsF(font_).leading()),
      hairWidth_((sizeOf('.' + QString(10, kHairSpace) + '.').width() - sizeOf("..").width()) /
                 10) {}

QSizeF LineSetter::sizeOf(const QString& text) const {
  QTextLayout layout(text, font_);
  layout.beginLayout();
  const QTextLine line = layout.createLine();
  layout.endLayout();
  // Qt starts each line on a whole unit.
  return QSizeF(line.horizontalAdvance(), std::ceil(line.ascent() + line.descent() + leading_)) /
         compat::kTextUnits;
}

bool LineSetter::canDraw(const QString& text) const {
  if (std::ranges::all_of(text, [](QChar unit) { return unit.unicode() < 0x7f; })) return true;
  QTextLayout layout(text, font_);
  layout.beginLayout();
  layout.createLine();
  layout.endLayout();
  return std::ranges::none_of(layout.glyphRuns(),
                              [](const QGlyphRun& run) { return run.glyphIndexes().contains(0); });
}

QStringList LineSetter::broken(const QString& text) const {
  const QString plain = literal(withoutDirections(text));
  QTextLayout layout(plain, font_);
  QTextOption option;
  option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
  layout.setTextOption(option);
  layout.beginLayout();
  QStringList lines;
  for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
    const QString indent = lines.isEmpty() ? "" : kIndent;
    line.setLineWidth(compat::kTextUnits *
                      (lines.isEmpty() ? width_ : width_ - sizeOf(indent).width()));
    const QString piece = plain.mid(line.textStart(), line.textLength()).trimmed();
    lines << inOrder(indent, embedded(piece, plain.isRightToLeft()));
  }
  layout.endLayout();
  return lines;
}

std::vector<IndexLine> LineSetter::linesOf(const QString& text) const {
  std::vector<IndexLine> lines;
  for (const QString& line : broken(text)) lines.push_back({line, sizeOf(line).height()});
  return lines;
}

std::vector<LineSetter::Word> LineSetter::wordsOf(const std::vector<IndexReference>& references) {
  std::vector<Word> words;
  for (auto first = references.begin(); first != references.end();) {
    auto last = first;
    // The main page stands alone.
    while (first != references.begin() && first->square.isEmpty() && last + 1 != references.end() &&
           (last + 1)->page == last->page + 1) {
      ++last;
    }
    if (last == first + 1) last = first;
    QString text = QString::number(first->page);
    if (last != first) text += "–" + QString::number(last->page);
    if (!first->square.isEmpty()) text += ' ' + first->square;
    words.push_back({text, first->page});
    first = last + 1;
  }
  return words;
}

IndexLine LineSetter::filled(const QString& start, QChar filler, std::vector<Word> words,
                             bool goesOn) const {
  QString numbers;
  std::vector<PageLink> links;
  for (const Word& word : words) {
    if (!numbers.isEmpty()) numbers = inOrder(numbers, " ");
    numbers = inOrder(numbers, word.text);
    const double size = sizeOf(word.text).width();
    links.push_back({{sizeOf(numbers).width() - size, 0, size, 0}, word.page});
    if (goesOn || &word != &words.back()) numbers = inOrder(numbers, ",");
  }
  const auto line = [&](double fillers, double hairs) {
    const QString leader = inOrder(QString(static_cast<int>(std::max(hairs, 0.0)), kHairSpace),
                                   QString(static_cast<int>(std::max(fillers, 0.0)), filler));
    return inOrder(start, inOrder(QChar(QChar::Nbsp) + leader + QChar(QChar::Nbsp), numbers));
  };
  const double bare = sizeOf(line(0, 0)).width();
  const double step = (sizeOf(line(20, 0)).width() - bare) / 20;
  const double fillers = step > 0 ? std::floor((width_ - bare) / step) : 0;
  const double rest = width_ - bare - fillers * step;
  const QString text = line(fillers, hairWidth_ > 0 ? std::round(rest / hairWidth_) : 0);
  const QSizeF size = sizeOf(text);
  const double numbersWidth = sizeOf(numbers).width();
  for (auto& [area, number] : links) {
    area.moveLeft(isRightToLeft_ ? width_ - size.width() + numbersWidth - area.right()
                                 : size.width() - numbersWidth + area.left());
    area.setHeight(size.height());
  }
  return {text, size.height(), std::move(links)};
}

std::vector<IndexLine> LineSetter::linesOf(const IndexEntry& entry) const {
  std::vector<IndexLine> lines;
  QStringList pieces = broken(entry.name);
  QString start = pieces.takeLast();
  for (const QString& piece : pieces) lines.push_back({piece, sizeOf(piece).height()});

  const std::vector<Word> words = wordsOf(entry.references);
  const auto widthOf = [&](const Word& word) { return sizeOf(word.text + ", ").width(); };
  if (const QSizeF size = sizeOf(start); size.width() + kLeastLeader + widthOf(words[0]) > width_) {
    lines.push_back({std::exchange(start, kIndent), size.height()});
  }
  for (auto first = words.begin(); first != words.end();) {
    double room = width_ - sizeOf(start).width() - kLeastLeader - widthOf(*first);
    auto end = first + 1;
    while (end != words.end() && (room -= widthOf(*end)) >= 0) ++end;
    const QChar filler = first == words.begin() ? QChar('.') : QChar(QChar::Nbsp);
    lines.push_back(
        filled(std::exchange(start, kIndent), filler, {first, end}, end != words.end()));
    first = end;
  }
  return lines;
}

}  // namespace rectcover::host::book
