#include "processing/book/book.h"

#include "processing/base/wording.h"
#include "processing/book/book_parameters.h"
#include "processing/book/edge_references.h"
#include "processing/book/main_thread.h"
#include "processing/book/page_table.h"
#include "processing/book/press.h"
#include "processing/book/print_fields.h"
#include "processing/book/project_book.h"
#include "processing/book/strip_tables.h"

namespace rectcover::host {
namespace book {
namespace {

Manuscript manuscriptOf(const BookContent& content, const BookOptions& options, Run& run) {
  const auto& context = options.transformContext;
  const auto& design = options.pageTemplate;
  BookPlan plan =
      planOf(content.sheets, design ? design->paper() : content.paper,
             design ? std::optional(design->frame()) : std::nullopt, options.binding, context, run);
  options.range.check(plan);
  plan.words = options.words;
  auto stripTables = stripTablesOf(plan, content.target, context, run);
  placeReferences(plan, content.target, context, run);
  auto tables = targetTablesOf(content.target, plan, options.layers.isEmpty(), context, run);
  if (content.target.rows.empty() && options.layers.isEmpty()) {
    run.warning(
        QString("The maps show only the sheets. Make some layers visible, or give %1 or %2.")
            .arg(run.label("INPUT"), run.label("LAYERS")));
  }
  std::vector<OverviewPlan> overviews;
  for (const BookPart& part : plan.parts) overviews.push_back(overviewPlanOf(part, plan, run));
  tables.insert(tables.begin(), {LayerRole::Pages, pageTableOf(plan, options.title)});
  for (OwnTable& table : stripTables) tables.push_back(std::move(table));
  addPrintFields(tables.front().table, plan, overviews);
  for (OwnTable& table : detailTablesOf(overviews, plan, context))
    tables.push_back(std::move(table));
  std::vector<std::vector<IndexPage>> indexes;
  for (const NameIndex& names : nameIndexesOf(plan, options, run)) {
    indexes.push_back(indexPagesOf(names, plan.parts[indexes.size()], plan, run));
  }
  return {std::move(plan), std::move(tables), std::move(overviews), std::move(indexes)};
}

}  // namespace
}  // namespace book

Book::Book(Run& run) : options_(book::bookOptionsOf(run, nullptr)) {}

Book Book::ofSheets(Run& run, const MapFrame& frame, bool keepsOrientation) {
  Book made;
  if (!run.isSet("PDF")) {
    book::warnOfIdlePrintParameters(run);
    return made;
  }
  if (frame.item != nullptr && !keepsOrientation) {
    run.warning(wording::tr("%1 has the built-in design, because the map of layout '%2' cannot "
                            "turn with the sheets. For that layout's design, leave out %3.")
                    .arg(run.label("PDF"), run.text("LAYOUT"), run.label("ORIENTATION")));
  }
  made.options_ = book::bookOptionsOf(run, keepsOrientation ? frame.item : nullptr);
  return made;
}

MadeBook Book::print(const BookContent& content, Run& run, Outputs& outputs) const {
  const book::PrintJob job{outputs.wanted("PDF"), outputs.wanted("PAGE_FOLDER")};
  const bool prints = job.book || job.pageFiles;
  if (!prints && !options_.range.isWholeBook()) {
    throw QgsProcessingException(
        wording::tr("%1 needs %2 or %3, because the print layout always has all pages.")
            .arg(run.label("PAGE_RANGE"), run.label("PDF"), run.label("PAGE_FOLDER")));
  }
  if (!prints && options_.layoutName.isEmpty()) return {};
  const book::Manuscript manuscript = book::manuscriptOf(content, options_, run);
  const book::BookPlan& plan = manuscript.plan;
  if (job.pageFiles && !plan.parts.front().crs.isValid()) {
    throw QgsProcessingException(
        wording::tr("The pages of %1 are georeferenced, but the sheets have no CRS. Give them one.")
            .arg(run.label("PAGE_FOLDER")));
  }
  MadeBook made{{}, options_.range.countIn(plan)};
  if (prints) {
    run.info(QString("Printing %1 on paper of %2 × %3 mm.")
                 .arg(wording::counted(made.mapPages, "map page"))
                 .arg(plan.paper.width())
                 .arg(plan.paper.height()));
  }
  if (prints || options_.pageTemplate) {
    book::Printed printed = book::runPress(manuscript, options_, job, run);
    outputs.setText("PDF", std::move(printed.book));
    outputs.setFiles("PAGE_FOLDER", std::move(printed.pageFiles));
  }
  if (options_.layoutName.isEmpty()) return made;
  QStringList warnings;
  book::onMainThread(run,
                     [&] { made.layout = book::addToProject(manuscript, options_, warnings); });
  if (job.book) warnings.removeAll(book::BookOptions::noLegendWarning());  // It has been given.
  for (const QString& warning : warnings) run.warning(warning);
  run.info(QString("The book is in the project as the print layout '%1'.").arg(made.layout));
  return made;
}

Table tableOf(const LayerSource& layer, Reporter& reporter) {
  Table table{compat::WkbType::Unknown, layer.crs(), layer.fields()};
  for (const QgsFeature& feature : layer.read(reporter)) {
    table.rows.push_back({feature.geometry(), feature.attributes(), feature.id()});
  }
  return table;
}

}  // namespace rectcover::host
