#include "processing/book/book_options.h"

#include <qgsapplication.h>
#include <qgsprocessingcontext.h>

#include "processing/base/wording.h"
#include "processing/book/page_files.h"
#include "processing/book/shown_layers.h"
#include "processing/writing/destination.h"

namespace rectcover::host::book {
namespace {

PrintedWords wordsOf(Run& run) {
  if (!run.isSet("LANGUAGE")) {
    return PrintedWords(languageNamed(QgsApplication::locale()).value_or(QLocale::English));
  }
  const QString name = run.text("LANGUAGE").trimmed();
  const std::optional<QLocale> language = languageNamed(name);
  if (!language) {
    throw QgsProcessingException(wording::tr("%1: '%2' is no language. Give a code such as %3.")
                                     .arg(run.label("LANGUAGE"), name, translatedLanguages()));
  }
  PrintedWords words(*language);
  if (!words.isTranslated()) {
    run.warning(wording::tr("The book's own words are in English, because there are words only "
                            "for %1. An index is in the order of '%2'.")
                    .arg(translatedLanguages(), name));
  }
  return words;
}

QString titleOf(const Run& run, const PrintedWords& words) {
  if (run.isSet("TITLE")) return run.text("TITLE");
  const QgsProject* project = run.context().project();
  if (project != nullptr && !project->title().isEmpty()) return project->title();
  return run.isSet("INPUT") ? LayerSource(run, "INPUT").name() : words.printed("Map book");
}

IndexSource indexSourceOf(const Run& run) {
  for (const char* name : {"INDEX_LAYER", "INDEX_FIELD", "INDEX_GROUP_FIELD", "INDEX_SORT_FIELD"}) {
    if (run.isSet(name) && !(run.isSet("INDEX_LAYER") && run.isSet("INDEX_FIELD"))) {
      throw QgsProcessingException(QString("An index needs both %1 and %2.")
                                       .arg(run.label("INDEX_LAYER"), run.label("INDEX_FIELD")));
    }
  }
  if (!run.isSet("INDEX_LAYER")) return {};
  const LayerSource layer(run, "INDEX_LAYER");
  return {layer, layer.fieldIndex(run, "INDEX_FIELD"), layer.fieldIndex(run, "INDEX_GROUP_FIELD"),
          layer.fieldIndex(run, "INDEX_SORT_FIELD")};
}

/// The pages of an earlier run can be shown as layers.
void protectPageFiles(const BookOptions& options, const Run& run) {
  if (!run.isSet("PAGE_FOLDER")) return;
  for (const QgsMapLayer* layer : options.shownLayers()) {
    const QString path = layer->source().section('|', 0, 0);
    if (!isPageFile(path) || !leadToOneFile(QFileInfo(path).path(), run.text("PAGE_FOLDER")))
      continue;
    throw QgsProcessingException(
        wording::tr("%1 could overwrite '%2', which the maps show. Hide that layer, or choose "
                    "another folder.")
            .arg(run.label("PAGE_FOLDER"), path));
  }
}

Binding bindingOf(Run& run, const std::optional<PageTemplate>& design) {
  Binding binding{run.flag("DUPLEX"), run.number("GUTTER")};
  if (!design) return binding;
  binding.pagesPerSheet = design->pageCount();
  if (binding.gutter > 0 && !design->uses("shift_x")) {
    throw QgsProcessingException(
        wording::tr(
            "'%1' has its map in the same place on every page, so it cannot follow %2. "
            "Leave that out, or make the design from the atlas of a book that has a gutter.")
            .arg(design->path(), run.label("GUTTER")));
  }
  if (binding.isDuplex && !design->uses("left_page")) {
    run.warning(
        wording::tr("The page numbers stay where '%1' has them. To have them on the outside, "
                    "make the design from the atlas of a book with facing pages.")
            .arg(design->path()));
  }
  return binding;
}

}  // namespace

void BookOptions::checkLayers() const {
  if (layers.contains(nullptr)) {
    throw QgsProcessingException(
        "A layer of the maps was removed from the project while the book was being made. Run it "
        "again.");
  }
}

QList<QgsMapLayer*> BookOptions::shownLayers() const {
  checkLayers();
  return {layers.begin(), layers.end()};
}

void BookOptions::applyStyles(QgsLayoutItemMap& map) const {
  map.setKeepLayerStyles(!styles.isEmpty());
  map.setLayerStyleOverrides(styles);
}

QString BookOptions::noLegendWarning() {
  return wording::tr("The book has no legend, because its maps show no layer that has one.");
}

BookOptions bookOptionsOf(Run& run, const QgsLayoutItemMap* frame) {
  BookOptions options;
  options.project = run.context().project();
  options.transformContext = run.context().transformContext();
  options.words = wordsOf(run);
  options.title = titleOf(run, options.words).simplified();
  // qgis_process never saves its project.
  if (options.project && QgsApplication::platform() != "qgis_process") {
    options.layoutName = run.text("LAYOUT_NAME").trimmed();
  }
  if (run.isSet("TEMPLATE")) options.pageTemplate.emplace(run.text("TEMPLATE"));
  if (frame != nullptr) options.pageTemplate.emplace(*frame);
  chooseLayers(options, frame, run);
  options.index = indexSourceOf(run);
  options.isGridChosen = run.isSet("GRID");
  options.grid = options.index.layer ? Grid::Squares : Grid::None;
  if (options.isGridChosen) options.grid = static_cast<Grid>(run.choice("GRID"));
  options.hasLegend = run.flag("LEGEND");
  options.binding = bindingOf(run, options.pageTemplate);
  options.range = PageRange(run);
  protectPageFiles(options, run);
  return options;
}

}  // namespace rectcover::host::book
