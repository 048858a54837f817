#include "processing/book/upright_pages.h"

#include "processing/base/wording.h"
#include "processing/book/edge_references.h"
#include "processing/crs/reprojection.h"
#include "processing/crs/upright.h"
#include "processing/crs/working_crs.h"
#include "processing/reading/strip_route.h"

namespace rectcover::host::book {
namespace {

void findNeighboursAfresh(BookPart& part, Reporter& reporter) {
  std::vector<Rectangle> sheets;
  std::vector<qlonglong> numbers;
  for (const auto& [number, page] : part.pages) {
    sheets.push_back(page.sheet);
    numbers.push_back(number);
  }
  for (const Page& found : pagesOf({}, sheets, PageOrder::AsGiven, reporter)) {
    QVariantHash& fresh = part.pages.at(numbers[found.sheet]).fresh;
    for (const Side side : {Up, Right, Down, Left}) {
      QStringList all;
      for (const std::size_t other : found.allNeighbours[side])
        all << QString::number(numbers[other - 1]);
      const std::size_t main = found.neighbours[side];
      fresh[QString("all_") + kSideNames[side]] = all.isEmpty() ? QVariant() : all.join(", ");
      fresh[QString("page_") + kSideNames[side]] = main == 0 ? QVariant() : numbers[main - 1];
    }
  }
}

}  // namespace

void turnUpright(BookPart& part, const BookPlan& plan, const QgsCoordinateTransformContext& context,
                 Reporter& reporter) {
  const QgsCoordinateReferenceSystem upright = uprightCrsOf(part.crs);
  if (upright == part.crs) return;
  if (&part == plan.parts.data()) {
    reporter.info(wording::tr("The axes of %1 point west or south, so the maps are printed in %2.")
                      .arg(crsTitleOf(part.crs), crsTitleOf(upright)));
  }
  const QgsCoordinateTransform transform(part.crs, upright, context);
  part.crs = upright;
  for (auto& [number, page] : part.pages) {
    page.sheet = uprightSheetOf(page.sheet, transform);
    std::vector<MatchLine> lines = matchLinesIn(plan.valueOf(page, "match"));
    for (MatchLine& line : lines) {
      const std::vector<Point> ends = transformed({line.from, line.to}, transform);
      line = {ends[0], ends[1], line.page};
    }
    if (!lines.empty()) page.fresh["match"] = matchTextOf(lines);
  }
  if (plan.sheets->fields.lookupField("page_up") >= 0) findNeighboursAfresh(part, reporter);
}

}  // namespace rectcover::host::book
