#include "processing/book/index_pages.h"

#include <algorithm>
#include <numeric>

#include "processing/base/wording.h"
#include "processing/book/page_table.h"

namespace rectcover::host::book {
namespace {

constexpr double kIndexEdge = 12;
constexpr double kHeadingHeight = 11;
constexpr double kFolioHeight = 6;
constexpr double kColumnGap = 5;
constexpr double kLeastColumn = 55;

double heightOf(const std::vector<IndexLine>& lines) {
  return std::accumulate(lines.begin(), lines.end(), 0.0,
                         [](double sum, const IndexLine& line) { return sum + line.height; });
}

bool runsRightToLeft(const NameIndex& index) {
  int votes = 0;
  for (const IndexGroup& group : index) {
    for (const IndexEntry& entry : group.entries) votes += entry.name.isRightToLeft() ? 1 : -1;
  }
  return votes > 0;
}

class IndexSetter {
 public:
  IndexSetter(const NameIndex& index, const BookPart& part, const BookPlan& plan)
      : part_(part),
        plan_(plan),
        paper_(plan.binding.turned(plan.paper, {1, 2})),
        isRightToLeft_(runsRightToLeft(index)),
        hasSquares_(!index.front().entries.front().references.front().square.isEmpty()),
        room_(plan.binding.roomOn(paper_, kIndexEdge, false)),
        columns_(std::max(1, static_cast<int>((room_.width() + kColumnGap) / kLeastColumn))),
        width_((room_.width() + kColumnGap) / columns_ - kColumnGap),
        names_(kindOf("Names", bookFont(7.5), 0)),
        letters_(kindOf("Letter", bookFont(10, true), 2)),
        groups_(kindOf("Group", bookFont(12, true), 5)) {
    if (width_ < kLeastColumn / 2 || bottom() - top() < 4 * kHeadingHeight) {
      throw QgsProcessingException(
          wording::tr("Paper of %1 × %2 mm is too small for an index. Use larger paper, or leave "
                      "the index out.")
              .arg(paper_.width())
              .arg(paper_.height()));
    }
    beginPage();
  }

  void add(const IndexGroup& group, Reporter& reporter) {
    const bool hasHeading = !group.heading.isEmpty();
    const IndexEntry* last = nullptr;
    for (const IndexEntry& entry : group.entries) {
      reporter.throwIfCancelled();
      const bool beginsLetter = last == nullptr || last->letter != entry.letter;
      std::vector<IndexLine> heading;
      std::vector<IndexLine> letter;
      if (last == nullptr && hasHeading) heading = groups_.setter.linesOf(group.heading);
      if (beginsLetter && !entry.letter.isEmpty()) letter = letters_.setter.linesOf(entry.letter);
      const std::vector<IndexLine> lines = names_.setter.linesOf(entry);
      if (!names_.setter.canDraw(entry.name)) undrawn << entry.name;

      // Headings stay with their first entry, which is cut only if it is longer than a column.
      const double above = !heading.empty() ? groups_.above : (beginsLetter ? letters_.above : 0);
      const double height = heightOf(heading) + heightOf(letter) + heightOf(lines);
      if (y_ > top()) y_ += above;
      if (y_ > top() && y_ + height > bottom()) beginColumn();
      if (!heading.empty()) pages.back().bookmarks.push_back({group.heading, 0});
      if (!letter.empty()) pages.back().bookmarks.push_back({entry.letter, hasHeading ? 1 : 0});
      put(heading, groups_, true);
      put(letter, letters_, true);
      put(lines, names_, beginsLetter);
      last = &entry;
    }
  }

  std::vector<IndexPage> pages;
  QStringList undrawn;

 private:
  struct Kind {
    const char* id;
    QFont font;
    LineSetter setter;
    double above;
  };

  [[nodiscard]] Kind kindOf(const char* id, const QFont& font, double above) const {
    return {id, font, LineSetter(font, width_, isRightToLeft_), above};
  }
  [[nodiscard]] double top() const { return room_.top() + kHeadingHeight; }
  [[nodiscard]] double bottom() const { return room_.bottom() - kFolioHeight; }
  [[nodiscard]] Qt::Alignment start() const {
    return isRightToLeft_ ? Qt::AlignRight : Qt::AlignLeft;
  }

