#include "processing/book/project_book.h"

#include <qgslayertree.h>
#include <qgslayoutatlas.h>
#include <qgslayoutmanager.h>
#include <qgslayoutundostack.h>

#include "processing/book/atlas_layout.h"
#include "processing/book/detail_layout.h"
#include "processing/book/index_layout.h"
#include "processing/book/legends.h"
#include "processing/book/overview_layout.h"
#include "processing/book/raster_seams.h"

namespace rectcover::host::book {
namespace {

/// A layout that exists may hold the user's work, so it is never replaced.
QString freeLayoutName(const QgsLayoutManager& manager, const QString& wanted) {
  QString name = wanted;
  const auto isTaken = [&](const char* suffix) {
    return manager.layoutByName(name + suffix) != nullptr;
  };
  const std::array suffixes{"", " overview", " details", " legend", " index"};
  for (int count = 2; std::ranges::any_of(suffixes, isTaken); ++count) {
    name = wanted + ' ' + QString::number(count);
  }
  return name;
}

}  // namespace

QString addToProject(const Manuscript& manuscript, const BookOptions& options,
                     QStringList& warnings) {
  QgsProject& project = *options.project;
  const BookPlan& plan = manuscript.plan;
  QString name = freeLayoutName(*project.layoutManager(), options.layoutName);
  BookLayers layers(manuscript.tables, options.shownLayers());
  layers.moveInto(project, name);
  hideFromLegends(*QgsLayerTree::toGroup(project.layerTreeRoot()->children().constLast()));
  const auto add = [&](std::unique_ptr<QgsPrintLayout> layout, const char* suffix) {
    if (!layout) return;
    layout->setName(name + suffix);
    if (layout->atlas()->enabled() && layout->atlas()->updateFeatures() > 0)
      layout->atlas()->first();
    layout->undoStack()->blockCommands(false);
    project.layoutManager()->addLayout(layout.release());
  };
  add(newAtlasLayout(project, plan, layers, options), "");
  add(newOverviewLayout(project, manuscript, layers, options), " overview");
  add(newDetailLayout(project, manuscript, layers, options, 0, plan.parts.size()).layout,
      " details");
  if (options.hasLegend) {
    auto legend = newLegendLayout(project, plan, layers.chosen(), options);
    if (!legend) warnings << BookOptions::noLegendWarning();
    add(std::move(legend), " legend");
  }
  warnings << seamWarningsFor(layers.chosen(), plan, options.transformContext);
  std::vector<IndexPage> index;
  for (const auto& pages : manuscript.indexes)
    index.insert(index.end(), pages.begin(), pages.end());
  if (!index.empty()) add(newIndexLayout(project, index), " index");
  return name;
}

}  // namespace rectcover::host::book
