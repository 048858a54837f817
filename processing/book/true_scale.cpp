#include "processing/book/true_scale.h"

#include <qgslayoutitemscalebar.h>

#include <algorithm>
#include <cmath>

#include "processing/base/wording.h"
#include "processing/book/ground_unit.h"
#include "processing/book/layout_items.h"
#include "processing/crs/working_crs.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host::book {
namespace {

/// A national grid stays well within this, and its maps bear their nominal scale.
constexpr double kNotableStretch = 0.01;

QSizeF stretchIn(const Rectangle& sheet, const Ground& ground) {
  const Point centre = centreOf(sheet.box);
  const double step = sheet.box.width() / 100;
  const auto along = [&](double x, double y) {
    return ground.stretchOf(rotated(Point{centre.x - x, centre.y - y}, sheet.angle),
                            rotated(Point{centre.x + x, centre.y + y}, sheet.angle));
  };
  return {along(step, 0), along(0, step)};
}

bool isUneven(QSizeF stretch) {
  return std::abs(stretch.width() / stretch.height() - 1) > 2 * kNotableStretch;
}

/// QGIS's bar is true only if the project has an ellipsoid, and even then only along the map's
/// lower edge. So it is linked to a hidden map whose extent is the true length of its own side.
void makeBarsTrue(QgsLayoutItemMap& map, const BookPart& part, const Length& metresPerMillimetre) {
  constexpr double kSide = 10;
  QList<QgsLayoutItemScaleBar*> bars;
  map.layout()->layoutItems(bars);
  for (QgsLayoutItemScaleBar* bar : bars) {
    if (bar->linkedMap() != &map || bar->style() == "Numeric") continue;
    const double units = bar->units() == compat::kUnknownUnit
                             ? unitsPerMetreOf(part.crs)
                             : QgsUnitTypes::fromUnitToUnitFactor(compat::kMetres, bar->units());
    QgsLayoutItemMap* gauge = addMap(*map.layout(), "Ground scale", {0, 0, kSide, kSide}, part);
    gauge->setVisibility(false);
    showLayers(*gauge, map.layers());
    const double side = kSide * units * metresPerMillimetre.value();
    gauge->setExtent(QgsRectangle(0, 0, side, side));
    if (metresPerMillimetre.varies()) {
      const QString length = QString("%1 * %2").arg(kSide * units).arg(metresPerMillimetre.text());
      for (const auto low : {ItemProperty::MapXMin, ItemProperty::MapYMin})
        define(*gauge, low, "0");
      for (const auto high : {ItemProperty::MapXMax, ItemProperty::MapYMax})
        define(*gauge, high, length);
    }
    bar->setUnits(compat::kUnknownUnit);
    bar->setLinkedMap(gauge);
  }
}

bool isAnyStretched(const BookPlan& plan) {
  return std::ranges::any_of(plan.parts, &BookPart::isStretched);
}

void measurePart(BookPart& part) {
  const Ground ground(part.crs);
  std::vector<QSizeF> stretches;
  double worst = 0;
  for (const auto& [number, page] : part.pages) {
    const QSizeF stretch = stretches.emplace_back(stretchIn(page.sheet, ground));
    worst = std::max({worst, std::abs(stretch.width() - 1), std::abs(stretch.height() - 1)});
  }
  part.isStretched = worst > kNotableStretch;
  if (!part.isStretched) return;
  auto stretch = stretches.begin();
  for (auto& [number, page] : part.pages) page.stretch = *stretch++;
  const QgsRectangle& area = part.extent;
  part.stretch =
      stretchIn({{area.xMinimum(), area.yMinimum(), area.xMaximum(), area.yMaximum()}}, ground)
          .width();
}

}  // namespace

void measureStretch(BookPlan& plan, Reporter& reporter) {
  for (BookPart& part : plan.parts) measurePart(part);
  if (!isAnyStretched(plan)) return;
  const BookPart& part = *std::ranges::find_if(plan.parts, &BookPart::isStretched);
  const BookPage& first = part.pages.begin()->second;
  if (!first.scale) return;
  const PrintedWords english;
  reporter.warning(
      wording::tr("%1 stretches lengths here, so page %2, at %3 in that CRS, is at %4 on the "
                  "ground. The book prints each page's true scale and distances.%5 For one round "
                  "scale, make the sheets in a local working CRS, such as a UTM zone.")
          .arg(crsTitleOf(part.crs), QString::number(first.number), english.ratio(*first.scale),
               english.ratio(groundScaleOf(first).value_or(1)),
               std::ranges::any_of(part.pages,
                                   [](const auto& page) { return isUneven(page.second.stretch); })
                   ? wording::tr(" A scale marked ↔ holds only from left to right.")
                   : ""));
}

std::optional<double> groundScaleOf(const BookPage& page) {
  if (!page.scale || page.stretch.width() == 1) return page.scale;
  return QString::number(*page.scale * page.stretch.width(), 'g', 3).toDouble();
}

QString scaleTextOf(const BookPage& page, const PrintedWords& words) {
  const std::optional<double> scale = groundScaleOf(page);
  return scale ? words.ratio(*scale) + (isUneven(page.stretch) ? "↔" : "") : "";
}

void makePageBarsTrue(QgsLayoutItemMap& map, const BookPlan& plan) {
  if (!isAnyStretched(plan)) return;
  const BookPart& part = plan.parts.front();
  makeBarsTrue(map, part, {part.metresPerMillimetreOn(part.pages.begin()->second), "ground_mm"});
}

void makeOverviewBarsTrue(QgsLayoutItemMap& map, const BookPlan& plan, const BookPart& part) {
  if (!isAnyStretched(plan)) return;
  const QSizeF size = map.rect().size();
  const double metres =
      map.extent().width() / size.width() * part.stretch / unitsPerMetreOf(part.crs);
  const QString ofEachPart =
      QString("book_unit * max((book_xmax - book_xmin) / %1, (book_ymax - book_ymin) / %2)")
          .arg(size.width())
          .arg(size.height());
  const bool followsParts = map.dataDefinedProperties().isActive(ItemProperty::MapXMin);
  makeBarsTrue(map, part, {metres, followsParts ? ofEachPart : ""});
}

}  // namespace rectcover::host::book