  void beginPage() {
    const bool isLeft = plan_.binding.isDuplex && pages.size() % 2 == 1;
    room_ = plan_.binding.roomOn(paper_, kIndexEdge, isLeft);
    const QString title = plan_.words.printed("Index");
    IndexPage& page = pages.emplace_back();
    page.paper = paper_;
    page.label = {PageLabel::Numerals::Arabic, static_cast<qlonglong>(pages.size()), title + ' '};
    const auto add = [&](const char* id, const QString& text, QFont font, QRectF area, auto side) {
      font = fitted(font, text, 0.7 * area.width());
      page.blocks.push_back({id, font, {literal(text)}, lineSpacingOf(font), area, side});
    };
    add("Heading", headingOf(part_, title), bookFont(16, true),
        {room_.left(), room_.top() - 2, room_.width(), kHeadingHeight + 2}, start());
    const QRectF foot(room_.left(), bottom() + 3, room_.width(), kFolioHeight);
    add("Page number", page.label.prefix + QString::number(pages.size()), bookFont(8, true), foot,
        isLeft ? Qt::AlignLeft : Qt::AlignRight);
    if (hasSquares_) {
      add("Note", plan_.words.printed("4 C3 means page 4, square C3."), bookFont(7), foot,
          isLeft ? Qt::AlignRight : Qt::AlignLeft);
    }
    column_ = 0;
    y_ = top();
  }

  void beginColumn() {
    y_ = top();
    if (++column_ == columns_) beginPage();
  }

  void put(const std::vector<IndexLine>& lines, const Kind& kind, bool beginsBlock) {
    for (const IndexLine& line : lines) {
      if (y_ + line.height > bottom()) beginColumn();
      IndexPage& page = pages.back();
      const int place = isRightToLeft_ ? columns_ - 1 - column_ : column_;
      const double left = room_.left() + place * (width_ + kColumnGap);
      // Newer versions of QGIS give all lines of a label one height.
      if (std::exchange(beginsBlock, false) || y_ == top() ||
          page.blocks.back().spacing != line.height) {
        const QRectF area(isRightToLeft_ ? left - kColumnGap : left, y_, width_ + kColumnGap,
                          line.height);
        page.blocks.push_back({kind.id, kind.font, {}, line.height, area, start()});
      }
      page.blocks.back().lines << line.text;
      page.blocks.back().area.adjust(0, 0, 0, line.height);
      for (const auto& [area, number] : line.links) {
        page.links.push_back({area.translated(left, y_), number});
      }
      y_ += line.height;
    }
  }

  const BookPart& part_;
  const BookPlan& plan_;
  QSizeF paper_;
  bool isRightToLeft_;
  bool hasSquares_;
  QRectF room_;
  int columns_;
  double width_;
  Kind names_;
  Kind letters_;
  Kind groups_;
  int column_ = 0;
  double y_ = 0;
};

/// Lays out each label as a whole, as QGIS will, which shares nothing with the setting by lines.
void requireAllPrinted(const std::vector<IndexPage>& pages, Reporter& reporter) {
  for (const IndexPage& page : pages) {
    reporter.throwIfCancelled();
    for (const TextBlock& block : page.blocks) {
      const double height = textHeightOf(block.lines.join('\n'), block.font, block.area.width());
      if (height <= block.area.height() && block.area.top() + height <= page.paper.height())
        continue;
      throw QgsProcessingException(
          wording::tr("The index would lose some of the lines from '%1' on, which do not fit their "
                      "column. Shorten those names, or use larger paper.")
              .arg(block.lines.front().section("..", 0, 0).simplified()));
    }
  }
}

}  // namespace

std::vector<IndexPage> indexPagesOf(const NameIndex& index, const BookPart& part,
                                    const BookPlan& plan, Reporter& reporter) {
  if (index.empty()) return {};
  IndexSetter setter(index, part, plan);
  for (const IndexGroup& group : index) setter.add(group, reporter);
  requireAllPrinted(setter.pages, reporter);
  if (!setter.undrawn.isEmpty()) {
    reporter.warning(wording::tr("The index shows empty boxes in %1, because no installed font has "
                                 "their characters: %2. Install a font for that script.")
                         .arg(wording::counted(setter.undrawn.size(), "name"),
                              wording::shortList(setter.undrawn)));
  }
  return std::move(setter.pages);
}

}  // namespace rectcover::host::book
