#include "processing/book/book.h"

#include <qgslayoutatlas.h>
#include <qgslayoutmanager.h>
#include <qgslayoutpagecollection.h>
#include <qgslayoutundostack.h>

#include "processing/book/atlas_layout.h"
#include "processing/book/edge_references.h"
#include "processing/book/index_layout.h"
#include "processing/book/main_thread.h"
#include "processing/book/overview_layout.h"
#include "processing/book/page_table.h"
#include "processing/book/pdf_printer.h"

namespace rectcover::host {
namespace book {
namespace {

/// All that can be worked out away from the main thread.
struct Manuscript {
  BookPlan plan;
  std::vector<OwnTable> tables;
  std::vector<NameIndex> indexes;
};

Manuscript manuscriptOf(const BookContent& content, const BookOptions& options, Run& run) {
  const auto& context = options.transformContext;
  const auto& design = options.pageTemplate;
  BookPlan plan = planOf(content.sheets, design ? design->paper() : content.paper,
                         design ? std::optional(design->frame()) : std::nullopt, context, run);
  placeReferences(plan, content.target, context, run);
  auto tables = targetTablesOf(content.target, plan, options.layers.isEmpty(), context, run);
  if (content.target.rows.empty() && options.layers.isEmpty()) {
    run.warning(
        "The maps show only the sheets. Make some layers visible, or give the target (INPUT) or "
        "the "
        "layers to show (LAYERS).");
  }
  tables.insert(tables.begin(), {LayerRole::Pages, pageTableOf(plan, options.title)});
  auto indexes = nameIndexesOf(plan, options, run);
  return {std::move(plan), std::move(tables), std::move(indexes)};
}

/// The user may work on between two pages.
QList<QgsMapLayer*> layersStillThere(const BookOptions& options) {
  QList<QgsMapLayer*> layers;
  for (const QPointer<QgsMapLayer>& layer : options.layers) {
    if (!layer) {
      throw QgsProcessingException(
          "A layer of the maps was removed from the project while the book was being made. Run it "
          "again.");
    }
    layers << layer;
  }
  return layers;
}

QString indexHeadingOf(const BookPart& part) {
  return part.name.isEmpty() ? "Index" : "Index: " + part.name;
}

/// The layouts and the PDF while it is being printed. For the main thread.
class Press {
 public:
  Press(const Manuscript& manuscript, const BookOptions& options)
      : options_(options),
        plan_(manuscript.plan),
        ownProject_(options.project ? nullptr : std::make_unique<QgsProject>()),
        project_(options.project ? *options.project : *ownProject_),
        layers_(manuscript.tables, layersStillThere(options), plan_),
        atlas_(newAtlasLayout(project_, plan_, layers_, options.title, options.pageTemplate)),
        overview_(newOverviewLayout(project_, plan_, layers_, options.title)),
        printer_(options.title) {
    atlas_->atlas()->beginRender();
    overview_->atlas()->beginRender();
  }

  void printOverview(const BookPart& part) {
    printer_.beginPart();
    if (overview_->atlas()->enabled()) turnOver(*overview_);
    printer_.print(*overview_, 0, sheetLinksOf(*overview_, part));
  }

  void nextPage(const BookPart& part, const BookPage& page) {
    layersStillThere(options_);
    turnOver(*atlas_);
    if (options_.pageTemplate) checkFrame(*atlas_, part, page, *options_.pageTemplate);
    printer_.beginNumber(page.number);
  }

  void printPage() {
    const std::vector<PageLink> links = labelLinksOf(*atlas_);
    for (int page = 0; page < atlas_->pageCollection()->pageCount(); ++page) {
      printer_.print(*atlas_, page, links);
    }
  }

  /// Returns the number of its pages.
  int beginIndex(const BookPart& part, const NameIndex& names) {
    index_.emplace(project_, plan_.paper);
    index_->add(names, indexHeadingOf(part));
    return index_->pageCount();
  }

