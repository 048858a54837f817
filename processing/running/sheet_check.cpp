#include "processing/running/sheet_check.h"

#include <algorithm>
#include <functional>

#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "processing/crs/working_crs.h"
#include "processing/reading/drawn_books.h"
#include "processing/reading/remembered_demands.h"
#include "processing/reading/strip_route.h"
#include "processing/running/verify_report.h"
#include "processing/running/whole_features.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

/// "500, 700 (beside page 3)"
QString placeOfGap(const Polygon& gap, const DrawnRectangles& drawn) {
  const QgsGeometry shape = geometryOf(gap);
  const QgsGeometry inside = shape.pointOnSurface();
  const QgsPointXY place = inside.isEmpty() ? QgsPointXY(shape.vertexAt(0)) : inside.asPoint();
  std::vector<std::pair<double, QString>> pages;
  pages.reserve(drawn.rings.size());
  for (const Ring& ring : drawn.rings) {
    pages.emplace_back(geometryOf(Polygon{ring}).distance(QgsGeometry::fromPointXY(place)),
                       textIn(drawn.features[pages.size()], "page"));
  }
  return wording::tr("%1 (beside page %2)")
      .arg(wording::place({place.x(), place.y()}), std::ranges::min(pages).second);
}

QString sentenceOnPlaces(Verification found, const SheetsOfBook& book,
                         const DrawnRectangles& drawn) {
  constexpr std::size_t kNamed = 3;
  std::ranges::sort(found.gaps, std::greater(),
                    [](const Polygon& gap) { return std::abs(signedArea(gap.shell)); });
  QStringList places;
  for (std::size_t index = 0; index < std::min(kNamed, found.gaps.size()); ++index)
    places << placeOfGap(found.gaps[index], drawn);
  QString text;
  if (!places.isEmpty()) {
    text += (drawn.crs.isValid() ? wording::tr(" In %1, look at ").arg(identifierOf(drawn.crs))
                                 : wording::tr(" Look at ")) +
            places.join("; ") + '.';
  }
  if (!found.cut.empty())
    text += wording::tr(" These features are cut: %1.").arg(featureList(book.targets, found.cut));
  return text;
}

/// Empty if all is well.
QString faultOf(const SheetsOfBook& book, const RectangleLayer& sheets, TargetSource target,
                Run& run) {
  Unheard unheard(&run);
  const DrawnRectangles drawn = sheets.read(book.sheets, &target, unheard);
  // A batch would repeat the log for each book.
  const AskedDemands demands =
      RememberedDemands(run, sheets.layer(), drawn.features)
          .addedTo({}, drawn.crs, {}, book.key.isEmpty() ? static_cast<Reporter&>(run) : unheard);
  if (demands.keepsWhole) target.keepFeaturesApart();
  const WorkingTarget working = workingTargetOf(book, drawn, target, sheets.layer(), unheard);
  const auto check = [&](const AskedDemands& asked) {
    return run.unlessCancelled(
        verify(working.target, drawn.rings, asked.forSolver(working.slack, working.features),
               {.angle = commonAngle(drawn.rectangles), .wantGaps = true}, unheard));
  };
  const Verification found = check(demands);
  if (found.covered) return {};
  const Verification plain = demands.hasAny() ? check({}) : found;
  QStringList sentences;
  if (!plain.covered) {
    sentences << wording::tr("Part of '%1' is on no page.").arg(target.layer().name()) +
                     sentenceOnPlaces(plain, book, drawn);
  }
  if (demands.hasAny()) {
    sentences << wording::tr("The sheets no longer meet the demands that they were made with.")
              << sentenceOn(found, drawn.rings.size()) +
                     (plain.covered ? sentenceOnPlaces(found, book, drawn) : "");
  }
  // A strip's pages share no angle.
  sentences << (isStrip(sheets.layer().fields())
                    ? wording::tr("'Verify a cover' shows where.")
                    : wording::tr(
                          "'Verify a cover' shows where, and 'Adjust a layout' can mend it."));
  return sentences.join(' ');
}

}  // namespace

void warnOfGaps(const RectangleLayer& sheets, const std::optional<TargetSource>& target, Run& run) {
  if (!target) {
    return run.info(wording::tr("To have the sheets checked for gaps, and against the margin, "
                                "overlaps and whole features that they were made with, give %1.")
                        .arg(run.label("INPUT")));
  }
  const auto failure = [&] {
    run.throwIfCancelled();
    return wording::tr("The sheets could not be checked for gaps or against their demands. %1")
        .arg(describe(std::current_exception(), run.words));
  };
  std::vector<SheetsOfBook> books;
  try {
    books = booksOf(sheets, &*target, true, run);
  } catch (...) {
    run.warning(failure());
  }
  for (const SheetsOfBook& book : books) {
    QString fault;
    try {
      fault = faultOf(book, sheets, *target, run);
    } catch (...) {
      fault = failure();
    }
    if (fault.isEmpty()) continue;
    run.warning(books.size() == 1 ? fault : wording::tr("Target %1: %2").arg(book.key, fault));
  }
}

}  // namespace rectcover::host
