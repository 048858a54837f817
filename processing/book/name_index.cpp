#include "processing/book/name_index.h"

#include <QCollator>

#include <algorithm>

#include "processing/book/page_finder.h"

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

}  // namespace

std::vector<NameIndex> nameIndexesOf(const BookPlan& plan, const BookOptions& options,
                                     Reporter& reporter) {
  if (!options.indexLayer) return std::vector<NameIndex>(plan.parts.size());
  const std::vector<QgsFeature> features = options.indexLayer.read(reporter);
  std::vector<NameIndex> indexes;
  std::set<const QgsFeature*> listed;
  for (const BookPart& part : plan.parts) {
    const PageFinder finder(part, options.indexLayer.crs(), options.transformContext);
    std::map<QString, std::set<qlonglong>> pagesByName;
    for (const QgsFeature& feature : features) {
      reporter.throwIfCancelled();
      const QVariant value = feature.attribute(options.indexField);
      const QString name = value.isNull() ? "" : value.toString().simplified();
      if (name.isEmpty()) continue;
      const QgsGeometry geometry = finder.inPart(feature.geometry());
      for (const qlonglong number : finder.pagesNear(geometry)) {
        if (!shows(part.pages.at(number).sheet, geometry)) continue;
        pagesByName[name].insert(number);
        listed.insert(&feature);
      }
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
