#include "processing/book/page_template.h"

#include <qgslayoutpagecollection.h>
#include <qgslayoutundostack.h>
#include <qgsproject.h>
#include <qgsreadwritecontext.h>

#include <QDomDocument>
#include <QFile>

#include "processing/book/layout_items.h"
#include "processing/crs/reprojection.h"

namespace rectcover::host::book {
namespace {

constexpr const char* kMainMapProperty = "rectcover/sheets";

[[noreturn]] void refuseTemplate(const QString& path) {
  throw QgsProcessingException(QString("'%1' is not a layout template. Make a .qpt file in a print "
                                       "layout, with Layout > Save as Template.")
                                   .arg(path));
}

/// A map that was saved without an extent would lose its height on loading.
void giveMapsExtents(const QDomDocument& document) {
  const QDomNodeList extents = document.elementsByTagName("Extent");
  for (int index = 0; index < extents.size(); ++index) {
    QDomElement extent = extents.at(index).toElement();
    if (extent.attribute("xmax").toDouble() > extent.attribute("xmin").toDouble()) continue;
    const auto size = QgsLayoutSize::decodeSize(extent.parentNode().toElement().attribute("size"));
    extent.setAttribute("xmin", 0);
    extent.setAttribute("ymin", 0);
    extent.setAttribute("xmax", size.width());
    extent.setAttribute("ymax", size.height());
  }
}

}  // namespace

PageTemplate::PageTemplate(QString path) : path_(std::move(path)), base_(path_) {
  // Opening a GeoPackage that was given by mistake would drop the locks that QGIS holds on it.
  if (!path_.endsWith(".qpt", Qt::CaseInsensitive)) refuseTemplate(path_);
  QFile file(path_);
  if (!file.open(QIODevice::ReadOnly)) {
    throw QgsProcessingException(
        QString("The template '%1' could not be read: %2.").arg(path_, file.errorString()));
  }
  text_ = file.readAll();
  measure();
}

PageTemplate::PageTemplate(const QgsLayoutItemMap& map) : mapUuid_(map.uuid()) {
  if (const auto* named = qobject_cast<const QgsPrintLayout*>(map.layout())) path_ = named->name();
  QDomDocument document;
  document.appendChild(map.layout()->writeXml(document, QgsReadWriteContext()));
  text_ = document.toByteArray();
  measure();
}

void PageTemplate::measure() {
  const auto empty = newEmptyProject(wgs84());
  const auto layout = load(*empty);
  const QgsLayoutItemMap* map = mainMapOf(*layout);
  if (map == nullptr || map->rect().isEmpty() || layout->pageCollection()->pageCount() == 0) {
    throw QgsProcessingException(
        QString("The template '%1' has no page with a map item. Add one.").arg(path_));
  }
  paper_ = layout->pageCollection()->page(0)->rect().size() / millimetreIn(*layout);
  frame_ = map->rect().size() / millimetreIn(*layout);
  pageCount_ = layout->pageCollection()->pageCount();
  if (map->followVisibilityPreset()) theme_ = map->followVisibilityPresetName();
}

std::unique_ptr<QgsPrintLayout> PageTemplate::load(QgsProject& project) const {
  auto layout = std::make_unique<QgsPrintLayout>(&project);
  QDomDocument document;
  QgsReadWriteContext context;
  context.setPathResolver(QgsPathResolver(base_));
  bool isLoaded = false;
  if (document.setContent(text_)) {
    giveMapsExtents(document);
    layout->loadFromTemplate(document, context, true, &isLoaded);
  }
  if (!isLoaded) refuseTemplate(path_);
  if (QgsLayoutItem* map = mapUuid_.isEmpty() ? nullptr : layout->itemByTemplateUuid(mapUuid_)) {
    map->setCustomProperty(kMainMapProperty, true);
  }
  layout->undoStack()->blockCommands(true);
  return layout;
}

QgsLayoutItemMap* mainMapOf(const QgsLayout& layout) {
  QList<QgsLayoutItemMap*> maps;
  layout.layoutItems(maps);
  const auto best = std::ranges::max_element(maps, {}, [](const QgsLayoutItemMap* map) {
    return std::tuple(map->customProperty(kMainMapProperty).toBool(), map->id() == "Map",
                      map->rect().width() * map->rect().height());
  });
  return best == maps.end() ? nullptr : *best;
}

}  // namespace rectcover::host::book
