#include "processing/book/project_book.h"

#include <qgslayoutatlas.h>
#include <qgslayoutmanager.h>
#include <qgslayoutundostack.h>

#include "processing/book/atlas_layout.h"
#include "processing/book/index_layout.h"
#include "processing/book/overview_layout.h"

namespace rectcover::host::book {
namespace {

/// A layout that exists may hold the user's work, so it is never replaced.
QString freeLayoutName(const QgsLayoutManager& manager, const QString& wanted) {
  QString name = wanted;
  for (int count = 2; manager.layoutByName(name) != nullptr ||
                      manager.layoutByName(name + " overview") != nullptr ||
                      manager.layoutByName(name + " index") != nullptr;
       ++count) {
    name = wanted + ' ' + QString::number(count);
  }
  return name;
}

}  // namespace

QString addToProject(const Manuscript& manuscript, const BookOptions& options) {
  QgsProject& project = *options.project;
  const BookPlan& plan = manuscript.plan;
  QString name = freeLayoutName(*project.layoutManager(), options.layoutName);
  BookLayers layers(manuscript.tables, options.shownLayers(), plan);
  layers.moveInto(project, name);
  const auto add = [&](std::unique_ptr<QgsPrintLayout> layout, const char* suffix) {
    layout->setName(name + suffix);
    if (layout->atlas()->enabled() && layout->atlas()->updateFeatures() > 0)
      layout->atlas()->first();
    layout->undoStack()->blockCommands(false);
    project.layoutManager()->addLayout(layout.release());
  };
  add(newAtlasLayout(project, plan, layers, options.title, options.pageTemplate), "");
  add(newOverviewLayout(project, plan, layers, options.title), " overview");
  IndexLayout index(project, plan.paper);
  for (std::size_t part = 0; part < plan.parts.size(); ++part) {
    index.add(manuscript.indexes[part], plan.parts[part]);
  }
  if (index.pageCount() > 0) add(std::move(index.layout), " index");
  return name;
}

}  // namespace rectcover::host::book
