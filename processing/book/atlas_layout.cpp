#include "processing/book/atlas_layout.h"

#include "processing/book/credits.h"
#include "processing/book/legends.h"
#include "processing/book/page_design.h"
#include "processing/book/true_scale.h"

namespace rectcover::host::book {
namespace {

/// In other units, QGIS 3.22 takes coordinates for degrees when it works out a scale.
bool qgisKnowsScaleOf(const BookPart& part) {
  const auto unit = part.crs.mapUnits();
  return part.pages.begin()->second.scale && (unit == compat::kMetres || compat::isFoot(unit));
}

void followSheets(QgsLayoutItemMap& map, const BookPlan& plan) {
  map.setAtlasDriven(true);
  map.setAtlasScalingMode(QgsLayoutItemMap::Auto);
  map.setAtlasMargin(0);
  for (const auto property :
       {ItemProperty::MapXMin, ItemProperty::MapYMin, ItemProperty::MapXMax, ItemProperty::MapYMax,
        ItemProperty::MapAtlasMargin, ItemProperty::MapScale}) {
    define(map, property, "");
  }
  followCrs(map, plan);
  define(map, ItemProperty::MapRotation, "\"angle\"");
  if (qgisKnowsScaleOf(plan.parts.front())) define(map, ItemProperty::MapScale, "\"scale\"");
}

}  // namespace

std::unique_ptr<QgsPrintLayout> newAtlasLayout(QgsProject& project, const BookPlan& plan,
                                               const BookLayers& layers,
                                               const BookOptions& options) {
  const auto& design = options.pageTemplate;
  auto layout = design ? design->load(project) : newPageDesign(project, plan, options.title);
  coverPages(*layout, layers.pages());
  QgsLayoutItemMap& map = *mainMapOf(*layout);
  layout->setReferenceMap(&map);
  followSheets(map, plan);
  // A map that follows a theme would lack a strip's marks.
  map.setFollowVisibilityPreset(!options.theme.isEmpty() && layers.onPages() == layers.chosen());
  if (!options.styles.isEmpty()) options.applyStyles(map);
  showLayers(map, layers.onPages());
  makePageBarsTrue(map, plan);
  auto* locator = qobject_cast<QgsLayoutItemMap*>(layout->itemById("Locator"));
  if (locator != nullptr && locator != &map) {
    followPart(*locator, plan);
    showLayers(*locator, layers.onLocator());
  }
  showGrid(map, options.grid, options.isGridChosen || options.grid != Grid::None,
           !design || qgisKnowsScaleOf(plan.parts.front()),
           plan.sheets->crs.isGeographic() ? QgsCoordinateReferenceSystem() : plan.sheets->crs);
  showCredits(options.credits, map, creditsLabelOf(*layout));
  restrictLegends(*layout, layers.chosen());
  return layout;
}

void checkPage(const QgsLayout& layout, const BookPart& part, const BookPage& page,
               const PageTemplate& pageTemplate, Reporter& reporter) {
  for (const Side side : {Up, Right, Down, Left}) {
    const std::size_t count = std::max<std::size_t>(page.references[side].size(), 1);
    const QString last = neighbourLabelId(side, count);
    if (layout.itemById(neighbourLabelId(side, 1)) == nullptr || layout.itemById(last) != nullptr)
      continue;
    reporter.warning(QString("Page %1 lacks a neighbour's number, because the template has no "
                             "label '%2'. Make the template from a book of these sheets.")
                         .arg(page.number)
                         .arg(last));
  }

  constexpr double kRounding = 0.011;
  const QSizeF frame = mainMapOf(layout)->rect().size() / millimetreIn(layout);
  const double spare =
      std::min(frame.width() - page.frame.width(), frame.height() - page.frame.height());
  if (!page.scale || (spare > -kRounding && (spare < kRounding || qgisKnowsScaleOf(part)))) return;
  throw QgsProcessingException(
      QString("The map of the template '%1' is %2 × %3 mm, but page %4 needs %5 × %6 mm at its "
              "scale. Resize the map, or make the sheets with the template's map frame and one "
              "orientation.")
          .arg(pageTemplate.path())
          .arg(frame.width())
          .arg(frame.height())
          .arg(page.number)
          .arg(page.frame.width())
          .arg(page.frame.height()));
}

}  // namespace rectcover::host::book
