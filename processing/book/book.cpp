#include "processing/book/book.h"

#include "processing/base/wording.h"
#include "processing/book/edge_references.h"
#include "processing/book/main_thread.h"
#include "processing/book/match_lines.h"
#include "processing/book/page_table.h"
#include "processing/book/press.h"
#include "processing/book/project_book.h"

namespace rectcover::host {
namespace book {
namespace {

Manuscript manuscriptOf(const BookContent& content, const BookOptions& options, Run& run) {
  const auto& context = options.transformContext;
  const auto& design = options.pageTemplate;
  BookPlan plan = planOf(content.sheets, design ? design->paper() : content.paper,
                         design ? std::optional(design->frame()) : std::nullopt, context, run);
  placeReferences(plan, content.target, context, run);
  auto tables = targetTablesOf(content.target, plan, options.layers.isEmpty(), context, run);
  if (content.target.rows.empty() && options.layers.isEmpty()) {
    run.warning(
        QString("The maps show only the sheets. Make some layers visible, or give %1 or %2.")
            .arg(run.label("INPUT"), run.label("LAYERS")));
  }
  tables.insert(tables.begin(), {LayerRole::Pages, pageTableOf(plan, options.title)});
  for (OwnTable& table : matchTablesOf(plan, context)) tables.push_back(std::move(table));
  auto indexes = nameIndexesOf(plan, options, run);
  return {std::move(plan), std::move(tables), std::move(indexes)};
}

}  // namespace
}  // namespace book

Book::Book(Run& run) : options_(book::bookOptionsOf(run)) {}

QString Book::print(const BookContent& content, Run& run, Outputs& outputs) const {
  const bool prints = outputs.wanted("PDF");
  if (!prints && options_.layoutName.isEmpty()) return {};
  const book::Manuscript manuscript = book::manuscriptOf(content, options_, run);
  if (prints) {
    run.info(QString("Printing %1 on paper of %2 × %3 mm.")
                 .arg(wording::counted(content.sheets.rows.size(), "map page"))
                 .arg(manuscript.plan.paper.width())
                 .arg(manuscript.plan.paper.height()));
    outputs.setText("PDF", book::printedBook(manuscript, options_, run));
  } else if (options_.pageTemplate) {
    book::checkTemplate(manuscript, options_, run);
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
