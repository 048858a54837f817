#include "processing/reading/drawn_books.h"

#include <qgsprocessingcontext.h>

#include <algorithm>

#include "processing/base/wording.h"
#include "processing/reading/batch_targets.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

void adoptNewSheets(std::vector<QgsFeature>& sheets, Reporter& reporter) {
  const auto isNew = [](const QgsFeature& sheet) {
    return textIn(sheet, "target").isEmpty() && textIn(sheet, "page").isEmpty();
  };
  std::vector<QgsFeature> known;
  std::ranges::remove_copy_if(sheets, std::back_inserter(known), isNew);
  for (QgsFeature& sheet : sheets) {
    if (known.empty() || !isNew(sheet)) continue;
    reporter.throwIfCancelled();
    const QgsPointXY middle = sheet.geometry().boundingBox().center();
    const QgsFeature& nearest = *std::ranges::min_element(known, {}, [&](const QgsFeature& other) {
      return other.geometry().boundingBox().center().sqrDist(middle);
    });
    for (const char* name : {"target", "book_name", "crs"}) {
      const int field = sheet.fields().lookupField(name);
      if (field >= 0) sheet.setAttribute(field, nearest.attribute(field));
    }
    reporter.info(wording::tr("Sheet %1 names no target, so it joins the nearest book, that of %2.")
                      .arg(QString::number(sheet.id()), textIn(nearest, "target")));
  }
}

bool areNumberedThrough(const std::vector<QgsFeature>& sheets) {
  std::map<QString, QString> targetOfPage;
  return std::ranges::all_of(sheets, [&](const QgsFeature& sheet) {
    const QString page = textIn(sheet, "page");
    const QString target = textIn(sheet, "target");
    return textIn(sheet, "crs") == textIn(sheets.front(), "crs") &&
           (page.isEmpty() || targetOfPage.try_emplace(page, target).first->second == target);
  });
}

QgsRectangle extentOfBook(const SheetsOfBook& book, const QgsCoordinateTransform& transform) {
  QgsRectangle extent;
  for (const QgsFeature& sheet : book.sheets)
    extent.combineExtentWith(sheet.geometry().boundingBox());
  try {
    return transform.transformBoundingBox(extent);
  } catch (const QgsCsException&) {
    return {};
  }
}

void giveTargets(std::vector<SheetsOfBook>& books, const LayerSource& sheets,
                 const LayerSource& target, Run& run) {
  std::vector<QgsFeature> features = target.read(run, kMaxVertices);
  const QgsCoordinateTransform transform(sheets.crs(), target.crs(),
                                         run.context().transformContext());
  std::map<QString, QgsRectangle> extents;
  for (const SheetsOfBook& book : books) extents[book.key] = extentOfBook(book, transform);
  const bool isBatch = books.size() > 1 || !books.front().key.isEmpty();
  auto groups = featuresByTarget(isBatch ? features : std::span<const QgsFeature>(), extents);
  if (groups.empty() && books.size() == 1) {
    books.front().targets = std::move(features);
    return;
  }
  for (SheetsOfBook& book : books) {
    book.targets = std::move(groups[book.key]);
    if (!book.targets.empty()) continue;
    std::ranges::copy_if(features, std::back_inserter(book.targets), [&](const auto& feature) {
      return feature.geometry().boundingBoxIntersects(extents[book.key]);
    });
    if (&book != &books.front()) continue;
    run.warning(wording::tr("The field 'target' of '%1' matches neither the feature ids nor a "
                            "field of '%2', so each book is given all the features near it.")
                    .arg(sheets.name(), target.name()));
  }
}

}  // namespace

std::vector<SheetsOfBook> booksOf(const RectangleLayer& sheets, const TargetSource* target,
                                  bool joinsNumberedThrough, Run& run) {
  std::vector<QgsFeature> features = sheets.layer().read(run, kMaxVertices);
  if (sheets.layer().fields().lookupField("target") >= 0) adoptNewSheets(features, run);
  std::vector<SheetsOfBook> books;
  std::map<QString, std::size_t> places;
  for (const QgsFeature& feature : features) {
    const auto [place, isNew] = places.try_emplace(textIn(feature, "target"), books.size());
    if (isNew) books.push_back({place->first, {}});
    books[place->second].sheets.push_back(feature);
  }
  if (target != nullptr && !books.empty()) giveTargets(books, sheets.layer(), target->layer(), run);
  if (books.size() < 2 || !joinsNumberedThrough || !areNumberedThrough(features)) return books;

  SheetsOfBook joined{{}, std::move(features)};
  for (const SheetsOfBook& book : books)
    joined.targets.insert(joined.targets.end(), book.targets.begin(), book.targets.end());
  return {joined};
}

WorkingTarget workingTargetOf(const SheetsOfBook& book, const DrawnRectangles& drawn,
                              TargetSource target, const LayerSource& sheets, Reporter& reporter) {
  target.workIn(drawn.crs, sheets.crs());
  // Tiles on a raster have its longitudes, which may run from 0 to 360.
  target.showOn(boundsOf({.lines = drawn.rings}));
  return target.targetOf(book.targets, reporter);
}

}  // namespace rectcover::host
