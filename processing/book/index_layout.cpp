#include "processing/book/index_layout.h"

#include <qgslayoutpagecollection.h>
#include <qgslayoututils.h>

#include <QFontMetricsF>

#include <algorithm>

#include "processing/book/page_table.h"

namespace rectcover::host::book {
namespace {

constexpr double kIndexEdge = 12;
constexpr double kHeadingHeight = 12;
constexpr double kColumnGap = 4;
constexpr double kLeastColumn = 55;

struct IndexLine {
  QString text;
  /// Their areas are measured from the start of the line.
  std::vector<PageLink> links = {};
};

/// Breaks entries into lines itself, so that it knows where each number is.
class LineBreaker {
 public:
  LineBreaker(const QFont& font, double width)
      : metrics_(QgsLayoutUtils::scaledFontPixelSize(font)), width_(width) {}

  std::vector<IndexLine> linesOf(const IndexEntry& entry) {
    lines_ = {{}};
    for (QString word : entry.name.split(' ')) {
      while (widthOf(kIndent + word) > width_) {
        auto fitting = word.size();
        while (widthOf(kIndent + word.left(fitting)) > width_) fitting = fitting * 9 / 10;
        append(" ", word.left(fitting));
        word = word.mid(fitting);
      }
      append(" ", word);
    }
    for (auto first = entry.pages.begin(); first != entry.pages.end();) {
      auto last = first;
      while (std::next(last) != entry.pages.end() && *std::next(last) == *last + 1) ++last;
      if (*last == *first + 1) last = first;
      QString word = QString::number(*first);
      if (last != first) word += "–" + QString::number(*last);
      if (std::next(last) != entry.pages.end()) word += ',';
      append(first == entry.pages.begin() ? "  " : " ", word);
      const double size = widthOf(word);
      lines_.back().links.push_back({{widthOf(lines_.back().text) - size, 0, size, 0}, *first});
      first = std::next(last);
    }
    return std::move(lines_);
  }

 private:
  [[nodiscard]] double widthOf(const QString& text) const {
    return metrics_.horizontalAdvance(text) / 10;
  }

  void append(const QString& space, const QString& word) {
    QString& line = lines_.back().text;
    if (line.isEmpty()) {
      line = word;
    } else if (widthOf(line + space + word) <= width_) {
      line += space + word;
    } else {
      lines_.push_back({kIndent + word});
    }
  }

  static inline const QString kIndent = QString(4, QChar::Nbsp);
  QFontMetricsF metrics_;
  double width_;
  std::vector<IndexLine> lines_;
};

QChar initialOf(const QString& name) {
  const QChar first = name.normalized(QString::NormalizationForm_D).at(0).toUpper();
  return first.isUpper() ? first : QChar();
}

/// An empty line parts the initials, and an entry is cut only if it is longer than a column.
std::vector<std::vector<IndexLine>> columnsOf(const NameIndex& index, LineBreaker& breaker,
                                              std::size_t rows) {
  std::vector<std::vector<IndexLine>> columns(1);
  QChar initial;
  for (const IndexEntry& entry : index) {
    std::vector<IndexLine> lines = breaker.linesOf(entry);
    if (!columns.back().empty()) {
      if (initialOf(entry.name) != initial) columns.back().emplace_back();
      if (columns.back().size() + lines.size() > rows) columns.emplace_back();
    }
    initial = initialOf(entry.name);
    for (IndexLine& line : lines) {
      if (columns.back().size() >= rows) columns.emplace_back();
      columns.back().push_back(std::move(line));
    }
  }
  return columns;
}

}  // namespace

IndexLayout::IndexLayout(QgsProject& project, QSizeF paper)
    : layout(newLayout(project, paper)), paper_(paper) {}

double IndexLayout::addPage(const QString& heading) {
  QgsLayoutPageCollection& pages = *layout->pageCollection();
  if (pageCount_ > 0) pages.extendByNewPage();
  const double top = pages.page(pageCount_++)->pos().y();
  const double width = paper_.width() - 2 * kIndexEdge;
  addLabel(*layout, "Heading", literal(heading), fitted(bookFont(14, true), heading, width),
           {kIndexEdge, top + kIndexEdge, width, kHeadingHeight}, Qt::AlignLeft | Qt::AlignTop);
  return top;
}

void IndexLayout::add(const NameIndex& index, const BookPart& part) {
  if (index.empty()) return;
  const QString heading = headingOf(part, "Index");
  const QFont font = bookFont(8);
  const double spacing = lineSpacingOf(font);
  const double room = paper_.width() - 2 * kIndexEdge + kColumnGap;
  const int perPage = std::max(1, static_cast<int>(room / kLeastColumn));
  const double width = std::max(room / perPage - kColumnGap, 20.0);
  const double height = std::max(paper_.height() - 2 * kIndexEdge - kHeadingHeight, spacing);
  // Narrower than the label, which would otherwise break a line again.
  LineBreaker breaker(font, 0.96 * width);

  int count = 0;
  double top = 0;
  for (const auto& lines : columnsOf(index, breaker, static_cast<std::size_t>(height / spacing))) {
    if (count % perPage == 0) top = addPage(heading) + kIndexEdge + kHeadingHeight;
    const double left = kIndexEdge + (count++ % perPage) * (width + kColumnGap);
    QStringList texts;
    for (const IndexLine& line : lines) {
      const double y = top + static_cast<double>(texts.size()) * spacing;
      for (const auto& [area, number] : line.links) {
        links.push_back({{left + area.x(), y, area.width(), spacing}, number});
      }
      texts << line.text;
    }
    addLabel(*layout, "Names", literal(texts.join('\n')), font, {left, top, width, height},
             Qt::AlignLeft | Qt::AlignTop);
  }
}

}  // namespace rectcover::host::book