  void printIndex(int page) {
    if (index_) printer_.print(*index_->layout, page, index_->links);
  }

  QByteArray finish(Reporter& reporter) { return printer_.finish(reporter); }

 private:
  static void turnOver(QgsPrintLayout& layout) {
    if (!layout.atlas()->next()) {
      throw QgsProcessingException(
          QString("QGIS's atlas ended after %1 pages.").arg(layout.atlas()->count()));
    }
  }

  const BookOptions& options_;
  const BookPlan& plan_;
  std::unique_ptr<QgsProject> ownProject_;
  QgsProject& project_;
  BookLayers layers_;
  std::unique_ptr<QgsPrintLayout> atlas_;
  std::unique_ptr<QgsPrintLayout> overview_;
  std::optional<IndexLayout> index_;
  PdfPrinter printer_;
};

/// Without `prints`, only checks that each page suits the template.
QByteArray pressPages(const Manuscript& manuscript, const BookOptions& options, bool prints,
                      Run& run) {
  const auto total = static_cast<double>(manuscript.plan.sheets->rows.size());
  std::unique_ptr<Press, MainThreadDelete> press;
  onMainThread(run, [&] { press.reset(new Press(manuscript, options)); });
  int done = 0;
  auto names = manuscript.indexes.begin();
  for (const BookPart& part : manuscript.plan.parts) {
    if (prints) onMainThread(run, [&] { press->printOverview(part); });
    for (const auto& numbered : part.pages) {
      onMainThread(run, [&] {
        press->nextPage(part, numbered.second);
        if (prints) press->printPage();
      });
      run.progress(++done / total);
    }
    int indexPages = 0;
    if (prints && !names->empty()) {
      onMainThread(run, [&] { indexPages = press->beginIndex(part, *names); });
    }
    for (int page = 0; page < indexPages; ++page) {
      onMainThread(run, [&] { press->printIndex(page); });
    }
    ++names;
  }
  QByteArray pdf;
  if (prints) onMainThread(run, [&] { pdf = press->finish(run); });
  return pdf;
}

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

QString addToProject(const Manuscript& manuscript, const BookOptions& options) {
  QgsProject& project = *options.project;
  const BookPlan& plan = manuscript.plan;
  const QString name = freeLayoutName(*project.layoutManager(), options.layoutName);
  BookLayers layers(manuscript.tables, layersStillThere(options), plan);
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
    index.add(manuscript.indexes[part], indexHeadingOf(plan.parts[part]));
  }
  if (index.pageCount() > 0) add(std::move(index.layout), " index");
  return name;
}

}  // namespace
}  // namespace book

Book::Book(Run& run) : options_(book::bookOptionsOf(run)) {}

QString Book::print(const BookContent& content, Run& run, Outputs& outputs) const {
  const bool prints = outputs.wanted("PDF");
  if (!prints && options_.layoutName.isEmpty()) return {};
  const book::Manuscript manuscript = book::manuscriptOf(content, options_, run);
  if (prints) {
    run.info(QString("Printing %1 map page(s) on paper of %2 × %3 mm.")
                 .arg(content.sheets.rows.size())
                 .arg(manuscript.plan.paper.width())
                 .arg(manuscript.plan.paper.height()));
    outputs.setText("PDF", book::pressPages(manuscript, options_, true, run));
  } else if (options_.pageTemplate) {
    book::pressPages(manuscript, options_, false, run);
  }
  if (options_.layoutName.isEmpty()) return {};
  QString name;
  book::onMainThread(run, [&] { name = book::addToProject(manuscript, options_); });
  run.info(QString("The book is in the project as the print layout '%1'.").arg(name));
  return name;
}

Table tableOf(const LayerSource& layer, Reporter& reporter) {
  Table table{compat::WkbType::Unknown, layer.crs(), layer.fields()};
  for (const QgsFeature& feature : layer.read(reporter)) {
    table.rows.push_back({feature.geometry(), feature.attributes()});
  }
  return table;
}

}  // namespace rectcover::host
