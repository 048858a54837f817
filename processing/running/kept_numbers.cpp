#include "processing/running/kept_numbers.h"

#include <QRegularExpression>

#include <algorithm>
#include <map>

namespace rectcover::host {
namespace {

/// "B" and 3 for "B3".
std::pair<QString, qlonglong> stemAndPlaceOf(const QString& label) {
  static const QRegularExpression kDigits("\\d{1,9}$");
  const QString digits = kDigits.match(label).captured();
  return {label.chopped(digits.size()), digits.toLongLong()};
}

/// A new sheet goes on from the kept labels of its row. A new row takes letters that are free, or
/// the user's own prefix if all labels share one.
void keepLabels(std::span<const EarlierPage> bySheet, std::vector<Page>& pages) {
  const auto rowOf = [](const Page& page) {
    return stemAndPlaceOf(QString::fromStdString(page.label)).first;
  };
  std::map<QString, QString> stemOfRow;
  std::map<std::pair<QString, QString>, int> votes;
  std::map<QString, qlonglong> lastPlace;
  for (const Page& page : pages) {
    if (bySheet[page.sheet].label.isEmpty()) continue;
    const auto [stem, place] = stemAndPlaceOf(bySheet[page.sheet].label);
    const QString row = rowOf(page);
    QString& commonest = stemOfRow.try_emplace(row, stem).first->second;
    if (++votes[{row, stem}] > votes[{row, commonest}]) commonest = stem;
    lastPlace[stem] = std::max(lastPlace[stem], place);
  }
  static const QRegularExpression kLetters("^[A-Z]{1,2}$");
  const bool hasPrefix = lastPlace.size() == 1 && !lastPlace.begin()->first.contains(kLetters);
  std::size_t nextRow = 0;
  const auto freeStem = [&] {
    if (hasPrefix) return lastPlace.begin()->first;
    while (lastPlace.contains(QString::fromStdString(rowLetters(nextRow)))) ++nextRow;
    return QString::fromStdString(rowLetters(nextRow));
  };
  for (Page& page : pages) {
    QString label = bySheet[page.sheet].label;
    if (label.isEmpty()) {
      if (!stemOfRow.contains(rowOf(page))) stemOfRow[rowOf(page)] = freeStem();
      const QString& stem = stemOfRow[rowOf(page)];
      label = stem + QString::number(++lastPlace[stem]);
    }
    page.label = label.toStdString();
  }
}

}  // namespace

PageNumbering keptNumbering(PageNumbering numbering, std::span<const EarlierPage> bySheet,
                            qlonglong highest, std::vector<Page>& pages) {
  keepLabels(bySheet, pages);
  highest = std::max(highest, numbering.firstPage - 1);
  std::map<qlonglong, std::size_t> byNumber;
  for (std::size_t index = 0; index < pages.size(); ++index) {
    const std::optional<qlonglong>& number = bySheet[pages[index].sheet].number;
    byNumber[number ? *number : ++highest] = index;
  }
  std::vector<Page> sorted;
  std::vector<std::size_t> newPlace(pages.size() + 1);  // 0 stands for no page.
  for (const auto& [number, index] : byNumber) {
    numbering.kept.push_back(number);
    sorted.push_back(std::move(pages[index]));
    newPlace[index + 1] = sorted.size();
  }
  for (Page& page : sorted) {
    for (std::size_t& neighbour : page.neighbours) neighbour = newPlace[neighbour];
    for (std::vector<std::size_t>& side : page.allNeighbours) {
      for (std::size_t& neighbour : side) neighbour = newPlace[neighbour];
    }
  }
  pages = std::move(sorted);
  return numbering;
}

qlonglong highestNumberOf(std::span<const EarlierPage> pages) {
  qlonglong highest = 0;
  for (const EarlierPage& page : pages) highest = std::max(highest, page.number.value_or(0));
  return highest;
}

}  // namespace rectcover::host
