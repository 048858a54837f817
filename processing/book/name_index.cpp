#include "processing/book/name_index.h"

#include <QCollator>

#include <algorithm>

#include "processing/base/geometry.h"
#include "processing/book/page_finder.h"
#include "rectcover/assignment.h"

namespace rectcover::host::book {
namespace {

NameIndex alphabetical(const std::map<QString, std::set<qlonglong>>& pagesByName) {
  NameIndex index;
  for (const auto& [name, pages] : pagesByName) index.push_back({name, pages});
  // The C locale would put all capitals first, and accents last.
  QCollator collator(QLocale().language() == QLocale::C ? QLocale(QLocale::English) : QLocale());
  collator.setNumericMode(true);
  std::ranges::stable_sort(index, collator, &IndexEntry::name);
  return index;
}

/// Clipping to a box copes with invalid polygons, and a mere touch leaves nothing of them.
bool shows(const Rectangle& sheet, QgsGeometry geometry) {
  geometry.rotate(sheet.angle, QgsPointXY(0, 0));
  const QgsRectangle box(sheet.box.x0, sheet.box.y0, sheet.box.x1, sheet.box.y1);
  return box.contains(geometry.boundingBox()) || !geometry.clipped(box).isEmpty();
}

/// For each feature, the one page that shows it whole and best, or else all that show some of it.
std::vector<std::vector<qlonglong>> pagesOfFeatures(const std::vector<QgsFeature>& features,
                                                    const BookPart& part,
                                                    const BookOptions& options,
                                                    Reporter& reporter) {
  const PageFinder finder(part, options.indexLayer.crs(), options.transformContext);
  std::vector<std::vector<qlonglong>> pages(features.size());
  std::vector<std::size_t> onSeveral;
  std::vector<Target> hulls;
  for (std::size_t index = 0; index < features.size(); ++index) {
    reporter.throwIfCancelled();
    const QgsGeometry geometry = finder.inPart(features[index].geometry());
    for (const qlonglong number : finder.pagesNear(geometry)) {
      if (shows(part.pages.at(number).sheet, geometry)) pages[index].push_back(number);
    }
    if (pages[index].size() < 2) continue;
    onSeveral.push_back(index);
    // A hull is as far from an edge as its feature, and is never invalid.
    appendParts(geometry.convexHull(), hulls.emplace_back());
  }

  std::vector<Rectangle> sheets;
  std::vector<qlonglong> numbers;
  for (const auto& [number, page] : part.pages) {
    sheets.push_back(page.sheet);
    numbers.push_back(number);
  }
  const double tolerance = 1e-9 * std::max(part.extent.width(), part.extent.height());
  const auto best = assignFeatures(hulls, sheets, tolerance, reporter);
  reporter.throwIfCancelled();
  for (std::size_t index = 0; best && index < best->size(); ++index) {
    const auto& [sheet, clearance] = (*best)[index];
    if (sheet && clearance) pages[onSeveral[index]] = {numbers[*sheet]};
  }
  return pages;
}

}  // namespace

std::vector<NameIndex> nameIndexesOf(const BookPlan& plan, const BookOptions& options,
                                     Reporter& reporter) {
  if (!options.indexLayer) return std::vector<NameIndex>(plan.parts.size());
  const std::vector<QgsFeature> features = options.indexLayer.read(reporter);
  std::vector<NameIndex> indexes;
  std::set<std::size_t> listed;
  for (const BookPart& part : plan.parts) {
    std::map<QString, std::set<qlonglong>> pagesByName;
    const auto pages = pagesOfFeatures(features, part, options, reporter);
    for (std::size_t index = 0; index < features.size(); ++index) {
      const QVariant value = features[index].attribute(options.indexField);
      const QString name = value.isNull() ? "" : value.toString().simplified();
      if (name.isEmpty() || pages[index].empty()) continue;
      pagesByName[name].insert(pages[index].begin(), pages[index].end());
      listed.insert(index);
    }
    indexes.push_back(alphabetical(pagesByName));
  }
  const QString layer = options.indexLayer.name();
  if (listed.empty()) {
    reporter.warning(
        QString("The book has no index, because no named feature of '%1' is on a page.")
            .arg(layer));
  } else if (listed.size() < features.size()) {
    reporter.info(QString("The index lists %1 of the %2 features of '%3'. The others have no name "
                          "or are on no page.")
                      .arg(listed.size())
                      .arg(features.size())
                      .arg(layer));
  }
  return indexes;
}

}  // namespace rectcover::host::book
